"""Carries a word's ending or particles over to the word that a rule puts in its place.

Forms are made and taken apart on keystrokes, since Kiwi misreads misspelt words. What is an ending is asked of the
dictionary, through model words: -다시피 is one because 얹다시피 and 닦다시피 are words.
Kiwi only tells homographs apart.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from therapist.plugin import Analyser, Language, Match

from .analysis import Morpheme, analyse
from .endings import SOUNDS, endings_of, particles_of, sound_of
from .hangul import FINAL_LETTERS, SYLLABLES
from .own_tables import own_tables
from .patterns import TAGS
from .verbs import EO, EU, Conjugation, Stem, compose, is_citation, units

PLACES = ("noun", "word", "-어", "stem", "either", "model")
NO_COPULA = units("도록")  # an ending that the dictionary gives verbs and adjectives, but no noun
NO_ADJECTIVE = units("는다")
REMEMBERED = 1 << 14
LONGEST_WORD = 30  # syllables
LOST = ("", "ㄹ", "ㅂ", "ㄷ", "ㅅ", "ㅡ", "ㅣ", "ㅏ", "ㅏㅎ", "ㅓㅎ")  # what conjugation may take from a stem's end
PREDICATES = ("VV", "VA", "VX", "XSV", "XSA")


class Inflection(Analyser):
    inflects = True
    tags = tuple(TAGS.split())

    def __init__(self, language: Language) -> None:
        rows = language.tables.rows
        self.tagging = not language.settings.light
        self._known, self._word_cost, self._table = language.known, language.word_cost, endings_of(language)
        self._own = own_tables(language)
        self._conjugation = Conjugation(rows("verb_classes", ("ends", "class")))
        self._stems = self._conjugation.stems
        self._particles = [each.forms for row in rows("particles", SOUNDS) for each in particles_of(row)]
        self._forms = {form: forms for forms in reversed(self._particles) for some in forms.values() for form in some}
        lists: dict[str, list[list[str]]] = {place: [] for place in PLACES}
        for row in rows("attachments", ("forms", "after")):
            if row["after"] not in PLACES:
                raise row.error("after", f"write one of {', '.join(PLACES)}")
            lists[row["after"]].append(row["forms"].split())
        self._after = {place: [form for forms in lists[place] for form in forms] for place in PLACES}
        self._counterparts = [(units(forms[0]), units(forms[-1])) for forms in lists["either"] if forms]
        models = [words for words in lists["model"] if words]
        self._model_verbs = [[self._stems(word)[0] for word in words] for words in models if is_citation(words[0])]
        self._model_nouns = {sound_of(words[0]): words for words in models if not is_citation(words[0])}
        self._is_ending = lru_cache(REMEMBERED)(self._ending_exists)
        self._follows = lru_cache(REMEMBERED)(self._follows_noun)
        self._is_likeliest = lru_cache(REMEMBERED)(self._likeliest)
        self._carried = lru_cache(REMEMBERED)(self._carry)

    def stem(self, word: str) -> str:
        return self._conjugation.unchanging(word)

    def beginnings(self, word: str) -> Sequence[str]:
        return self._conjugation.beginnings(word)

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
        if self._is_verb(intended) and self.is_form(form, intended) and not self.is_form(typed, intended):
            return False  # 빌려 is 빌리다 already, not 빌다
        if not self.tagging:
            return self._is_likeliest(form, typed, intended)
        read, names, compounds = "", [], []
        for morpheme in analyse(text)[0]:
            if start <= morpheme.start < end and morpheme.tag[0] not in "EJ":
                read += morpheme.form
                names.append(read + "다" if morpheme.tag in PREDICATES else read)
                compounds.append(text[start : morpheme.start] + morpheme.form + "다")  # 들어나다 is read 들, 어, 나
        if typed in compounds or any(name == intended or self._is_derived(name, typed) for name in names):
            return True
        # Kiwi's reading counts only if the dictionary bears it out. It may take the stem of 치루다 for a noun.
        alone = read if names == [read] else ""  # 내가 is 나 and 가, though no form of 나 by the tables
        borne = [
            name for name in filter(self._known, names) if name == alone or name != form and self.is_form(form, name)
        ]
        return not any(name + "다" != typed or self._is_verb(typed) for name in borne)

    def overrules(self, text: str, match: Match) -> bool:
        return self._own.overrule(text, match, self.is_form)

    def exchange(self, base: str, typed: str, intended: str) -> tuple[str, str, str]:
        """-로써 also stands for -으로써, and the particle that takes its place agrees with the noun."""
        if not (old := self._forms.get(typed)):
            return base, typed, intended
        if self._is_verb(base + "다") and typed not in old[sound_of(base)]:  # 살든 has an ending, 살이든 a particle
            return base, typed, intended
        full = old["consonant"][0]
        if full == "으" + typed and base[1:].endswith("으"):
            base, typed = base[:-1], full
        if (new := self._forms.get(intended)) and new is not old and base[-1] in SYLLABLES:
            agreeing = new[sound_of(base)]
            intended = intended if intended in agreeing else agreeing[0]
        return base, typed, intended

    def is_free(self, base: str, typed: str, intended: str) -> bool:
        """Any noun takes a particle, and most a suffix; any verb an ending. The dictionary lacks 하려는데."""
        if base[-1:] not in SYLLABLES:
            return intended[:1] in SYLLABLES
        first = intended.partition(" ")[0]
        if first in self._forms:
            return self._is_noun(base) or not self._known(base + typed)
        if self._is_verb(verb := base.removesuffix("으") + "다") or self._is_made_verb(verb):
            return self._is_ending(units(typed)) or not self._known(compose(units(base + typed)))
        if tail := self._auxiliary_in(base):  # 지켜주십시요 is judged as 주십시요 is
            return self._known(compose(units(tail + first))) and not self._known(compose(units(tail + typed)))
        return len(base) > 1 and first[:1] in SYLLABLES and self._is_noun(base) and not self._known(base + typed)

    def morphemes(self, text: str) -> Sequence[Morpheme]:
        return [
            each if (form := each.form.translate(FINAL_LETTERS)) == each.form else each._replace(form=form)
            for each in analyse(text)[0]
        ]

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
            # After a misspelt noun the particle may be wrong too: 역활를.
            others = () if self._known(typed) else SOUNDS
            sounds = [each for each in self._table.sounds(typed) if self._follows(tail, each, True)]
            sound = next(iter(sounds or [each for each in others if tail in self._table.after[each]]), None)
            return intended + self._agreeing(tail, sound, intended) if sound else None
        # 안 되 -> 안 돼 takes in 안 되도, but not 안 되는, which is a word of its own.
        particle = any(typed.endswith(each) and len(each) > 1 for each in self._forms)
        if tail in self._after["word"] and (particle or not self._known(form) or self._is_adverb(typed)):
            return intended + self._agreeing(tail, self._table.sounds(typed)[0], intended)
        return None

    def _conjugated(self, form: str, typed: str, intended: str, asks: bool) -> str | None:
        """Where a form has several readings, the first that gives a dictionary word. 틀린다 gives 다르다."""
        readings = list(self._readings(form, typed))
        if asks:  # 가니? is 먹니?, where 가니 is 먹으니
            readings.sort(key=lambda reading: reading[1].startswith(EU + "ㄴ"))
        made, converted = [], []
        acts = self._is_action(intended)
        # The dictionary lacks many forms, such as 치러진, so an ending changes only where the part of speech does.
        changes = self._is_listed_verb(typed) and self._is_action(typed) != acts
        counterparts = [pair[::-1] if acts else pair for pair in self._counterparts if changes]
        for old, ending, long in readings:
            new = min(self._stems(intended), key=lambda stem: stem.kind != old.kind or old.kind == "regular")
            made.append(compose(new.join(ending, long)))
            for one, other in counterparts:
                if ending.startswith(one):
                    converted.append(compose(new.join(other + ending[len(one) :])))
        return next(filter(self._known, made + converted), made[0] if made else None)

    def _readings(self, form: str, verb: str) -> Iterator[tuple[Stem, str, bool]]:
        keys = units(form)
        for stem in self._stems(verb):
            yield from ((stem, ending, long) for ending, long in stem.endings(keys) if self._is_ending(ending))

    def _ending_exists(self, ending: str) -> bool:
        if not ending.startswith(EO) and not re.match("[ㄱ-ㅎ][ㅏ-ㅣ]", ending):
            return False
        text = compose(ending)
        if not all(syllable in SYLLABLES for syllable in text):
            return False
        if text.startswith(tuple(self._after["stem"])):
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
        if tail in self._table.after[sound]:
            return True
        # 냉장고기는 may be 냉장고이기는, but after most nouns 기 is a suffix or part of a longer noun.
        if tail[0] != "기" and all(self._known(noun + tail) for noun in self._model_nouns[sound]):
            return True
        for suffix in self._after["noun"] if suffixes else ():
            if is_citation(suffix):
                if any(self._readings(tail, suffix)):
                    return True
            elif tail == suffix or tail.startswith(suffix) and self._has_tail(suffix, tail[len(suffix) :]):
                return True
        # The copula takes an adjective's endings.
        return tail[0] in "이인일임입" and any(self._readings(tail, "이다")) and tail != "이"

    def _agreeing(self, tail: str, old: str, intended: str) -> str:
        """`old` is the sound that the tail followed."""
        if old == (new := self._table.sounds(intended)[0]):
            return tail
        keys = units(tail)
        swaps = [
            (len(form), compose(units(forms[new][0]) + keys[len(units(form)) :]))
            for forms in self._particles
            for form in forms[old]
            if form != forms[new][0]
            and (tail.startswith(form) or keys == units(form) + "ㄴ" and forms["consonant"][0][0] == "으")  # 으론
        ]
        ordered = [swap for _, swap in sorted(swaps, key=lambda swap: -swap[0])]
        return next((each for each in (*ordered, tail, "이" + tail) if self._follows(each, new, True)), tail)

    def _conjugates(self, typed: str, intended: str) -> bool:
        """바다 and 한다 end in 다 too. A word that the dictionary lacks may be a verb."""
        if not (self._stems(typed) and self._stems(intended)):
            return False
        if self._is_verb(intended):
            return self._is_verb(typed) or not self._is_noun(intended)
        return not (self._known(intended) or self._is_noun(typed))

    def _declines(self, word: str) -> bool:
        return self._is_noun(word) or not self._known(word)

    def _is_verb(self, word: str) -> bool:
        """A stem with its tense counts: 됬다 -> 됐다 covers 됬어요."""
        return any(stem.keys[-1] == "ㅆ" for stem in self._stems(word)) or self._is_listed_verb(word)

    def _is_listed_verb(self, word: str) -> bool:
        return any(self._known(compose(stem.join(NO_COPULA))) for stem in self._stems(word))

    def _is_made_verb(self, word: str) -> bool:
        """A noun with a suffix, such as 연락드리다."""
        nouns = (word.removesuffix(each) for each in self._after["noun"] if is_citation(each) and word.endswith(each))
        return any(len(noun) > 1 and self._is_noun(noun) for noun in nouns)

    def _auxiliary_in(self, base: str) -> str:
        """The rest of a word from an auxiliary verb on, if a verb's -어 form stands before that."""
        stems = tuple(units(self.stem(verb)) for verb in self._after["-어"])
        for head, tail in ((base[:cut], base[cut:]) for cut in range(1, len(base))):
            if units(tail).startswith(stems) and self._known(head + "서") and not self._is_noun(head):
                return tail
        return ""

    def _is_action(self, word: str) -> bool:
        """A verb, as against an adjective."""
        return any(self._known(compose(stem.join(NO_ADJECTIVE))) for stem in self._stems(word))

    def _is_noun(self, word: str) -> bool:
        return bool(word) and self._known(word + "에서") and self._known(word + "의")

    def _is_adverb(self, word: str) -> bool:
        return len(word) > 1 and self._known(word) and not self._is_verb(word + "다")

    def _is_derived(self, word: str, base: str) -> bool:
        """Whether it is that word, or that with a suffix: 점검하다 is 점검 still."""
        return word.startswith(base) and word[len(base) :] in ("", *self._after["noun"])

    def _likeliest(self, form: str, typed: str, intended: str) -> bool:
        """Without Kiwi: whether none of the dictionary's words that have this form is commoner than `typed`."""
        keys = units(form)
        verbs = {compose(keys[:at] + lost) + "다" for at in range(1, len(keys) + 1) for lost in LOST}
        rivals = {verb for verb in verbs if self._is_listed_verb(verb) and any(self._readings(form, verb))}
        if typed.endswith("하다"):  # with an auxiliary verb, these make no word of their own
            rivals = {verb for verb in rivals if not self.is_form(verb, typed)}
        heads = (form[:at] for at in range(1, len(form) + 1))
        rivals |= {head for head in heads if self._is_noun(head) and self.is_form(form, head)}
        rivals = {each for each in rivals - {intended} if not self._is_derived(each, typed)}
        rivals = {each for each in rivals if not self._is_derived(typed, each) and not self.is_form(typed, each)}
        if any(self.is_form(each, typed) and each != typed + "다" for each in rivals):
            return False  # it stands inside a longer word
        return all(self._rarity(typed) < self._rarity(each) for each in rivals)

    def _rarity(self, word: str) -> float:
        forms = [word[:-1] + "고", word] if self._is_verb(word) else [word + "의", word + "에"]
        return sum(map(self._word_cost, forms))


def inflection_of(language: Language) -> Inflection:
    return language.shared("inflection", lambda: Inflection(language))
