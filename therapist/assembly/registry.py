"""Finds plugins and calls their hooks, so that a broken one is named and skipped."""

import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from importlib.metadata import entry_points
from typing import Any, TypeVar

import pluggy

from therapist.contracts.hookspecs import Hooks
from therapist.contracts.pack import Pack
from therapist.contracts.settings import Settings
from therapist.errors import SettingsError, TherapistError, TherapistWarning

GROUP = "therapist"
T = TypeVar("T")
# What the things that each hook gives must have.
SHAPES = {
    "therapist_packs": ("dictionaries",),
    "therapist_formats": ("name", "files", "mark", "read"),
    "therapist_rewrites": ("intended",),
    "therapist_rules": ("typed", "intended", "level"),
    "therapist_analysers": ("inflect",),
    "therapist_vocabularies": ("name", "automaton"),
    "therapist_proposers": ("name", "propose"),
    "therapist_models": ("name", "costs", "surprisals"),
    "therapist_witnesses": ("name", "of_word", "of_candidates", "is_junk"),
    "therapist_recoveries": ("name", "recover"),
    "therapist_stemmers": ("name", "stems"),
    "therapist_filters": ("name", "accepts"),
}


@dataclass
class PluginInfo:
    name: str
    origin: str
    status: str = "loaded"  # or "off" or "broken"
    error: str = ""


class Registry:
    def __init__(self, settings: Settings, extra: Sequence[object] = ()) -> None:
        self.plugins: list[PluginInfo] = []
        self._manager = pluggy.PluginManager(GROUP)
        self._manager.add_hookspecs(Hooks)
        self._reported: set[str] = set()
        for entry in sorted(entry_points(group=GROUP), key=lambda entry: entry.name):
            info = PluginInfo(entry.name, entry.value)
            self.plugins.append(info)
            if entry.name in settings.off:
                info.status = "off"
                continue
            try:
                self._register(entry.load(), info)
            except (Exception, SystemExit) as error:
                self._broke(info, error)
        for number, plugin in enumerate(extra, 1):
            name = getattr(plugin, "__name__", type(plugin).__name__)
            info = PluginInfo(name if self._manager.get_plugin(name) is None else f"{name} {number}", "the application")
            self.plugins.append(info)
            try:
                self._register(plugin, info)
            except (pluggy.PluginValidationError, ValueError) as error:
                raise SettingsError(f"plugin {name}: {error}") from error

        installed = self.collect("therapist_packs", missing=())
        self.installed_packs: dict[str, Pack] = {pack.code: pack for pack in installed}
        given = {pack.code: replace(pack, default=True) for pack in map(Pack.from_folder, settings.pack)}
        self.packs = given | {code: pack for code, pack in self.installed_packs.items() if code not in given}
        if missing := tuple(code for code in settings.lang if code not in self.packs):
            for pack in self.collect("therapist_packs", missing=missing):
                self.packs.setdefault(pack.code, pack)

    def collect(self, hook: str, **arguments: object) -> list[Any]:
        """Everything that the plugins give for a hook. A fault in the user's input is raised; a plugin's own is not."""
        found = []
        for implementation in getattr(self._manager.hook, hook).get_hookimpls():  # in the order of registration
            try:
                given: Iterable[Any] = implementation.function(*(arguments[name] for name in implementation.argnames))
                things = list(given or ())
                if strays := [thing for thing in things if not all(_has(thing, name) for name in SHAPES[hook])]:
                    raise TypeError(f"{hook} gave {strays[0]!r}, which lacks one of {', '.join(SHAPES[hook])}")
                found += things
            except Exception as error:
                if isinstance(error, TherapistError) and hook != "therapist_packs":
                    raise
                self._broke(next(info for info in self.plugins if info.name == implementation.plugin_name), error)
        return found

    def guarded(self, name: str, call: Callable[..., T], *arguments: object) -> T | None:
        try:
            return call(*arguments)
        except TherapistError:
            raise
        except Exception as error:
            self._report(f"{name}, a plugin's part,", error)
            return None

    def _report(self, name: str, error: BaseException) -> None:
        if name not in self._reported:
            self._reported.add(name)
            warnings.warn(f"{name} is skipped: {type(error).__name__}: {error}", TherapistWarning, stacklevel=2)

    def _register(self, plugin: object, info: PluginInfo) -> None:
        self._manager.register(plugin, info.name)
        self._manager.check_pending()  # a misspelled hook would never be called

    def _broke(self, info: PluginInfo, error: BaseException) -> None:
        info.status, info.error = "broken", f"{type(error).__name__}: {error}"
        if self._manager.get_plugin(info.name) is not None:
            self._manager.unregister(name=info.name)
        self._report(f"plugin {info.name} ({info.origin})", error)


def _has(thing: object, name: str) -> bool:
    return hasattr(thing, name) or name == "surprisals" and hasattr(thing, "misfits")  # the first release's name
