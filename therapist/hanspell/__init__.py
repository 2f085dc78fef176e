"""py-hanspell's interface, offline: `from therapist.hanspell import spell_checker`. The modules have its names."""

from therapist.hanspell import constants, response, spell_checker

__all__ = ["constants", "response", "spell_checker"]
