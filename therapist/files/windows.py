"""What files need on Windows, where a program that has one open keeps others from it. No other system imports this."""

import ctypes
import errno
import msvcrt
import os
import stat
import sys
import time
from ctypes import wintypes
from pathlib import Path

assert sys.platform == "win32"

GENERIC_READ, SHARE_ALL, OPEN_EXISTING, DACL = 0x80000000, 7, 3, 4
ACCESS_DENIED, SHARING_VIOLATION, LOCK_VIOLATION, INVALID_NAME = 5, 32, 33, 123
HELD = "another program has it open; close it there"
PAUSES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.8)  # seconds between tries

_create_file = ctypes.WinDLL("kernel32", use_last_error=True).CreateFileW
_create_file.restype = wintypes.HANDLE
_security = ctypes.WinDLL("advapi32")


def open_shared(path: Path | str, flags: int) -> int:
    """An opener for reading. Python's own is refused while the file's holder may delete it, as Word may in OneDrive."""
    if "\0" in os.fspath(path):
        raise ValueError("embedded null character")
    handle = _create_file(os.fspath(path), wintypes.DWORD(GENERIC_READ), SHARE_ALL, None, OPEN_EXISTING, 0, None)
    if handle == wintypes.HANDLE(-1).value:
        code = ctypes.get_last_error()
        if code in (SHARING_VIOLATION, LOCK_VIOLATION):
            raise ctypes.WinError(code, HELD)
        # The rest are worded as on other systems. An invalid name is most often a wildcard that matched nothing.
        number = errno.ENOENT if code == INVALID_NAME else errno.EISDIR if os.path.isdir(path) else None
        number = number or ctypes.WinError(code).errno or errno.EIO
        raise OSError(number, os.strerror(number), os.fspath(path))
    return msvcrt.open_osfhandle(handle, os.O_RDONLY | os.O_NOINHERIT)


def replace(source: Path, target: Path) -> None:
    """Tries for a while, since virus scanners, the search index and other readers hold a file only briefly."""
    for pause in PAUSES:
        try:
            return os.replace(source, target)
        except PermissionError as error:
            if error.winerror not in (ACCESS_DENIED, SHARING_VIOLATION):
                raise
            time.sleep(pause)
    raise ctypes.WinError(SHARING_VIOLATION, HELD)


def copy_access_list(source: Path, target: Path) -> None:
    """A new file has its folder's list of who may read it. Some disks keep no such lists."""
    size = wintypes.DWORD()
    _security.GetFileSecurityW(str(source), DACL, None, 0, ctypes.byref(size))
    descriptor = ctypes.create_string_buffer(size.value)
    if size.value and _security.GetFileSecurityW(str(source), DACL, descriptor, size, ctypes.byref(size)):
        _security.SetFileSecurityW(str(target), DACL, descriptor)


def is_hidden(path: str) -> bool:
    """Such as AppData and desktop.ini."""
    status = _status(path)
    return status is not None and bool(status.st_file_attributes & stat.FILE_ATTRIBUTE_HIDDEN)


def is_junction(path: str) -> bool:
    """A link to a folder, which `os.path.islink` does not count."""
    status = _status(path)
    return status is not None and status.st_reparse_tag == stat.IO_REPARSE_TAG_MOUNT_POINT


def _status(path: str) -> os.stat_result | None:
    try:
        return os.lstat(path)
    except OSError:
        return None
