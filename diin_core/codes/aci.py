"""Clauses common to ACI 318-14, -19 and -25, numbered as in 318-19 unless passed in."""

import math
from typing import Any

from diin_core.codes import shared
from diin_core.codes.clause import C, Clause, Equations, Expression, Standing, U
from diin_core.codes.edition import CaseFactors, Eccentricity, ShearFacts, StressBlock
from diin_core.codes.limits import Limits, Measure, SectionFacts, TieFacts

SHEAR_PHI = 0.75


def unless_mks(eq: Equations) -> Standing:
    """Most kgf/cm² forms are unconfirmed."""
    return eq.pick(C, U, C)


def block(fc: float, eq: Equations) -> StressBlock:
    """22.2.2.4. The SI table steps from 0.657 to 0.65 at 55 MPa."""
    start, step, end = eq.pick((28, 7, 55), (280, 70, 560), (4000, 1000, 8000))
    beta1 = 0.65 if fc >= end else min(0.85 - 0.05 * (fc - start) / step, 0.85)
    return StressBlock(0.85 * fc, beta1, Clause("22.2.2.4", unless_mks(eq)))


def Ec(fc: float, eq: Equations) -> float:
    """19.2.2.1(b), normalweight concrete."""
    return eq.pick(4700, 15_100, 57_000) * math.sqrt(fc)


def least_eccentricity(h: float, eq: Equations) -> float:
    """6.6.4.5.4."""
    return eq.mm(15, 0.6) + 0.03 * h


ECCENTRICITY = Eccentricity(least_eccentricity, False, False, Clause("6.6.4.5.4"))


def grade(eq: Equations, ksi: int) -> float:
    """The yield strength of a bar grade."""
    return eq.pick(*{60: (420, 4200), 80: (550, 5600), 100: (690, 7000)}[ksi], ksi * 1000)


def is_above_grade_60(f: SectionFacts) -> bool:
    # 60 ksi and 420 MPa are both a little over 4200 kgf/cm², and are still Grade 60.
    return f.fy > 1.025 * grade(f.eq, 60)


def combinations(_group: str, SDS: float) -> list[CaseFactors]:
    """Table 5.3.1 for D, L, W and E, with E's vertical part 0.2 SDS D."""
    return [
        {"dead": 1.4},
        {"dead": 1.2, "live": 1.6},
        *shared.with_wind({"dead": 1.2, "live": 1.0}, 1.0),
        *shared.with_wind({"dead": 0.9}, 1.0),
        *shared.with_earthquake({"dead": 1.2 + 0.2 * SDS, "live": 1.0}, 1.0),
        *shared.with_earthquake({"dead": 0.9 - 0.2 * SDS}, 1.0),
    ]


def longitudinal_steel(f: SectionFacts) -> Limits:
    special = f.ductility == "high"
    if special:
        yield from shared.steel_ratio(f, 0.01, 0.06, Clause("18.7.4.1"))
    else:
        yield from shared.steel_ratio(f, 0.01, 0.08, Clause("10.6.1.1"))
    least = 6 if f.spiral or (special and f.round_core) else 4
    yield f.at_least(Measure.BAR_COUNT, least, Clause("10.7.3.1"))
    yield shared.bar_clearance(f, 4 / 3, Clause("25.2.3", f.eq.pick(C, C, U)))


def concrete_strength(f: SectionFacts, in_psi: Standing = U) -> Limits:
    least = f.eq.pick(21, 210, 3000) if f.ductility == "high" else f.eq.pick(17, 175, 2500)
    yield f.at_least(Measure.FC, least, Clause("19.2.1.1", f.eq.pick(U, U, in_psi)))


def cover(f: TieFacts, number: str) -> Limits:
    large_bars = f.db_max > f.eq.mm(16, 0.63)
    if f.exposure == "ground":
        least, standing = f.eq.mm(75, 3), C
    elif f.exposure == "exposed":
        least, standing = f.eq.mm(50, 2) if large_bars else f.eq.mm(40, 1.5), C
    else:
        least, standing = f.eq.mm(40, 1.5), f.eq.pick(C, C, U)
    yield f.at_least(Measure.COVER, least, Clause(number, standing))


def ties(f: TieFacts) -> Limits:
    yield f.unchecked(Measure.SPLICES, "10.7.5, 25.3")
    if f.spiral:
        return
    least = f.eq.mm(9.5, 0.375) if f.db_max <= f.eq.mm(32.3, 1.271) else f.eq.mm(12.7, 0.5)
    yield f.at_least(Measure.TIE_DIAMETER, least, Clause("25.7.2.2"))
    yield shared.tie_spacing(f, Clause("25.7.2.1(b)"))
    yield f.at_least(Measure.CLOSEST_GAP, 4 / 3 * f.dagg, Clause("25.7.2.1(a)", U), "4/3·{dagg}")
    yield from shared.alternate_bars_held(f, Clause("25.7.2.3"))


