import os
import re
from itertools import count, islice
from pathlib import Path

import pytest

from therapist import TherapistError
from therapist.files.parallel import ordered_map


def test_order_is_kept_and_little_is_read_ahead():
    numbers = count()
    results = ordered_map(str, numbers, jobs=2)
    assert list(islice(results, 20)) == [str(number) for number in range(20)]
    results.close()
    assert next(numbers) < 30


def test_a_dead_worker_is_reported():
    with pytest.raises(TherapistError, match="worker process died"):
        list(ordered_map(os._exit, [1], jobs=2))


def test_the_manual_s_example_runs_in_dask_workers():
    pytest.importorskip("distributed")
    page = (Path(__file__).parents[3] / "docs/usage.md").read_text("utf-8")
    (example,) = (code for code in re.findall(r"```python\n(.*?)```", page, re.DOTALL) if "dask" in code)
    names = {"__name__": "__main__"}
    exec(example, names)
    assert names["mistakes"] == [["recieve"], [], ["teh"]]
