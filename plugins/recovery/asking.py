"""The last resort of an interactive application: ask the user what a word means."""

from collections.abc import Callable, Iterable

from therapist.plugin import Language, Lattice, Proposal, Recovery, hookimpl

CERTAIN = 30.0  # log odds


class AskTheUser:
    """A plugin for `Therapist(plugins=[...])`.

    `ask(word, sentence)` is called for each unknown word that earlier methods left unread. It returns the words that
    were meant, the word itself if that is right, or None.
    """

    def __init__(self, ask: Callable[[str, str], str | None]) -> None:
        self._ask = ask

    @hookimpl
    def therapist_recoveries(self, language: Language) -> Iterable[Recovery]:
        def recover(lattice: Lattice) -> None:
            for token in lattice.unread():
                answer = self._ask(token.text, lattice.text) if token.language is language else None
                if answer == token.text:
                    lattice.accept(token.start, token.end, "word")
                elif answer:
                    lattice.propose(
                        token.start, token.end, Proposal(answer, language.align(token.text, answer), odds=CERTAIN)
                    )

        yield Recovery("ask", recover, order=80, local=True)
