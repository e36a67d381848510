"""NTC-Concreto 2023. Of its medium and high ductility rules only the least area is known."""

import math

import numpy as np

from diin_core.codes import ntc, shared
from diin_core.codes.clause import MKS, SI, Clause, D, Equations, Expression, U
from diin_core.codes.edition import (
    Combinations,
    Edition,
    FrameRules,
    MemberRules,
    ShearFacts,
    ShearRules,
    SlendernessRules,
    StressBlock,
)
from diin_core.codes.editions import aci318_19, ntc2017
from diin_core.codes.limits import Limits, Measure, SectionFacts, TieFacts
from diin_core.codes.phi import AxialFacts, Factors
from diin_core.mechanics.arrays import Array
from diin_core.units import Kind

_FR = 0.75
_SECTION = {"medium": "7.4", "high": "8.4"}


def block(fc: float, eq: Equations) -> StressBlock:
    """As printed, β1 drops from 0.85 to 0.836 just above 30 MPa."""
    return StressBlock(0.85 * fc, ntc.beta1(fc, eq, full_up_to_MPa=30), Clause("3.6.1"))


def Ec(fc: float, eq: Equations) -> float | None:
    """Table 2.2.1, limestone. No value is known outside 25 to 70 MPa."""
    if not eq.pick(25, 250) <= fc <= eq.pick(70, 700):
        return None
    if fc < eq.pick(40, 400):
        return ntc.Ec(fc, eq)
    MPa = eq.factor(Kind.STRESS)
    return (2700 * math.sqrt(fc * MPa) + 11_000) / MPa


def factors(spiral: bool, confined: bool) -> Factors:
    """Table 3.8.2.2 is ACI 318-19's; confining ties earn nothing, and there is no cap."""
    aci = aci318_19.factors(spiral, confined)
    return Factors(aci.compression, aci.tension, 1.0, aci.transition)


def phi_limit(f: AxialFacts) -> Array:
    """3.8.2.3, for unsymmetrical steel: a line in the design load, solved for FR."""
    low, high = f.factors.compression, f.factors.tension
    reach = low * f.Pb - f.tenth
    slope = (high - low) / np.maximum(reach, 1e-6)
    line = (high + slope * f.tenth) / (1 + slope * np.clip(f.Pn, 0, np.maximum(f.Pb, 0)))
    return np.where((reach > 0) & (not f.symmetric), line, 1.0)


def _at_every_level(f: SectionFacts, limits: Limits) -> Limits:
    """The low ductility rules serve as a floor for the higher levels, which is unconfirmed."""
    for limit in limits:
        yield limit if f.ductility == "low" else limit.unconfirmed()


def longitudinal_steel(f: SectionFacts) -> Limits:
    yield from _at_every_level(f, shared.steel_ratio(f, 0.01, 0.06, Clause("6.4.3.1.1")))
    yield from _at_every_level(f, ntc.bar_count(f, Clause("6.4.4.1.1")))
    yield shared.bar_clearance(f, 1.5, Clause("14.2.3"))
    if f.ductility != "low":
        yield f.unchecked(Measure.DUCTILE_RULES, _SECTION[f.ductility])


def ties(f: TieFacts) -> Limits:
    yield f.unchecked(Measure.COVER)
    yield f.unchecked(Measure.SPLICES)
    large_bars = f.db_max > f.eq.mm(32.3) and not f.spiral
    clause = Clause("14.7.4" if f.spiral else "14.7.3.3")
    yield f.at_least(Measure.TIE_DIAMETER, f.eq.mm(12.7 if large_bars else 9.5), clause)
    if f.spiral:
        floor = f.eq.mm(25)
        gap = max(floor, 1.5 * f.dagg)
        yield f.at_least(Measure.CLOSEST_GAP, gap, clause, f"max({floor:g}, 1.5·{{dagg}})")
        yield f.at_most(Measure.WIDEST_GAP, f.eq.mm(80), clause)
        most = f.eq.pick(700, 7000)
        yield shared.spiral_ratio(f, Measure.SPIRAL_RATIO, 0, most, Clause("14.7.4.3"))
        yield f.unchecked(Measure.END_SPIRAL_RATIO, "6.4")
    else:
        widest = min(16 * f.db, 48 * f.dbt)
        yield f.at_most(Measure.SPACING, widest, Clause("14.7.3.2"), "min(16·{db}, 48·{dbt})")
        yield f.unchecked(Measure.SPACING, "14.7.3.2")
    yield from _at_every_level(f, _low_ductility(f))
    if f.ductility == "high":
        yield from ntc.gross_area(f, Clause("8.4.2.3"))


