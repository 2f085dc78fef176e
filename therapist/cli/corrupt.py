"""`therapist corrupt`: good text with errors put in."""

import heapq
import sys
import unicodedata
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from therapist.api.files import decode, read_text, read_whole
from therapist.api.learning import corrupt
from therapist.api.packs import Language
from therapist.cli import options
from therapist.cli.inputs import STANDARD_INPUT
from therapist.cli.terminal import complain

COMMONEST = 5000  # words of a language that stand in for the frequent words of a short text
FEWEST_WORDS = 50


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("path", nargs="?", default="-", metavar="FILE", help="plain text; by default standard input")
    kinds = ["real-words", "characters"]
    parser.add_argument("--errors", choices=kinds, default=kinds[0], help="default: real-words")
    parser.add_argument("--density", type=share, default=0.01, metavar="SHARE", help="of words or keys; default: 0.01")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="another gives other errors; default: 0")
    parser.add_argument("--format", choices=["xml", "text"], help="default: xml for real words, text for characters")
    parser.add_argument("--corpus", metavar="FILE", help="draw real words from this text, not from the input")
    options.add_encoding(parser)
    options.add_settings(parser)


def share(text: str) -> float:
    number = float(text[:-1]) / 100 if text.endswith("%") else float(text)
    if not 0 <= number <= 1:
        raise ArgumentTypeError(f"{text!r} is not a share from 0 to 1, such as 0.1 or 10%")
    return number


def run(args: Namespace) -> int:
    therapist = options.therapist_from(args)
    languages = [therapist.language(code) for code in therapist.codes]
    if args.path == "-":
        text = decode(read_whole(sys.stdin.buffer, STANDARD_INPUT), STANDARD_INPUT, args.encoding).text
    else:
        text = read_text(args.path, args.encoding).text
    text = unicodedata.normalize("NFC", text)
    if args.errors == "characters":
        errors = corrupt.character_errors(text, [language.script for language in languages], args.density, args.seed)
    else:
        corpus = read_text(args.corpus, args.encoding).text if args.corpus else text
        vocabularies = [_vocabulary(language, corpus) for language in languages if language.script.word.search(text)]
        errors = corrupt.real_word_errors(text, vocabularies, args.density, args.seed)
    xml = args.format == "xml" or args.format is None and args.errors != "characters"
    sys.stdout.buffer.write((corrupt.as_xml if xml else corrupt.with_errors)(text, errors).encode("utf-8", "replace"))
    return 0


def _vocabulary(language: Language, corpus: str) -> corrupt.SimilarWords:
    words = corrupt.frequent_words(corpus, language.script)
    if len(words) < FEWEST_WORDS:
        complain(f"too little {language.pack.name} to draw words from; using the language's commonest")
        costs = language.frequencies()
        words += filter(language.known, heapq.nsmallest(COMMONEST, costs, key=costs.__getitem__))
    return corrupt.SimilarWords(words, language.script)
