"""The process that ibus-daemon starts: a factory of engines on IBus's own bus."""

import logging
import os
import re
import select
import socket
import subprocess
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import count
from typing import Any

from jeepney import (
    DBusAddress,
    HeaderFields,
    Message,
    MessageType,
    message_bus,
    new_error,
    new_method_return,
    new_signal,
)
from jeepney.io.blocking import DBusConnection, open_dbus_connection

from therapist import Settings, TherapistError
from therapist.api.settings import chosen_locale
from therapist.hosts.ibus.component import BUS_NAME
from therapist.hosts.ibus.engine import Engine
from therapist.hosts.ime import Adviser, Session
from therapist.hosts.ime.keyboard import PAUSE

log = logging.getLogger(__name__)
TELLS_OF_WAITING = (1, 5, 28)  # from this version of IBus on, an application says if it waits for each key


def serve(new_session: Callable[[Adviser], Session], vi: bool = False) -> None:
    """Run until the daemon ends."""
    woken, waker = socket.socketpair()
    with _connect() as bus, woken, waker:
        adviser = Adviser(on_advice=partial(_wake, waker))
        try:
            Service(bus, partial(new_session, adviser), vi).run(woken)
        except ConnectionError:
            return
        finally:
            adviser.close()


class Service:
    def __init__(self, bus: DBusConnection, new_session: Callable[[], Session], vi: bool = False) -> None:
        self._bus, self._new_session, self._vi = bus, new_session, vi
        self._locale, self._any_may_wait = chosen_locale(Settings()), _version() < TELLS_OF_WAITING
        self._engines: dict[str, Engine] = {}
        self._numbers = count(1)
        self._typing: Engine | None = None
        self._pause_at = 0.0

    def run(self, woken: socket.socket) -> None:
        self._bus.send(message_bus.RequestName(BUS_NAME))
        while True:
            with suppress(TimeoutError):
                while True:
                    self._answer(self._bus.receive(timeout=0))
            left = self._pause_at - time.monotonic()
            if left <= 0 and self._typing:
                self._typing.offer()
            if woken in select.select([self._bus.sock, woken], [], [], left if left > 0 else None)[0]:
                woken.recv(4096)

    def _answer(self, call: Message) -> None:
        if call.header.message_type is not MessageType.method_call:
            return
        fields = call.header.fields
        try:
            reply = new_method_return(
                call, *self._call(fields[HeaderFields.path], fields[HeaderFields.member], call.body)
            )
        except ConnectionError:
            raise
        except Exception as error:  # after an error the application gets the key
            log.exception("%s failed", fields[HeaderFields.member])
            reply = new_error(call, "org.freedesktop.DBus.Error.Failed", "s", (str(error),))
        self._bus.send(reply)

    def _call(self, path: str, method: str, arguments: tuple[Any, ...]) -> tuple[str | None, tuple[Any, ...]]:
        if method == "CreateEngine":
            path = f"/org/freedesktop/IBus/Engine/{next(self._numbers)}"
            self._engines[path] = Engine(
                self._new_session(), partial(self._emit, path), self._locale, self._vi, self._any_may_wait
            )
            return "o", (path,)
        if method == "GetAll":
            return "a{sv}", ({},)
        if method == "Get":  # FocusId and ActiveSurroundingText: newer ways, which we do without
            return "v", (("b", False),)
        engine = self._engines.pop(path, None) if method == "Destroy" else self._engines.get(path)
        if engine and method == "ProcessKeyEvent":
            self._typing, self._pause_at = engine, time.monotonic() + PAUSE
            return "b", (engine.ProcessKeyEvent(*arguments),)
        if method[0].isupper() and hasattr(engine, method):
            getattr(engine, method)(*arguments)
        return None, ()

    def _emit(self, path: str, signal: str, signature: str, *arguments: Any) -> None:
        source = DBusAddress(path, interface="org.freedesktop.IBus.Engine")
        self._bus.send(new_signal(source, signal, signature or None, arguments))


def _connect() -> DBusConnection:
    try:
        address = os.environ.get("IBUS_ADDRESS") or subprocess.check_output(["ibus", "address"], text=True).strip()
        return open_dbus_connection(address)
    except (OSError, ValueError, RuntimeError, subprocess.CalledProcessError) as error:
        raise TherapistError("cannot reach ibus-daemon; it starts this engine itself, after an install") from error


def _version() -> tuple[int, ...]:
    """Empty if it cannot be told."""
    try:
        return tuple(map(int, re.findall(r"\d+", subprocess.check_output(["ibus", "version"], text=True))))
    except (OSError, subprocess.CalledProcessError):
        return ()


def _wake(waker: socket.socket) -> None:
    with suppress(OSError):
        waker.send(b".")
