"""What every rule is made of: a clause with its standing, a set of units and a formula."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from functools import cache
from string import Formatter
from typing import Any, TypeVar

from diin_core.i18n import N_
from diin_core.units import Kind

T = TypeVar("T")


class Standing(Enum):
    """How far a rule's wording is known. A doubtful rule never passes or fails a column."""

    CONFIRMED = N_("confirmed")
    UNCONFIRMED = N_("verify against the code text")
    DOUBTFUL = N_("not known well enough")


C, U, D = Standing


def weakest(*standings: Standing) -> Standing:
    return max(standings, key=list(Standing).index)


@dataclass(frozen=True)
class Clause:
    number: str
    standing: Standing = C

    def unconfirmed(self, applies: bool = True) -> "Clause":
        return Clause(self.number, weakest(self.standing, U)) if applies else self


@dataclass(frozen=True)
class Equations:
    """One of a code's separately rounded sets of equations. Its units are given in N and mm."""

    name: str
    units: str
    length: float
    force: float
    Es: float  # in this set's stress unit

    def pick(self, SI: T, MKS: T, US: T | None = None) -> T:
        if self.name == "US" and US is not None:
            return US
        return MKS if self.name == "MKS" else SI

    def mm(self, millimetres: float, inches: float | None = None) -> float:
        """A printed length, in this set's unit."""
        return self.pick(millimetres, millimetres / 10, inches)

    def factor(self, kind: Kind) -> float:
        force, length = _DIMENSIONS.get(kind, (0, 0))
        return self.force**force * self.length**length

    def of(self, value: float, kind: Kind) -> float:
        """From model units. Rounded, so that 280 kgf/cm² stays on its side of a threshold."""
        return float(f"{value / self.factor(kind):.10g}")


_DIMENSIONS = {
    Kind.LENGTH: (0, 1),
    Kind.AREA: (0, 2),
    Kind.AREA_PER_LENGTH: (0, 1),
    Kind.STRESS: (1, -2),
    Kind.FORCE: (1, 0),
    Kind.MOMENT: (1, 1),
}

SI = Equations("SI", "N, mm, MPa", 1.0, 1.0, 200_000)
MKS = Equations("MKS", "kgf, cm", 10.0, 9.80665, 2_000_000)
US = Equations("US", "lb, in, psi", 25.4, 4.4482216152605, 29_000_000)

_SYMBOLS = {
    "fc": "f'c",
    "fcs": "f*c",
    "phi": "φ",
    "rho": "ρ",
    "gamma": "γ",
    "size_effect": "λs",
    "Av_s": "(Av/s)",
    "beams": "ΣMb",
    "Pu_seismic": "Pu,E",
}


@cache
def _names_in(template: str) -> tuple[str, ...]:
    return tuple(name for _, name, _, _ in Formatter().parse(template) if name)


@dataclass(frozen=True)
class Expression:
    """A value with its working. One template gives the formula in symbols and in numbers.

    `value` is an array when a rule is applied to many loads at once.
    """

    value: Any
    template: str
    values: Mapping[str, Any]
    clause: Clause

    @property
    def is_known(self) -> bool:
        used = (self.value, *(self.values[name] for name in _names_in(self.template)))
        return self.clause.standing is not D and not any(math.isnan(number) for number in used)

    def symbols(self) -> str:
        names = _names_in(self.template)
        return self.template.format(**{name: _SYMBOLS.get(name, name) for name in names})

    def numbers(self) -> str:
        names = _names_in(self.template)
        return self.template.format(**{name: _figure(self.values[name]) for name in names})


def _figure(value: float) -> str:
    text = f"{value:.0f}" if 1e4 <= abs(value) < 1e10 else f"{value:z.5g}"
    return f"({text})" if value < 0 else text


@dataclass(frozen=True, kw_only=True)
class Facts:
    """What a rule may ask about, in the units of `eq`. NaN stands for unknown."""

    eq: Equations

    def express(self, value: Any, template: str, clause: Clause, **extra: Any) -> Expression:
        return Expression(value, template, vars(self) | extra, clause)
