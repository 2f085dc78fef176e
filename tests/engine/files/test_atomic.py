import os
import subprocess
import sys

import pytest

from therapist import FileError
from therapist.files.atomic import replacing, write_bytes

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions and signals")


@pytest.fixture
def old(tmp_path):
    (path := tmp_path / "text").write_bytes(b"old")
    return path


def in_child(code, path):
    start = "import os, resource, sys; from therapist.files.atomic import *; path = sys.argv[1]\n"
    return subprocess.run([sys.executable, "-c", start + code, path], capture_output=True, text=True)


def test_links_and_permissions_survive(old):
    old.chmod(0o640)
    (link := old.with_name("link")).symlink_to(old.name)
    write_bytes(link, b"new")
    assert link.is_symlink() and old.read_bytes() == b"new" and old.stat().st_mode & 0o777 == 0o640


def test_a_kill_leaves_the_old_file(old):
    child = in_child("with replacing(path) as new: new.write(b'ne'); new.flush(); os.kill(os.getpid(), 9)", old)
    assert child.returncode == -9 and old.read_bytes() == b"old"


def test_no_room_leaves_the_old_file_and_nothing_else(old):
    child = in_child("resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)); write_bytes(path, bytes(9999))", old)
    assert "cannot be written, and is unchanged" in child.stderr
    assert old.read_bytes() == b"old" and list(old.parent.iterdir()) == [old]


def test_ctrl_c_leaves_the_old_file_and_nothing_else(old):
    with pytest.raises(KeyboardInterrupt), replacing(old) as new:
        new.write(b"ne")
        raise KeyboardInterrupt
    assert old.read_bytes() == b"old" and list(old.parent.iterdir()) == [old]


def test_a_named_pipe_is_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with pytest.raises(FileError, match="not an ordinary file"):
        write_bytes(pipe, b"new")
