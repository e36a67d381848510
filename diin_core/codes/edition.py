"""The parts of an edition. Functions take and give numbers in the units of the equation set."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from diin_core.codes.clause import Clause, Equations, Expression, Facts
from diin_core.codes.limits import SectionRule, TieRule
from diin_core.codes.phi import AxialFacts, Factors, lesser_threshold
from diin_core.mechanics.arrays import Array

CaseFactors = dict[str, float]


@dataclass(frozen=True)
class StressBlock:
    stress: float
    beta1: float
    clause: Clause


@dataclass(frozen=True)
class Eccentricity:
    least: Callable[[float, Equations], float]  # from the depth in the bending direction
    both_axes: bool
    always: bool  # otherwise only on slender columns
    clause: Clause


@dataclass(frozen=True, kw_only=True)
class Combinations:
    generate: Callable[[str, float], list[CaseFactors]]  # from the building group and SDS
    clause: Clause


@dataclass(frozen=True, kw_only=True)
class SlendernessRules:
    neglect_clause: Clause
    braced_clause: Clause
    sway_clause: Clause
    sway_methods: tuple[str, ...]
    neglect_cap: float = math.inf
    neglect_uses_k: bool = True
    sway_neglect: float = 0.0  # k·lu/r up to which sway may be neglected
    approximate_radius: bool = True  # 0.30 h for a rectangle
    buckling_factor: float | None = 0.75  # None: the compression FR
    least_Cm: float = 0.4
    unit_Cm_at_minimum: bool = True
    # How a sway column also takes the braced magnifier: "always", "if-slender" or "on-gravity".
    braced_in_sway: str = "if-slender"
    allows_steel_in_EI: bool = False
    unconfirmed_methods: tuple[str, ...] = ()  # of sway, or of EI
    greatest_slenderness: Clause | None = None  # k·lu/r ≤ 100
    greatest_growth: Clause | None = None  # second order ≤ 1.4 first order


@dataclass(frozen=True, kw_only=True)
class ShearFacts(Facts):
    """Nu and Vu are numbers or arrays over the loads; compression is positive."""

    ductility: str
    circular: bool
    fc: float
    fy: float
    fyt: float
    Ag: float
    Ast: float
    As: float  # the layer nearest the tension face
    bw: float
    d: float
    Av_s: float
    Nu: Any
    Vu: Any


@dataclass(frozen=True, kw_only=True)
class ShearRules:
    phi: float
    greatest_fyt: Callable[[Equations, str], float]  # by ductility level
    concrete: Callable[[ShearFacts], Expression]  # nominal Vc
    section_limit: Callable[[ShearFacts, Any], Expression]  # on Vu, given Vc
    least_steel: Callable[[ShearFacts], Expression]  # Av/s
    greatest_spacing: Callable[[ShearFacts, Any], Expression]  # given Vc
    steel_needed_above: float  # the share of φVc past which it applies; negative: always
    spacing_needed_above: float
    steel_clause: Clause
    circle: Callable[[float], tuple[float, float]] = lambda diameter: (diameter, 0.8 * diameter)
    biaxial_clause: Clause | None = None


@dataclass(frozen=True, kw_only=True)
class CapacityShear:
    """Shear from the moments that the ends can develop."""

    clause: Clause
    steel_factor: float = 1.0  # on fy, for the column's moment
    moment_factor: float = 1.0  # on the column's moment
    beam_factor: float | None = None  # on the beams' ΣMn; None: beams do not enter
    beams_govern: bool = False  # otherwise they can only lower the shear
    amplified_limit: bool = False  # need not exceed the shear under the amplified earthquake
    short_columns_only: bool = False  # lu ≤ 5 c1
    drops_concrete: bool = False  # Vc = 0 in the end zones under low axial load
    lower_phi: Clause | None = None  # for a column that is weaker in shear than in bending


@dataclass(frozen=True, kw_only=True)
class StrongColumn:
    clause: Clause
    factor: float
    design_moments: bool = False
    roof_exempt_below: float = -math.inf  # Pu/(Ag f'c)


@dataclass(frozen=True, kw_only=True)
class JointFacts(Facts):
    fc: float
    depth: float
    width: float
    beam_width: float
    beam_offset: float
    confinement: str  # "four", "three" (or two opposite) or "other"
    column_continuous: bool
    beam_continuous: bool


@dataclass(frozen=True, kw_only=True)
class JointRules:
    steel_factor: float
    strength: Callable[[JointFacts], Expression]  # design strength


@dataclass(frozen=True, kw_only=True)
class FrameRules:
    """Capacity design at one ductility level. A bare clause is a rule that is not checked."""

    shear: CapacityShear | Clause | None = None
    strong_column: StrongColumn | Clause | None = None
    joint: JointRules | Clause | None = None


@dataclass(frozen=True, kw_only=True)
class MemberRules:
    combinations: Combinations
    slenderness: SlendernessRules
    shear: ShearRules
    tie_limits: tuple[TieRule, ...]
    frames: Mapping[str, FrameRules] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Edition:
    name: str
    equation_sets: tuple[Equations, ...]  # the first serves when the wanted one is lacking
    block: Callable[[float, Equations], StressBlock]
    Ec: Callable[[float, Equations], float | None]
    factors: Callable[[bool, bool], Factors]  # for a spiral, and for a confined core
    phi_clause: Clause
    spiral_is_unconfirmed: bool = False
    deducts_displaced: bool
    eccentricity: Eccentricity
    phi_limit: Callable[[AxialFacts], Array] | None = None
    axial_threshold: Callable[[AxialFacts], Array] = lesser_threshold
    greatest_fy_in_P0: Callable[[Equations], float] = lambda _: math.inf
    bresler_by_load: bool = False  # the low-axial test is on Pu rather than on the capacity
    section_limits: tuple[SectionRule, ...] = ()
    member: MemberRules | None = None

    def equations(self, wanted: str) -> Equations:
        return next((eq for eq in self.equation_sets if eq.name == wanted), self.equation_sets[0])
