"""A garage's semantic rules as a filter: each job can be done only to some kinds of thing.

Run it with `python examples/semantics/garage.py`.
"""

import re
from collections.abc import Iterable

from therapist import Therapist, corrected
from therapist.plugin import Filter, Language, hookimpl

THINGS = {
    "fluid": {"oil", "coolant", "fuel", "water"},
    "inflatable": {"tire", "tube"},
    "fastener": {"bolt", "nut", "screw", "clamp"},
    "band": {"belt", "chain"},
}
JOBS = {  # a verb, and the kinds of thing that its object may be
    "drain": {"fluid"},
    "inflate": {"inflatable"},
    "torque": {"fastener"},
    "tension": {"band"},
}
ORDER = re.compile(rf"\b({'|'.join(JOBS)}) (?:the|a|each|every) (\w+)", re.IGNORECASE)


def makes_sense(sentence: str) -> bool:
    """A sentence that orders no job passes: a filter should reject only what it understands."""
    return all(
        any(thing.lower().removesuffix("s") in THINGS[kind] for kind in JOBS[job.lower()])
        for job, thing in ORDER.findall(sentence)
    )


class Garage:
    @hookimpl
    def therapist_filters(self, language: Language) -> Iterable[Filter]:
        if language.code == "en":
            yield Filter("garage", makes_sense)


def main() -> None:
    plain, garage = Therapist("en"), Therapist("en", plugins=[Garage()], filters=["garage"])
    for order in ("Torque the bilt first.", "Tension the bilt first."):
        print(order)
        for name, therapist in (("without the rules", plain), ("with them", garage)):
            print(f"  {name}: {corrected(order, therapist.check(order))}")


if __name__ == "__main__":
    main()
