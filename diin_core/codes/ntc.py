"""Clauses common to the Mexico City NTC editions."""

import math
from typing import Any

import numpy as np

from diin_core.codes import shared
from diin_core.codes.clause import Clause, Equations, Expression, Standing, U
from diin_core.codes.edition import CaseFactors, Eccentricity, JointFacts, ShearFacts
from diin_core.codes.limits import Limits, Measure, SectionFacts, TieFacts


def beta1(strength: float, eq: Equations, full_up_to_MPa: float = 28) -> float:
    if strength <= eq.pick(full_up_to_MPa, 10 * full_up_to_MPa):
        return 0.85
    return max(1.05 - strength / eq.pick(140, 1400), 0.65)


def Ec(fc: float, eq: Equations) -> float:
    """Class 1 with limestone aggregate from 25 MPa up, and class 2 below."""
    coefficient = eq.pick(4400, 14_000) if fc >= eq.pick(25, 250) else eq.pick(2500, 8000)
    return coefficient * math.sqrt(fc)


def least_eccentricity(h: float, eq: Equations) -> float:
    return max(0.05 * h, eq.mm(20))


def eccentricity(clause: Clause) -> Eccentricity:
    return Eccentricity(least_eccentricity, True, True, clause)


def grade_42(eq: Equations, _ductility: str = "") -> float:
    return eq.pick(412, 4200)


def combinations(dead: float, live: float, favourable: bool = True) -> list[CaseFactors]:
    """Gravity; 1.1 on everything with an accidental action; 0.9 where gravity helps."""
    gravities: list[CaseFactors] = [{"dead": 1.1, "live": 1.1}]
    if favourable:
        gravities.append({"dead": 0.9})
    rows = [{"dead": dead, "live": live}]
    for gravity in gravities:
        rows += shared.with_earthquake(gravity, 1.1) + shared.with_wind(gravity, 1.1)
    return rows


def bar_count(f: SectionFacts, clause: Clause) -> Limits:
    yield f.at_least(Measure.BAR_COUNT, 6 if f.round_core else 4, clause)


def steel_ratio_by_yield(f: SectionFacts, ordinary: Clause, ductile: Clause) -> Limits:
    """1987 and 2004."""
    if f.ductility != "low":
        yield from shared.steel_ratio(f, 0.01, 0.04, ductile)
        return
    numerator = f.eq.pick(2, 20)
    yield f.at_least(Measure.STEEL_RATIO, numerator / f.fy, ordinary, f"{numerator}/{{fy}}")
    yield f.at_most(Measure.STEEL_RATIO, 0.06, ordinary)


def tie_spacing(f: TieFacts, clause: Clause) -> Limits:
    """1987 to 2017: a general spacing, halved at the ends."""
    coefficient = f.eq.pick(269, 850)
    most = min(coefficient * f.db / math.sqrt(f.fy), 48 * f.dbt, f.bmin / 2)
    formula = f"min({coefficient}·{{db}}/√{{fy}}, 48·{{dbt}}, {{bmin}}/2)"
    yield f.at_most(Measure.SPACING, most, clause, formula)
    yield f.at_most(Measure.END_SPACING, most / 2, clause, formula + "/2")
    yield shared.end_length(f, f.eq.mm(600), clause)


def ordinary_ties(f: TieFacts, number: str) -> Limits:
    """2004 and 2017."""
    clause = Clause(number, U)
    yield f.at_most(Measure.SIDE_RATIO, 4, clause)
    yield f.unchecked(Measure.COVER)
    yield f.unchecked(Measure.SPLICES)
    yield f.at_least(Measure.TIE_DIAMETER, f.eq.mm(7.9), clause)
    yield f.at_least(
        Measure.TIE_AREA,
        0.06 * math.pi / 4 * f.db_max**2 * f.fy / f.fyt,
        clause,
        "0.06·π/4·{db_max}^2·{fy}/{fyt}",
    )
    if f.spiral:
        yield shared.spiral_ratio(f, Measure.SPIRAL_RATIO, 0.12, grade_42(f.eq), clause)
        yield f.at_least(Measure.CLOSEST_GAP, 1.5 * f.dagg, clause, "1.5·{dagg}")
        yield f.at_most(Measure.WIDEST_GAP, f.eq.mm(70), clause)
        return
    yield from tie_spacing(f, clause)
    yield f.at_least(Measure.CLOSEST_SPACING, f.eq.mm(60), clause)
    yield from shared.alternate_bars_held(f, clause)


def gross_area(f: TieFacts, clause: Clause) -> Limits:
    yield f.at_least(Measure.GROSS_AREA, f.Pu / (0.5 * f.fc), clause, "{Pu}/(0.5·{fc})")


