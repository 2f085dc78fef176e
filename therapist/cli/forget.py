"""`therapist forget`"""

from argparse import ArgumentParser, Namespace

from therapist import Therapist


def arguments(parser: ArgumentParser) -> None:
    parser.epilog = "The personal dictionary stays; 'therapist words remove' takes a word out of it."


def run(args: Namespace) -> int:
    Therapist().forget()
    print("The remembered choices are cleared.")
    return 0
