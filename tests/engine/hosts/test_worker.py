import json
import random
import subprocess
import sys

import pytest

from therapist.hosts.worker.client import Worker, WorkerError

COMMAND = [sys.executable, "-m", "therapist.hosts.worker"]
# Answers with its process number, unless it is told to hang or to die.
FICKLE = """
import json, os, sys, time
print('{"format": 1}', flush=True)
for line in sys.stdin:
    {"hang": lambda: time.sleep(600), "die": sys.exit}.get(json.loads(line)[0], int)()
    print(json.dumps({"result": os.getpid()}), flush=True)
"""


@pytest.mark.parametrize("fault", ["hang", "die"])
def test_a_child_is_replaced(fault):
    worker = Worker([sys.executable, "-c", FICKLE], patience=3)
    first = worker.call("pid")
    with pytest.raises(WorkerError):
        worker.call(fault)
    assert worker.call("pid") != first
    worker.close()


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        (["no-such-python"], "no-such-python: "),
        ([sys.executable, "-c", ""], "stopped while loading"),
        ([sys.executable, "-c", "print('{\"format\": 2}')"], "another version"),
        ([*COMMAND, '{"lang": "xx"}'], "xx"),
    ],
)
def test_a_child_that_cannot_start_says_why(command, cause):
    with pytest.raises(WorkerError, match=cause):
        Worker(command).call("misspelled", "teh")


def test_any_line_gets_one_answer():
    chance = random.Random(1)
    lines = [b"", b"[]", b"7", b'["call", "x"]', b'["misspelled"]', b'["misspelled", 3]', b"[" * 100_000]
    lines += [chance.randbytes(20).replace(b"\n", b"") for _ in range(50)]
    requests = b"\n".join([*lines, b'["proofread", "\\ud800\\u0000"]', b'["misspelled", "recieve"]\n'])
    done = subprocess.run([*COMMAND, '{"lang": "en", "light": true}'], input=requests, capture_output=True, check=True)
    _, *errors, strange, last = map(json.loads, done.stdout.splitlines())
    assert [list(answer) for answer in errors] == [["error"]] * len(lines)
    assert (strange["result"], last["result"][0]) == ([], "receive")