def ductile_geometry(f: TieFacts, clause: Clause) -> Limits:
    yield f.at_least(Measure.LEAST_SIDE, f.eq.mm(300), clause)
    yield from gross_area(f, clause)
    yield f.at_most(Measure.SIDE_RATIO, 2.5, clause)
    yield f.at_most(Measure.HEIGHT_RATIO, 15, clause)


def ductile_end_length(f: TieFacts, clause: Clause) -> Limits:
    yield shared.end_length(f, f.eq.mm(600), clause, parts=2 if f.ground_floor else 6)


def ductile_confinement(f: TieFacts, floor: float, clause: Clause) -> Limits:
    if f.round_core:
        yield shared.spiral_ratio(f, Measure.END_SPIRAL_RATIO, 0.12, grade_42(f.eq), clause)
    else:
        yield from shared.hoop_area(f, floor, grade_42(f.eq), clause)


def circle_as_gross_area(diameter: float) -> tuple[float, float]:
    """b and d such that b·d is Ag and d is the diameter."""
    return math.pi * diameter / 4, diameter


def with_axial_load(
    f: ShearFacts, base: Expression, F: float, FR: float, block_stress: float
) -> Expression:
    """VcR grows with compression up to a point, then falls to zero at the axial strength."""
    gain, loss, steel = f.eq.pick((0.07, 0.3, 200), (0.007, 0.03, 2000))
    turn = FR * (0.7 * F * f.Ag + steel * f.Ast)
    end = max(FR * (block_stress * f.Ag + f.Ast * f.fy), turn * (1 + 1e-9))
    falling = (1 + gain * turn / f.Ag) * (end - f.Nu) / (end - turn)
    k = np.where(f.Nu < 0, loss, gain)
    factor = np.maximum(np.where(f.Nu > turn, falling, 1 + k * f.Nu / f.Ag), 0)
    if np.all(f.Nu > turn):
        text = "max((1 + {k}·{P1}/{Ag})·({P0} − {Nu})/({P0} − {P1}), 0)"
    else:
        text = "max(1 + {k}·{Nu}/{Ag}, 0)"
    values = dict(base.values) | {"k": k, "P1": turn, "P0": end}
    return Expression(base.value * factor, f"{base.template}·{text}", values, base.clause)


def concrete_shear(f: ShearFacts, F: float, FR: float, clause: Clause) -> Expression:
    """2004 2.5.1 and 2017 5.3.3, with F the strength under the root."""
    p = (0.33 * f.Ast if f.circular else f.As) / (f.bw * f.d)
    if p < 0.015:
        scale = f.eq.pick(0.3, 1)
        share, text = scale * (0.2 + 20 * p), f"{scale}·(0.2 + 20·{{p}})"
    else:
        share = f.eq.pick(0.16, 0.5)
        text = f"{share}"
    value = share * math.sqrt(F) * f.bw * f.d
    base = f.express(value, text + "·√{F}·{bw}·{d}", clause, p=p, F=F)
    return with_axial_load(f, base, F, FR, 0.85 * F)


def shear_limit(f: ShearFacts, F: float, FR: float, clause: Clause) -> Expression:
    coefficient = f.eq.pick(0.6, 2)
    value = coefficient * FR * math.sqrt(F) * f.bw * f.d
    return f.express(value, f"{coefficient}·{{FR}}·√{{F}}·{{bw}}·{{d}}", clause, FR=FR, F=F)


def least_shear_steel(f: ShearFacts, F: float, clause: Clause) -> Expression:
    coefficient = f.eq.pick(0.1, 0.3)
    value = coefficient * math.sqrt(F) * f.bw / f.fyt
    return f.express(value, f"{coefficient}·√{{F}}·{{bw}}/{{fyt}}", clause, F=F)


def shear_spacing(f: ShearFacts, F: float, FR: float, clause: Clause) -> Expression:
    high: Any = f.Vu > f.eq.pick(0.47, 1.5) * FR * math.sqrt(F) * f.bw * f.d
    parts = np.where(high, 4, 2)
    return f.express(f.d / parts, "{d}/{n}", clause, n=parts)


def joint_width(f: JointFacts) -> float:
    return min((f.beam_width + f.width) / 2, f.beam_width + f.depth, f.width)


def joint_strength(
    f: JointFacts, F: float, FR: float, number: str, standing: Standing
) -> Expression:
    """2004 and 2017."""
    gamma = shared.by_confined_faces(f, *f.eq.pick((1.7, 1.3, 1.0), (5.5, 4.5, 3.5)))
    return shared.joint_strength(f, FR, gamma, F, joint_width(f), Clause(number, standing))
