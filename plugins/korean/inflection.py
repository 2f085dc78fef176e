"""Carries a word's ending or particles over to the word that a rule puts in its place.

Forms are made and taken apart on keystrokes, since Kiwi misreads misspelt words. What is an ending is asked of the
dictionary, through model words: -다시피 is one because 얹다시피 and 닦다시피 are words. Kiwi only tells homographs apart.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from therapist.contracts.rules import Analyser
from therapist.plugin import Language

from .analysis import Morpheme, analyse
from .endings import SOUNDS, _particles, endings_of, sound_of
from .patterns import FINALS, TAGS
from .verbs import EO, EU, Conjugation, Stem, compose, is_citation, unchanging, units

PLACES = ("noun", "word", "-어", "stem", "model")
REMEMBERED = 1 << 14
LONGEST_WORD = 30  # syllables
PRESENT = re.compile("^ㄴㅡㄴ(?=ㄷ[ㅏㅐ]|ㄱㅜ)")  # a verb's -는다 and -는구나 are an adjective's -다 and -구나
LOST = ("", "ㄹ", "ㅂ", "ㄷ", "ㅅ", "ㅡ", "ㅣ", "ㅏ", "ㅏㅎ", "ㅓㅎ")  # what conjugation may take from a stem's end
PREDICATES = ("VV", "VA", "VX", "XSV", "XSA")


class Inflection(Analyser):
    inflects = True
    tags = tuple(TAGS.split())

    def __init__(self, language: Language) -> None:
        rows = language.tables.rows
        self.tagging = not language.settings.light
        self._known, self._table = language.known, endings_of(language)
        self._stems = Conjugation(rows("verb_classes", ("ends", "class"))).stems
        self._particles = [each.forms for row in rows("particles", SOUNDS) for each in _particles(row)]
        self._forms = {form: forms for forms in reversed(self._particles) for some in forms.values() for form in some}
        lists: dict[str, list[list[str]]] = {place: [] for place in PLACES}
        for row in rows("attachments", ("forms", "after")):
            if row["after"] not in PLACES:
                raise row.error("after", f"write one of {', '.join(PLACES)}")
            lists[row["after"]].append(row["forms"].split())
        self._after = {place: [form for forms in lists[place] for form in forms] for place in PLACES}
        self._certain = tuple(map(units, self._after["stem"]))
        models = [words for words in lists["model"] if words]
        self._model_verbs = [[self._stems(word)[0] for word in words] for words in models if is_citation(words[0])]
        self._model_nouns = {sound_of(words[0]): words for words in models if not is_citation(words[0])}
        self._is_ending = lru_cache(REMEMBERED)(self._ending_exists)
        self._follows = lru_cache(REMEMBERED)(self._follows_noun)
        self._rivals = lru_cache(REMEMBERED)(self._find_rivals)
        self._carried = lru_cache(REMEMBERED)(self._carry)

    def stem(self, word: str) -> str:
        return unchanging(word) if is_citation(word) else word

    def is_form(self, form: str, word: str) -> bool:
        if len(form) > LONGEST_WORD:
            return False
        if self._conjugates(word, word) and any(self._readings(form, word)):
            return True
        tail = form[len(word) :]
        if not form.startswith(word) or not tail:
            return form == word
        return self._has_tail(word, tail) if self._declines(word) else tail in self._after["word"]

    def inflect(self, form: str, typed: str, intended: str, after: str) -> str | None:
        if form == typed:
            return intended
        return self._carried(form, typed, intended, after == "?") if len(form) <= LONGEST_WORD else None

    def confirms(self, text: str, start: int, end: int, typed: str, intended: str) -> bool:
        """A dictionary word may be another's form: 걸었다 of 걸다, not 걷다; 고양이 of itself, not 고양."""
        form = text[start:end]
        if form == typed or not self._known(form):
            return True
        conjugated = self._conjugates(typed, intended) and any(self._readings(form, typed))
        rivals = self._rivals(form, typed, intended, conjugated)
        if not rivals or not self.tagging:
            return not rivals
        read = ""
        for morpheme in analyse(text)[0]:
            if start <= morpheme.start < end:
                read += morpheme.form
                name = read + "다" if morpheme.tag in PREDICATES else read
                if name == typed or name in rivals:
                    return name == typed
        return True

    def exchange(self, base: str, typed: str, intended: str) -> tuple[str, str, str]:
        """-로써 also stands for -으로써, and the particle that takes its place agrees with the noun."""
        if not (old := self._forms.get(typed)):
            return base, typed, intended
        full = old["consonant"][0]
        if full != typed and (base + typed).endswith(full) and len(shorter := base[: len(typed) - len(full)]) > 0:
            if full[0] == "으":
                base, typed = shorter, full
        if (new := self._forms.get(intended)) and new is not old and "가" <= base[-1] <= "힣":
            agreeing = new[sound_of(base)]
            intended = intended if intended in agreeing else agreeing[0]
        return base, typed, intended

    def is_free(self, base: str, ending: str) -> bool:
        """Any noun takes a particle, and most take a suffix: the dictionary has 클릭, but not 클릭률."""
        if not base or not "가" <= base[-1] <= "힣":
            return "가" <= ending[:1] <= "힣"
        first = ending.partition(" ")[0]
        if first in self._forms:
            return not self._known(base + first[:1]) or self._is_noun(base)
        return len(base) > 1 and "가" <= first[:1] <= "힣" and self._is_noun(base)

    def morphemes(self, text: str) -> Sequence[Morpheme]:
        return [each._replace(form=each.form.translate(FINALS)) for each in analyse(text)[0]]

    def agree(self, word: str, choice: str) -> str:
        """For notes: of a choice such as 이/가 or 으로/로는, the form that follows this word."""
        first, _, second = choice.partition("/")
        sounds = self._table.sounds(word.rstrip("-"))
        for forms in self._particles:
            both = {forms["consonant"][0], forms["vowel"][0]}
            if first in both and len(both) == 2 and second.startswith(other := (both - {first}).pop()):
                if len({forms[sound][0] for sound in sounds}) > 1:
                    return f"{first}({other}){second[len(other) :]}"
                return forms[sounds[0]][0] + second[len(other) :]
        return choice

    def _carry(self, form: str, typed: str, intended: str, asks: bool) -> str | None:
        if self._conjugates(typed, intended) and (verb := self._conjugated(form, typed, intended, asks)):
            return verb
        if not form.startswith(typed) or self._known(form) and not self._known(typed):  # 않은 is no form of 않
            return None
        tail = form[len(typed) :]
        if self._declines(intended):
            return intended + self._agreeing(tail, typed, intended) if self._has_tail(typed, tail) else None
        # 안 되 -> 안 돼 takes in 안 되도, but not 안 되는, which is a word of its own.
        particle = any(typed.endswith(each) and len(each) > 1 for each in self._forms)
        if tail in self._after["word"] and (particle or not self._known(form) or self._is_adverb(typed)):
            return intended + self._agreeing(tail, typed, intended)
        return None

    def _conjugated(self, form: str, typed: str, intended: str, asks: bool) -> str | None:
        """Where a form has several readings, the first that gives a dictionary word."""
        readings = list(self._readings(form, typed))
        if asks:  # 가니? is 먹니?, where 가니 is 먹으니
            readings.sort(key=lambda reading: reading[1].startswith(EU + "ㄴ"))
        made, as_adjective = [], []
        for old, ending, long in readings:
            new = min(self._stems(intended), key=lambda stem: stem.kind != old.kind or old.kind == "regular")
            made.append(compose(new.join(ending, long)))
            if ending.startswith("ㄴㅡㄴ"):
                as_adjective.append(compose(new.join(ending[3:] if PRESENT.match(ending) else EU + ending[2:])))
        if as_adjective and not self._is_verb(intended, "ㄴㅡㄴ"):
            made = [*filter(self._known, as_adjective), *made]
        return next(filter(self._known, made), made[0] if made else None)

    def _readings(self, form: str, verb: str) -> Iterator[tuple[Stem, str, bool]]:
        keys = units(form)
        for stem in self._stems(verb):
            yield from ((stem, ending, long) for ending, long in stem.endings(keys) if self._is_ending(ending))

    def _ending_exists(self, ending: str) -> bool:
        if not ending.startswith(EO) and not re.match("[ㄱ-ㅎ][ㅏ-ㅣ]", ending):
            return False
        text = compose(ending)
        if not all("가" <= syllable <= "힣" for syllable in text):
            return False
        if ending.startswith(self._certain) and len(text) > 1 and units(text[0]).startswith(ending[:3]):
            return True
        if any(all(self._known(compose(stem.join(ending))) for stem in stems) for stems in self._model_verbs):
            return True
        if text[0] == "어" and any(any(self._readings(text[1:], verb)) for verb in self._after["-어"]):
            return True
        if text[0] in "기음" and text[1:] and self._follows(text[1:], sound_of(text[0]), False):
            return True
        return len(text) > 2 and text[-1] in self._after["word"] and self._is_ending(units(text[:-1]))

    def _has_tail(self, noun: str, tail: str) -> bool:
        return any(self._follows(tail, sound, True) for sound in self._table.sounds(noun))

    def _follows_noun(self, tail: str, sound: str, suffixes: bool) -> bool:
        if tail in self._table.after[sound] or all(self._known(noun + tail) for noun in self._model_nouns[sound]):
            return True
        for suffix in self._after["noun"] if suffixes else ():
            if is_citation(suffix):
                if any(self._readings(tail, suffix)):
                    return True
            elif tail == suffix or tail.startswith(suffix) and self._has_tail(suffix, tail[len(suffix) :]):
                return True
        # The copula takes an adjective's endings.
        return tail[0] in "이인일임입" and any(self._readings(tail, "이다")) and tail != "이"

    def _agreeing(self, tail: str, typed: str, intended: str) -> str:
        old, new = self._table.sounds(typed)[0], self._table.sounds(intended)[0]
        if old == new:
            return tail
        swaps = [
            (len(form), forms[new][0] + tail[len(form) :])
            for forms in self._particles
            for form in forms[old]
            if tail.startswith(form) and form != forms[new][0]
        ]
        ordered = [swap for _, swap in sorted(swaps, key=lambda swap: -swap[0])]
        return next((each for each in (*ordered, tail, "이" + tail) if self._follows(each, new, True)), tail)

    def _conjugates(self, typed: str, intended: str) -> bool:
        """바다 and 한다 end in 다 too. A word that the dictionary lacks may be a verb."""
        if not (self._stems(typed) and self._stems(intended)):
            return False
        return self._is_verb(intended) or not (self._known(intended) or self._is_noun(typed))

    def _declines(self, word: str) -> bool:
        return self._is_noun(word) or not self._known(word)

    def _is_verb(self, word: str, ending: str = "ㄷㅗㄹㅗㄱ") -> bool:
        """A stem with its tense counts: 됬다 -> 됐다 covers 됬어요."""
        return any(stem.keys[-1] == "ㅆ" or self._known(compose(stem.join(ending))) for stem in self._stems(word))

    def _is_noun(self, word: str) -> bool:
        return bool(word) and self._known(word + "에서") and self._known(word + "의")

    def _is_adverb(self, word: str) -> bool:
        return len(word) > 1 and self._known(word) and not self._is_verb(word + "다")

    def _find_rivals(self, form: str, typed: str, intended: str, conjugated: bool) -> set[str]:
        """The dictionary's other words that have this form."""
        verbs = {verb for verb in self._citations(form) if self._is_verb(verb) and any(self._readings(form, verb))}
        heads = [form[:at] for at in range(1 if conjugated else len(typed) + 1, len(form) + 1)]
        nouns = {head for head in heads if self._is_noun(head) and self.is_form(form, head)}
        if conjugated:  # 체크했다 is 체크 with 하다, and 들림 is the verb's own noun
            own = (typed, intended)
            verbs = {verb for verb in verbs if not self._is_auxiliary_after(verb, typed)}
            nouns = {noun for noun in nouns if not any(verb.startswith(noun) and verb != noun + "다" for verb in own)}
            nouns = {noun for noun in nouns if not self._is_verbal_noun(noun, typed) or self.tagging}
        else:  # 점검들 and 점검하다 are 점검 still
            model = self._model_nouns[self._table.sounds(typed)[0]][0]
            verbs = {verb for verb in verbs if verb.removeprefix(typed) not in self._after["noun"]}
            nouns = {noun for noun in nouns if not self._is_noun(model + noun[len(typed) :])}
            nouns = {noun for noun in nouns if not any(self._is_verbal_noun(noun, typed + v) for v in ("하다", "되다"))}
        return (verbs | nouns) - {typed, intended}

    def _citations(self, form: str) -> set[str]:
        """Whatever might be a word's dictionary form."""
        keys = units(form)
        return {compose(keys[:at] + lost) + "다" for at in range(1, len(keys) + 1) for lost in LOST}

    def _is_verbal_noun(self, noun: str, verb: str) -> bool:
        return any(ending in (EU + "ㅁ", "ㄱㅣ") for _, ending, _ in self._readings(noun, verb))

    def _is_auxiliary_after(self, compound: str, verb: str) -> bool:
        return any(ending.startswith(EO) for _, ending, _ in self._readings(compound, verb))


def inflection_of(language: Language) -> Inflection:
    return language.shared("inflection", lambda: Inflection(language))
