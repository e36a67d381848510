"""Peru E.060-2009. Medium ductility is 21.4 (walls, dual I); high is 21.6 (frames, dual II)."""

import math
from dataclasses import replace

import numpy as np

from diin_core.codes import aci, shared
from diin_core.codes.clause import MKS, SI, C, Clause, Equations, Expression, U
from diin_core.codes.edition import (
    CapacityShear,
    CaseFactors,
    Combinations,
    Edition,
    FrameRules,
    JointFacts,
    JointRules,
    MemberRules,
    ShearFacts,
    ShearRules,
    SlendernessRules,
    StressBlock,
    StrongColumn,
)
from diin_core.codes.editions import aci318_83
from diin_core.codes.limits import Limits, Measure, SectionFacts, TieFacts

_SHEAR_PHI = 0.85


def block(fc: float, eq: Equations) -> StressBlock:
    start = eq.pick(28, 280)
    beta1 = min(max(0.85 - 0.2 * (fc - start) / start, 0.65), 0.85)
    return StressBlock(0.85 * fc, beta1, Clause("10.2.7", eq.pick(C, U)))


def combinations(_group: str, _SDS: float) -> list[CaseFactors]:
    """9.2. E.030 may not ask for the 30 %; including it is the safer reading."""
    both, dead = {"dead": 1.25, "live": 1.25}, {"dead": 0.9}
    return [
        {"dead": 1.4, "live": 1.7},
        *shared.with_earthquake(both, 1),
        *shared.with_earthquake(dead, 1),
        *shared.with_wind(both, 1.25),
        *shared.with_wind(dead, 1.25),
    ]


def longitudinal_steel(f: SectionFacts) -> Limits:
    yield from shared.steel_ratio(f, 0.01, 0.06, Clause("10.9.1"))
    yield f.at_least(Measure.BAR_COUNT, 6 if f.spiral else 4, Clause("10.9.2", U))
    floor = f.eq.mm(40)
    formula = f"max({floor:g}, 1.5·{{db_max}})"
    yield f.at_least(Measure.BAR_CLEARANCE, max(floor, 1.5 * f.db_max), Clause("7.6.3"), formula)
    if f.ductility != "low":
        yield f.at_least(Measure.FC, f.eq.pick(21, 210), Clause("21.3.2"))
        yield f.at_most(Measure.FC, f.eq.pick(55, 550), Clause("21.3.2"))


def ties(f: TieFacts) -> Limits:
    yield f.unchecked(Measure.COVER)
    yield f.unchecked(Measure.SPLICES)
    if f.spiral:
        yield shared.spiral_ratio(f, Measure.SPIRAL_RATIO, 0, math.inf, Clause("10.9.3", U))
        yield f.at_least(Measure.CLOSEST_GAP, f.eq.mm(25), Clause("7.10.4", U))
        yield f.at_most(Measure.WIDEST_GAP, f.eq.mm(75), Clause("7.10.4", U))
        return
    clause = Clause("7.10.5")
    least = 8 if f.db_max <= f.eq.mm(16) else 9.5 if f.db_max <= f.eq.mm(25.5) else 12.7
    yield f.at_least(Measure.TIE_DIAMETER, f.eq.mm(least), clause)
    yield shared.tie_spacing(f, clause)
    yield from shared.alternate_bars_held(f, clause)


def wall_building(f: TieFacts) -> Limits:
    if f.ductility != "medium":
        return
    most = f.eq.mm(300)
    yield shared.end_length(f, f.eq.mm(500), Clause("21.4.5.3"))
    yield shared.end_spacing(f, 2, 8, f.eq.mm(100), Clause("21.4.5.3"))
    formula = f"min({{d}}/2, {most:g})"
    yield f.at_most(Measure.SPACING, min(f.d / 2, most), Clause("21.4.5.4"), formula)


