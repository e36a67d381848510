"""Rules that ACI, the NTC and E.060 word alike."""

import math
from itertools import product
from typing import Any

import numpy as np

from diin_core.codes.clause import Clause, Expression
from diin_core.codes.edition import CaseFactors, JointFacts, ShearFacts
from diin_core.codes.limits import Limit, Limits, Measure, SectionFacts, TieFacts


def with_earthquake(gravity: CaseFactors, factor: float) -> list[CaseFactors]:
    """100 % in one direction with 30 % in the other, in every sign."""
    return [
        gravity | {"seismic_x": sign_x * x * factor, "seismic_y": sign_y * y * factor}
        for x, y in ((1, 0.3), (0.3, 1))
        for sign_x, sign_y in product((1, -1), repeat=2)
    ]


def with_wind(gravity: CaseFactors, factor: float) -> list[CaseFactors]:
    return [gravity | {"wind": sign * factor} for sign in (1, -1)]


def steel_ratio(f: SectionFacts, least: float, most: float, clause: Clause) -> Limits:
    yield f.at_least(Measure.STEEL_RATIO, least, clause)
    yield f.at_most(Measure.STEEL_RATIO, most, clause)


def bar_clearance(f: SectionFacts, aggregate_factor: float, clause: Clause) -> Limit:
    floor = f.eq.mm(40, 1.5)
    return f.at_least(
        Measure.BAR_CLEARANCE,
        max(floor, 1.5 * f.db_max, aggregate_factor * f.dagg),
        clause,
        f"max({floor:g}, 1.5·{{db_max}}, {aggregate_factor:.4g}·{{dagg}})",
    )


def tie_spacing(f: TieFacts, clause: Clause) -> Limit:
    value = min(16 * f.db, 48 * f.dbt, f.bmin)
    return f.at_most(Measure.SPACING, value, clause, "min(16·{db}, 48·{dbt}, {bmin})")


def end_spacing(f: TieFacts, sides: int, bars: int, most: float, clause: Clause) -> Limit:
    value = min(f.bmin / sides, bars * f.db, most)
    formula = f"min({{bmin}}/{sides}, {bars}·{{db}}, {most:g})"
    return f.at_most(Measure.END_SPACING, value, clause, formula)


def end_length(f: TieFacts, least: float, clause: Clause, parts: int = 6) -> Limit:
    formula = f"max({{bmax}}, {{lu}}/{parts}, {least:g})"
    return f.at_least(Measure.END_LENGTH, max(f.bmax, f.lu / parts, least), clause, formula)


def alternate_bars_held(f: TieFacts, clause: Clause) -> Limits:
    if not f.round_core:
        yield f.at_most(Measure.FREE_BARS, 1, clause)
        yield f.at_most(Measure.FREE_CLEARANCE, f.eq.mm(150, 6), clause)


def spiral_ratio(
    f: TieFacts, measure: Measure, floor: float, greatest_fyt: float, clause: Clause
) -> Limit:
    fyt = min(f.fyt, greatest_fyt)
    by_cover = "0.45·({Ag}/{Ach} − 1)"
    formula = (f"max({by_cover}, {floor:g})" if floor else by_cover) + "·{fc}/{fyt}"
    value = max(0.45 * (f.Ag / f.Ach - 1), floor) * f.fc / fyt
    return f.at_least(measure, value, clause, formula, fyt=fyt)


def core_sides(f: TieFacts, to_centres: bool = False) -> dict[Measure, float]:
    """Legs along x confine the side that runs along y."""
    inset = f.dbt if to_centres else 0
    return {Measure.CONFINEMENT_X: f.core_h - inset, Measure.CONFINEMENT_Y: f.core_b - inset}


def hoop_area(
    f: TieFacts, floor: float, greatest_fyt: float, clause: Clause, to_centres: bool = False
) -> Limits:
    fyt = min(f.fyt, greatest_fyt)
    share = max(0.3 * (f.Ag / f.Ach - 1), floor) * f.fc / fyt
    formula = f"max(0.3·({{Ag}}/{{Ach}} − 1), {floor:g})·{{bc}}·{{fc}}/{{fyt}}"
    for measure, bc in core_sides(f, to_centres).items():
        yield f.at_least(measure, share * bc, clause, formula, bc=bc, fyt=fyt)


