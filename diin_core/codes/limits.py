"""Limits on things that can be measured on a column, and the facts that set them."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from enum import Enum

from diin_core.codes.clause import Clause, D, Expression, Facts
from diin_core.i18n import N_
from diin_core.units import Kind


class Measure(Enum):
    """A name, a symbol and a kind. Those with no symbol are topics that are only ever listed."""

    STEEL_RATIO = N_("Steel ratio"), "Ast/Ag", Kind.PERCENT
    BAR_COUNT = N_("Number of bars"), "n", Kind.COUNT
    BAR_CLEARANCE = N_("Clear distance between bars"), "sc", Kind.LENGTH
    FC = N_("Concrete strength"), "f'c", Kind.STRESS
    FY = N_("Yield strength of the bars"), "fy", Kind.STRESS
    LEAST_SIDE = N_("Least side"), "bmin", Kind.LENGTH
    SIDE_RATIO = N_("Ratio of the sides"), "bmax/bmin", Kind.NUMBER
    GROSS_AREA = N_("Gross area"), "Ag", Kind.AREA
    HEIGHT_RATIO = N_("Height over least side"), "lu/bmin", Kind.NUMBER
    COVER = N_("Cover to the ties"), "cc", Kind.LENGTH
    TIE_DIAMETER = N_("Tie diameter"), "dbt", Kind.LENGTH
    TIE_AREA = N_("Area of a tie leg"), "Abt", Kind.AREA
    SPACING = N_("Tie spacing"), "s", Kind.LENGTH
    END_SPACING = N_("Tie spacing in the end zones"), "so", Kind.LENGTH
    END_LENGTH = N_("Length of the end zones"), "lo", Kind.LENGTH
    CLOSEST_SPACING = N_("Closest tie spacing"), "s", Kind.LENGTH
    CLOSEST_GAP = N_("Least clear gap between ties"), "s − dbt", Kind.LENGTH
    WIDEST_GAP = N_("Clear pitch of the spiral"), "s − dbt", Kind.LENGTH
    SPIRAL_RATIO = N_("Spiral ratio"), "ρs", Kind.PERCENT
    END_SPIRAL_RATIO = N_("Circular confinement in the end zones"), "ρs", Kind.PERCENT
    CONFINEMENT_X = N_("Confinement by legs along x"), "Ash/s", Kind.AREA_PER_LENGTH
    CONFINEMENT_Y = N_("Confinement by legs along y"), "Ash/s", Kind.AREA_PER_LENGTH
    HELD_SPACING = N_("Distance between held bars"), "hx", Kind.LENGTH
    FREE_BARS = N_("Bars in a row without a tie"), "n", Kind.COUNT
    FREE_CLEARANCE = N_("Clear distance to a held bar"), "sc", Kind.LENGTH
    SPLICES = N_("Splices, anchorage and hooks"), "", Kind.NUMBER
    DUCTILE_RULES = N_("Added rules for this ductility level"), "", Kind.NUMBER
    DOUBLED_AXIAL = N_("Strong column with the seismic axial load doubled"), "", Kind.NUMBER

    def __init__(self, label: str, symbol: str, kind: Kind) -> None:
        self.label, self.symbol, self.kind = label, symbol, kind


@dataclass(frozen=True)
class Limit:
    measure: Measure
    is_upper: bool
    bound: Expression

    def unconfirmed(self) -> "Limit":
        return replace(self, bound=replace(self.bound, clause=self.bound.clause.unconfirmed()))


Limits = Iterator[Limit]


@dataclass(frozen=True, kw_only=True)
class SectionFacts(Facts):
    ductility: str  # low, medium or high
    spiral: bool
    round_core: bool
    fc: float
    fy: float
    Ag: float
    db: float  # thinnest bar
    db_max: float
    dagg: float

    def at_most(
        self, measure: Measure, value: float, clause: Clause, formula: str = "", **extra: float
    ) -> Limit:
        return Limit(measure, True, self.express(value, formula or f"{value:g}", clause, **extra))

    def at_least(
        self, measure: Measure, value: float, clause: Clause, formula: str = "", **extra: float
    ) -> Limit:
        return replace(self.at_most(measure, value, clause, formula, **extra), is_upper=False)

    def unchecked(self, measure: Measure, number: str = "") -> Limit:
        return Limit(measure, True, self.express(math.nan, "", Clause(number, D)))


@dataclass(frozen=True, kw_only=True)
class TieFacts(SectionFacts):
    fyt: float
    dbt: float
    bmin: float
    bmax: float
    d: float  # the lesser effective depth
    lu: float
    Ach: float  # to the outside of the ties, as are the core's sides
    core_b: float
    core_h: float
    hx: float
    nl: float  # bars held by a tie corner or hook
    Pu: float  # greatest compression
    Pu_seismic: float
    ground_floor: bool
    exposure: str
    group: str

    @property
    def is_heavily_loaded(self) -> bool:
        strong = self.fc > self.eq.pick(70, 700, 10_000)
        return strong or self.Pu_seismic > 0.3 * self.Ag * self.fc


SectionRule = Callable[[SectionFacts], Limits]
TieRule = Callable[[TieFacts], Limits]
