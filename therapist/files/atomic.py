"""Writes a file so that a kill or a full disk leaves the old one or the new one, whole."""

import errno
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from therapist.errors import FileError

if sys.platform == "win32":
    from therapist.files.windows import copy_access_list, replace
else:
    from os import replace


def write_bytes(path: Path, data: bytes) -> None:
    with replacing(path) as stream:
        stream.write(data)


@contextmanager
def replacing(path: Path | str) -> Iterator[BinaryIO]:
    """A stream whose content takes the place of `path`, or of what it links to, when the block ends without an error.

    The file keeps its permissions and owner. A missing folder is made. Any failure to write is a `FileError`.
    """
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".therapist-{os.urandom(6).hex()}.tmp")
    try:
        old = target.stat() if target.exists() else None
        if old and not stat.S_ISREG(old.st_mode):
            raise OSError(errno.EINVAL, "it is not an ordinary file")
        if old and not os.access(target, os.W_OK):  # a rename would get round the file's protection
            raise OSError(errno.EACCES, "it is read-only")
        target.parent.mkdir(parents=True, exist_ok=True)
        mode = 0o600 if old else 0o666  # a private file's text is never open to others, even for a moment
        with open(temporary, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as stream:
            if sys.platform == "win32" and old:
                copy_access_list(target, temporary)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if old:
            _copy_permissions(target, old, temporary)
        replace(temporary, target)
    except OSError as error:
        raise FileError(f"{path}: cannot be written, and is unchanged: {error.strerror or error}") from error
    finally:
        with suppress(OSError):
            temporary.unlink()


@contextmanager
def creating(path: str, like: str) -> Iterator[BinaryIO]:
    """As `replacing`, for a copy of the file `like`, which is no more open to others than that. Nothing is replaced."""
    try:
        os.close(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, os.stat(like).st_mode & 0o666 | 0o600))
    except FileExistsError:
        raise FileError(f"{like}: its copy {path} exists already, and is left as it is; move that away") from None
    except OSError as error:
        raise FileError(f"{like}: its copy {path} cannot be written: {error.strerror}") from error
    try:
        if sys.platform == "win32":
            copy_access_list(Path(like), Path(path))
        with replacing(path) as stream:
            yield stream
    except BaseException as error:
        with suppress(OSError):
            os.unlink(path)
        if isinstance(error, FileError):
            raise FileError(f"{like}: its copy {error}") from error
        raise


def _copy_permissions(source: Path, status: os.stat_result, target: Path) -> None:
    if hasattr(os, "chown"):
        for owner in (-1, status.st_uid):  # anyone may keep the group; only root may keep another's ownership
            with suppress(OSError):
                os.chown(target, owner, status.st_gid)
    if sys.platform == "linux":  # access control lists are extended attributes
        with suppress(OSError):
            for name in os.listxattr(source):
                os.setxattr(target, name, os.getxattr(source, name))
    os.chmod(target, stat.S_IMODE(status.st_mode))