def spirals(f: TieFacts) -> Limits:
    if not f.spiral:
        return
    floor = f.eq.mm(25, 1)
    yield f.at_least(Measure.TIE_DIAMETER, f.eq.mm(9.5, 0.375), Clause("25.7.3.2", U))
    yield f.at_least(
        Measure.CLOSEST_GAP,
        max(floor, 4 / 3 * f.dagg),
        Clause("25.7.3.1", U),
        f"max({floor:g}, 4/3·{{dagg}})",
    )
    yield f.at_most(Measure.WIDEST_GAP, f.eq.mm(75, 3), Clause("25.7.3.1", f.eq.pick(C, C, U)))
    yield shared.spiral_ratio(f, Measure.SPIRAL_RATIO, 0, grade(f.eq, 100), Clause("25.7.3.3"))


def special_frame(f: TieFacts, bar_diameters: int = 6) -> Limits:
    """18.7.2 and 18.7.5."""
    if f.ductility != "high":
        return
    yield f.at_least(Measure.LEAST_SIDE, f.eq.mm(300, 12), Clause("18.7.2.1"))
    yield f.at_most(Measure.SIDE_RATIO, 2.5, Clause("18.7.2.1"))
    yield shared.end_length(f, f.eq.mm(450, 18), Clause("18.7.5.1"))
    low, wide, high = f.eq.mm(100, 4), f.eq.mm(350, 14), f.eq.mm(150, 6)
    yield shared.end_spacing(f, 4, bar_diameters, high, Clause("18.7.5.3"))
    yield f.at_most(
        Measure.END_SPACING,
        min(max(low + (wide - f.hx) / 3, low), high),
        Clause("18.7.5.3(d)", unless_mks(f.eq)),
        f"min(max({low:g} + ({wide:g} − {{hx}})/3, {low:g}), {high:g})",
    )
    yield f.at_most(
        Measure.SPACING,
        min(bar_diameters * f.db, high),
        Clause("18.7.5.5"),
        f"min({bar_diameters}·{{db}}, {high:g})",
    )
    if f.is_heavily_loaded and not f.round_core:
        yield f.at_most(Measure.HELD_SPACING, f.eq.mm(200, 8), Clause("18.7.5.2(f)"))
        yield f.at_most(Measure.FREE_BARS, 0, Clause("18.7.5.2(f)"))
    else:
        yield f.at_most(Measure.HELD_SPACING, wide, Clause("18.7.5.2(e)"))
    yield from _confinement(f)


def _confinement(f: TieFacts) -> Limits:
    """Table 18.7.5.4, with Pu the greatest of all combinations."""
    fyt = min(f.fyt, grade(f.eq, 100))
    if f.round_core:
        yield shared.spiral_ratio(f, Measure.END_SPIRAL_RATIO, 0.12, fyt, Clause("18.7.5.4(d, e)"))
    else:
        yield from shared.hoop_area(f, 0.09, fyt, Clause("18.7.5.4(a, b)"))
    if not f.is_heavily_loaded:
        return
    kf = max(f.fc / f.eq.pick(175, 1750, 25_000) + 0.6, 1)
    demand = kf * f.Pu / (fyt * f.Ach)
    if f.round_core:
        clause = Clause("18.7.5.4(f)", unless_mks(f.eq))
        formula = "0.35·{kf}·{Pu}/({fyt}·{Ach})"
        yield f.at_least(Measure.END_SPIRAL_RATIO, 0.35 * demand, clause, formula, kf=kf, fyt=fyt)
        return
    kn = f.nl / (f.nl - 2)
    clause = Clause("18.7.5.4(c)", unless_mks(f.eq))
    formula = "0.2·{kf}·{kn}·{Pu}·{bc}/({fyt}·{Ach})"
    for measure, bc in shared.core_sides(f).items():
        value = 0.2 * kn * demand * bc
        yield f.at_least(measure, value, clause, formula, kf=kf, kn=kn, bc=bc, fyt=fyt)


def fc_for_shear(f: ShearFacts) -> float:
    """22.5.3.1 caps √f'c. Of the two kgf/cm² printings, the lower is taken."""
    return min(f.fc, f.eq.pick(8.3, 26.5, 100) ** 2)


def shear_limit(f: ShearFacts, Vc: Any) -> Expression:
    return shared.shear_limit(f, Vc, SHEAR_PHI, f.eq.pick(0.66, 2.12, 8), Clause("22.5.1.2"))


def least_shear_steel(f: ShearFacts) -> Expression:
    return shared.least_shear_steel(f, Clause("10.6.2.2"))


def shear_spacing(f: ShearFacts, Vc: Any) -> Expression:
    return shared.shear_spacing(f, f.Vu / SHEAR_PHI - Vc, Clause("10.7.6.5.2", unless_mks(f.eq)))