def least_shear_steel(f: ShearFacts, clause: Clause) -> Expression:
    a, b = f.eq.pick((0.062, 0.35), (0.2, 3.5), (0.75, 50))
    value = max(a * math.sqrt(f.fc), b) * f.bw / f.fyt
    return f.express(value, f"max({a}·√{{fc}}, {b})·{{bw}}/{{fyt}}", clause)


def shear_spacing(f: ShearFacts, Vs: Any, clause: Clause) -> Expression:
    """d/2, halved where the shear left to the steel, Vs, is high."""
    high = Vs > f.eq.pick(0.33, 1.1, 4) * math.sqrt(f.fc) * f.bw * f.d
    parts = np.where(high, 4, 2)
    most = np.where(high, f.eq.mm(300, 12), f.eq.mm(600, 24))
    value = np.minimum(f.d / parts, most)
    return f.express(value, "min({d}/{n}, {smax})", clause, n=parts, smax=most)


def shear_limit(
    f: ShearFacts, Vc: Any, phi: float, coefficient: float, clause: Clause
) -> Expression:
    value = phi * (Vc + coefficient * math.sqrt(f.fc) * f.bw * f.d)
    formula = f"{{phi}}·({{Vc}} + {coefficient}·√{{fc}}·{{bw}}·{{d}})"
    return f.express(value, formula, clause, phi=phi, Vc=Vc)


def concrete_shear_scaled(f: ShearFacts, fc: float, clause: Clause) -> Expression:
    """The basic Vc times a term in the axial stress."""
    coefficient = f.eq.pick(0.17, 0.53, 2)
    k = np.where(f.Nu >= 0, f.eq.pick(14, 140, 2000), f.eq.pick(3.5, 35, 500))
    value = coefficient * np.maximum(1 + f.Nu / (k * f.Ag), 0) * math.sqrt(fc) * f.bw * f.d
    formula = f"{coefficient}·max(1 + {{Nu}}/({{k}}·{{Ag}}), 0)·√{{fc}}·{{bw}}·{{d}}"
    return f.express(value, formula, clause, k=k, fc=fc)


def concrete_shear_added(
    f: ShearFacts,
    fc: float,
    has_least_steel: bool,
    floor: float,
    ceiling: float,
    basic: float,
    clause: Clause,
) -> Expression:
    """The basic Vc plus a term in the axial stress, with a size effect where ties are few.

    `floor`, `ceiling` and `basic` multiply √f'c. The floor does not hold in tension.
    """
    size_effect = min(math.sqrt(2 / (1 + f.d / f.eq.mm(250, 10))), 1)
    rho = f.As / (f.bw * f.d)
    if has_least_steel:
        first, text = basic, f"{basic}"
    else:
        coefficient = f.eq.pick(0.66, 2.12, 8)
        first = coefficient * size_effect * rho ** (1 / 3)
        text = f"{coefficient}·{{size_effect}}·{{rho}}^(1/3)"
    root = math.sqrt(fc)
    least = np.where(f.Nu >= 0, floor * root, 0)
    axial = np.minimum(f.Nu / (6 * f.Ag), 0.05 * f.fc)
    value = np.clip(first * root + axial, least, ceiling * root) * f.bw * f.d
    formula = (
        f"min(max({text}·√{{fc}} + min({{Nu}}/(6·{{Ag}}), {0.05 * f.fc:g}), {{vmin}}), "
        f"{ceiling}·√{{fc}})·{{bw}}·{{d}}"
    )
    return f.express(value, formula, clause, fc=fc, size_effect=size_effect, rho=rho, vmin=least)


def joint_strength(
    f: JointFacts, phi: float, gamma: float, fc: float, width: float, clause: Clause
) -> Expression:
    value = phi * gamma * math.sqrt(fc) * width * f.depth
    formula = "{phi}·{gamma}·√{fc}·{bj}·{h}"
    return f.express(value, formula, clause, phi=phi, gamma=gamma, fc=fc, bj=width, h=f.depth)


def by_confined_faces(f: JointFacts, four: float, three: float, other: float) -> float:
    """Two opposite faces count as three."""
    return {"four": four, "other": other}.get(f.confinement, three)


def joint_width(f: JointFacts) -> float:
    """ACI 318-25 15.5.2.2, which E.060 21.7 follows."""
    if f.beam_width >= f.width and not f.beam_offset:
        return f.width
    return max(min(f.beam_width + f.depth, f.width - 2 * f.beam_offset), 0)
