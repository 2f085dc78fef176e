"""The child's side. Its one optional argument is its settings as JSON; without it, the user's therapist.toml holds."""

import json
import os
import signal
import sys
from typing import Any

from therapist import Settings, Therapist, TherapistError
from therapist.api.settings import config_folder, load_settings, updated
from therapist.hosts.guard import describe
from therapist.hosts.worker.client import FORMAT
from therapist.hosts.worker.requests import Requests


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides; the end of its pipe ends us
    answers = os.dup(1)
    os.dup2(2, 1)  # what a plugin prints is no answer

    def say(**message: Any) -> None:
        line = json.dumps(message).encode() + b"\n"
        while line:
            line = line[os.write(answers, line) :]

    try:
        settings = updated(Settings(), json.loads(sys.argv[1])) if sys.argv[1:] else load_settings(config_folder())
        therapist = Therapist(settings=settings)
        therapist.warm_up()
    except TherapistError as error:
        say(error=str(error))
        return
    requests = Requests(therapist)
    say(format=FORMAT)
    for line in sys.stdin.buffer:
        try:
            result = requests.call(*json.loads(line))
        except Exception as error:
            say(error=describe(error))
        else:
            say(result=result)


if __name__ == "__main__":
    try:
        main()
    except BrokenPipeError:
        sys.exit(1)
