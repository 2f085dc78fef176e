"""`therapist doctor`: tries what a host needs, since a host can seldom say why it underlines nothing."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from functools import partial
from importlib.metadata import version

from therapist import Therapist, TherapistError
from therapist.api.settings import config_folder
from therapist.cli import options
from therapist.cli.terminal import printable, styled
from therapist.hosts.libreoffice import office, package


def arguments(parser: ArgumentParser) -> None:
    options.add_settings(parser)


def run(args: Namespace) -> int:
    print(printable(f"Therapist {version('spelling-therapist')}, run by {sys.executable}"))
    results = [
        _tried("Languages", partial(_languages, args)),
        _tried("Your own settings", _own_settings),
        _tried("LibreOffice", _libreoffice),
    ]
    return int(not all(results))


def _tried(subject: str, look: Callable[[], str]) -> bool:
    try:
        print(f"{styled('ok', 'green')}       {subject}: {printable(look())}", flush=True)
    except TherapistError as error:
        print(f"{styled('problem', 'red')}  {subject}: {printable(str(error))}", flush=True)
        return False
    return True


def _languages(args: Namespace) -> str:
    therapist = options.therapist_from(args)
    therapist.warm_up()
    return f"{', '.join(therapist.codes)} loaded"


def _own_settings() -> str:
    """LibreOffice and the input methods read these, and no project's."""
    therapist = Therapist(settings=options.settings_from(Namespace(), config_folder()))
    return f"{', '.join(therapist.codes)}, by {config_folder()}"


def _libreoffice() -> str:
    if not office.unopkg():
        return "not found"
    if not package.is_installed():
        return f"the extension is not installed. {office.missing_bindings() or office.misleading_shell()}".rstrip()
    if cause := office.missing_bindings() or office.misleading_shell():
        raise TherapistError(cause)
    return "the extension is installed"