def frame_building(f: TieFacts) -> Limits:
    if f.ductility != "high":
        return
    most = f.eq.mm(250)
    yield f.at_least(Measure.LEAST_SIDE, f.eq.mm(250), Clause("21.6.1"))
    yield f.at_most(Measure.SIDE_RATIO, 4, Clause("21.6.1"))
    yield shared.end_length(f, f.eq.mm(500), Clause("21.6.4.4"))
    yield shared.end_spacing(f, 3, 6, f.eq.mm(100), Clause("21.6.4.2"))
    formula = f"min(10·{{db}}, {most:g})"
    yield f.at_most(Measure.SPACING, min(10 * f.db, most), Clause("21.6.4.5"), formula)
    if f.round_core:
        clause = Clause("21.6.4.1", U)
        yield shared.spiral_ratio(f, Measure.END_SPIRAL_RATIO, 0.12, math.inf, clause)
    else:
        yield f.at_most(Measure.HELD_SPACING, f.eq.mm(350), Clause("21.6.4"))
        yield from shared.hoop_area(f, 0.09, math.inf, Clause("21.6.4.1"), to_centres=True)


def concrete_shear(f: ShearFacts) -> Expression:
    """The forms for tension and for circles are unconfirmed."""
    confirmed = not f.circular and np.all(f.Nu >= 0)
    return shared.concrete_shear_scaled(f, f.fc, Clause("11.3.1.2", C if confirmed else U))


def joint_strength(f: JointFacts) -> Expression:
    gamma = shared.by_confined_faces(f, *f.eq.pick((1.7, 1.2, 1.0), (5.3, 4.0, 3.2)))
    clause = Clause("21.7", f.eq.pick(U, C))
    return shared.joint_strength(f, 0.85, gamma, f.fc, shared.joint_width(f), clause)


EDITION = Edition(
    name="E.060-2009",
    equation_sets=(SI, MKS),
    block=block,
    Ec=lambda fc, eq: eq.pick(4700, 15_000) * math.sqrt(fc),
    factors=aci318_83.factors,
    phi_clause=Clause("9.3.2"),
    spiral_is_unconfirmed=True,
    deducts_displaced=True,
    eccentricity=replace(aci.ECCENTRICITY, clause=Clause("10.12.3.2")),
    bresler_by_load=True,
    section_limits=(longitudinal_steel,),
    member=MemberRules(
        combinations=Combinations(generate=combinations, clause=Clause("9.2", U)),
        slenderness=SlendernessRules(
            neglect_clause=Clause("10.12, 10.13"),
            braced_clause=Clause("10.12.3"),
            sway_clause=Clause("10.13"),
            sway_methods=("index", "critical"),
            neglect_cap=40,
            sway_neglect=22,
            allows_steel_in_EI=True,
            unconfirmed_methods=("critical", "with-steel"),
            greatest_slenderness=Clause("10.11.5"),
        ),
        shear=ShearRules(
            phi=_SHEAR_PHI,
            greatest_fyt=lambda eq, _: eq.pick(420, 4200),
            concrete=concrete_shear,
            section_limit=lambda f, Vc: shared.shear_limit(
                f, Vc, _SHEAR_PHI, f.eq.pick(0.66, 2.1), Clause("11.5.7.9")
            ),
            least_steel=lambda f: shared.least_shear_steel(f, Clause("11.5.6.2")),
            greatest_spacing=lambda f, Vc: shared.shear_spacing(
                f, f.Vu / _SHEAR_PHI - Vc, Clause("11.5.5")
            ),
            steel_needed_above=0.5,
            spacing_needed_above=0.5,
            steel_clause=Clause("11.5.7"),
        ),
        tie_limits=(ties, wall_building, frame_building),
        frames={
            "medium": FrameRules(
                shear=CapacityShear(clause=Clause("21.4.3", U), amplified_limit=True)
            ),
            "high": FrameRules(
                shear=CapacityShear(
                    clause=Clause("21.6.5.1"),
                    moment_factor=1.25,
                    beam_factor=1.25,
                    drops_concrete=True,
                ),
                strong_column=StrongColumn(clause=Clause("21.6.2.2"), factor=1.2),
                joint=JointRules(steel_factor=1.25, strength=joint_strength),
            ),
        },
    ),
)