def _low_ductility(f: TieFacts) -> Limits:
    """The least side is 300 mm in groups A and B1; subgroup B2 may use 250."""
    geometry, ends = Clause("6.4.2.1.1"), Clause("6.4.4.4.2.4")
    yield f.at_least(Measure.LEAST_SIDE, f.eq.mm(250 if f.group == "B2" else 300), geometry)
    yield f.at_most(Measure.SIDE_RATIO, 4, geometry)
    grade = f.fy / f.eq.pick(10, 100)
    bars, most = (8, 200) if grade < 43 else (6, 150) if grade < 57 else (5, 150)
    yield shared.end_spacing(f, 4, bars, f.eq.mm(most), ends)
    yield from ntc.ductile_end_length(f, ends)
    if not f.round_core:
        support = Clause("6.4.4.4.2.6")
        yield f.at_most(Measure.HELD_SPACING, f.eq.mm(300 if f.is_heavily_loaded else 500), support)
        if f.is_heavily_loaded:
            yield f.at_most(Measure.FREE_BARS, 0, support)


def least_shear_steel(f: ShearFacts) -> Expression:
    return shared.least_shear_steel(f, Clause("6.4.3.2.1"))


def concrete_shear(f: ShearFacts) -> Expression:
    enough_ties = f.Av_s >= least_shear_steel(f).value
    basic, floor, ceiling = f.eq.pick((0.17, 0.08, 0.42), (0.5, 0.25, 1.25))
    number = "5.5.3.1" if enough_ties else "5.5.3.2.1"
    clause = Clause(number) if enough_ties and not f.circular else Clause(number, U)
    return shared.concrete_shear_added(f, f.fc, enough_ties, floor, ceiling, basic, clause)


def _unknown(level: str) -> FrameRules:
    clause = Clause(_SECTION[level], D)
    return FrameRules(shear=clause, strong_column=clause, joint=clause)


EDITION = Edition(
    name="NTC-2023",
    equation_sets=(SI, MKS),
    block=block,
    Ec=Ec,
    factors=factors,
    phi_clause=Clause("3.8.2"),
    phi_limit=phi_limit,
    deducts_displaced=True,
    eccentricity=ntc.eccentricity(Clause("5.3.2.1")),
    section_limits=(longitudinal_steel,),
    member=MemberRules(
        combinations=Combinations(
            generate=ntc2017.combinations, clause=Clause("Criterios 3.4.1", U)
        ),
        slenderness=SlendernessRules(
            neglect_clause=Clause("3.3.5.2.1.1"),
            braced_clause=Clause("3.3.5.2.4"),
            sway_clause=Clause("3.3.5.2.5"),
            sway_methods=("index", "critical"),
            neglect_uses_k=False,
            approximate_radius=False,
            greatest_slenderness=Clause("3.3.5.2.2.1"),
        ),
        shear=ShearRules(
            phi=_FR,
            greatest_fyt=lambda eq, _: eq.pick(420, 4200),
            concrete=concrete_shear,
            section_limit=lambda f, Vc: shared.shear_limit(
                f, Vc, _FR, f.eq.pick(0.66, 2.2), Clause("5.5.2.2")
            ),
            least_steel=least_shear_steel,
            greatest_spacing=lambda f, Vc: shared.shear_spacing(
                f, f.Vu / _FR - Vc, Clause("6.4.4.4.5.1")
            ),
            steel_needed_above=-1,
            spacing_needed_above=-1,
            steel_clause=Clause("5.5.3.6"),
        ),
        tie_limits=(ties,),
        frames={level: _unknown(level) for level in _SECTION},
    ),
)
