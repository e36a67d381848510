"""An edition's register: every clause that bears on a column or a wall, checked or not."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any, Generic, TypeVar

from diin_core.codes.clause import CONFIRMED, DOUBTFUL, UNCONFIRMED, Clause, Standing
from diin_core.codes.conditions import ALWAYS, When
from diin_core.codes.equations import Equations
from diin_core.codes.topics import Topic
from diin_core.i18n import N_

R = TypeVar("R")


class Gap(Enum):
    """Why nothing checks a provision."""

    UNKNOWN = N_("Its wording is not known well enough. Check it against the code.")
    NOT_COVERED = N_("The program does not cover this rule. Check it against the code.")
    ANALYSIS = N_("To be settled in the analysis")
    DRAWINGS = N_("To be settled on the drawings")
    OUTSIDE = N_("Outside the program")

    @property
    def is_open(self) -> bool:
        """An open gap is a row that was not checked. No input could close the others."""
        return self in (Gap.UNKNOWN, Gap.NOT_COVERED)


@dataclass(frozen=True, eq=False)
class Provision(Generic[R]):
    """Of two that apply to one topic, the later in the register governs."""

    number: str
    topic: Topic[R]
    rule: R | Gap
    when: When = ALWAYS
    standing: Standing = CONFIRMED
    unconfirmed_in: tuple[str, ...] = ()  # sets of equations
    # The code asks at least this, and may ask more: it can fail a column but not pass one.
    is_floor: bool = False
    # One of a ductility level's own rules, which an edition can lend or borrow.
    is_ductile: bool = False

    def clause(self, eq: Equations, stand_in: str = "") -> Clause:
        standing = UNCONFIRMED if eq.name in self.unconfirmed_in else self.standing
        number = f"{stand_in} {self.number}".strip()
        return Clause(number, DOUBTFUL if self.rule is Gap.UNKNOWN else standing, stand_in)

    @property
    def is_incomplete(self) -> bool:
        return self.is_floor or (isinstance(self.rule, Gap) and self.rule.is_open)


Register = tuple[Provision[Any], ...]


def ductile(*provisions: Provision[Any]) -> Register:
    return tuple(replace(provision, is_ductile=True) for provision in provisions)


def unconfirmed(*provisions: Provision[Any]) -> Register:
    return tuple(replace(provision, standing=UNCONFIRMED) for provision in provisions)


def amended(
    base: Register,
    *changes: Provision[Any],
    without: Iterable[Topic[Any]] = (),
    numbers: Mapping[str, str] | None = None,
) -> Register:
    """A change takes the place of the provision with its topic and condition, or comes last.

    `numbers` renumbers what is kept.
    """
    dropped, renumbered = set(without), numbers or {}
    kept = {
        (old.topic, old.when): replace(old, number=renumbered.get(old.number, old.number))
        for old in base
        if old.topic not in dropped
    }
    return tuple((kept | {(new.topic, new.when): new for new in changes}).values())
