"""ACI 318-19: what changed from 318-14."""

from dataclasses import replace
from functools import partial

from diin_core.codes import aci, shared
from diin_core.codes.clause import C, Clause, Expression, U
from diin_core.codes.edition import (
    Combinations,
    JointFacts,
    JointRules,
    MemberRules,
    ShearFacts,
    StrongColumn,
)
from diin_core.codes.editions import aci318_14 as earlier
from diin_core.codes.limits import Limits, Measure, SectionFacts, TieFacts
from diin_core.codes.phi import Factors

_JOINT_GAMMA = {24: (2.0, 6.4), 20: (1.7, 5.3), 15: (1.2, 4.0), 12: (1.0, 3.2), 8: (0.7, 2.1)}


def factors(spiral: bool, confined: bool) -> Factors:
    return replace(earlier.factors(spiral, confined), transition="ety+0.003")


def steel_strength(f: SectionFacts) -> Limits:
    most = aci.grade(f.eq, 100 if f.ductility == "low" else 80)
    yield f.at_most(Measure.FY, most, Clause("20.2.2.4", U))


def intermediate_frame(f: TieFacts) -> Limits:
    if f.ductility == "medium" and not f.spiral:
        bars, most = (6, f.eq.mm(150, 6)) if aci.is_above_grade_60(f) else (8, f.eq.mm(200, 8))
        yield shared.end_spacing(f, 2, bars, most, Clause("18.4.3.3"))
        yield shared.end_length(f, f.eq.mm(450, 18), Clause("18.4.3.3"))


def special_frame(f: TieFacts) -> Limits:
    return aci.special_frame(f, 5 if aci.is_above_grade_60(f) else 6)


def concrete_shear(f: ShearFacts, floor: float = 0) -> Expression:
    """Table 22.5.5.1, rows (a) and (c)."""
    enough_ties = f.Av_s >= aci.least_shear_steel(f).value
    basic, ceiling = f.eq.pick((0.17, 0.42), (0.53, 1.33), (2, 5))
    # Row (c) takes the outer layer as As, and the floor is confirmed only in psi.
    confirmed = enough_ties and (not floor or f.eq.name == "US")
    clause = Clause("22.5.5.1", C if confirmed else U)
    return shared.concrete_shear_added(
        f, aci.fc_for_shear(f), enough_ties, floor, ceiling, basic, clause
    )


def joint_strength(
    f: JointFacts, phi: float, seismic: bool = True, confirmed: bool = True
) -> Expression:
    """Tables 18.8.4.3 and 15.4.2.3: a step down for each of three conditions that is not met."""
    steps = (20, 15, 12, 8) if seismic else (24, 20, 15, 12)
    # Transverse beams on both sides are certain only with all four faces confined.
    psi = steps[(not f.column_continuous) + (not f.beam_continuous) + (f.confinement != "four")]
    clause = Clause("18.8.4.3" if seismic else "15", aci.unless_mks(f.eq)).unconfirmed(
        not confirmed
    )
    gamma = f.eq.pick(*_JOINT_GAMMA[psi], psi)
    return shared.joint_strength(f, phi, gamma, f.fc, shared.joint_width(f), clause)


MEMBER = MemberRules(
    combinations=Combinations(generate=aci.combinations, clause=Clause("5.3.1", U)),
    slenderness=replace(
        earlier.SLENDERNESS, neglect_clause=Clause("6.2.5.1"), greatest_growth=Clause("6.2.5.3")
    ),
    shear=replace(
        earlier.SHEAR,
        greatest_fyt=lambda eq, ductility: aci.grade(eq, 80 if ductility == "high" else 60),
        concrete=concrete_shear,
        steel_clause=Clause("22.5.8.5.3"),
        biaxial_clause=Clause("22.5.1.11"),
    ),
    tie_limits=(
        partial(aci.cover, number="20.5.1.3.1"),
        aci.ties,
        aci.spirals,
        intermediate_frame,
        special_frame,
    ),
    frames={
        "low": replace(
            earlier.FRAMES["low"],
            joint=JointRules(
                steel_factor=1, strength=partial(joint_strength, phi=0.75, seismic=False)
            ),
        ),
        "medium": replace(
            earlier.FRAMES["medium"],
            joint=JointRules(
                steel_factor=1, strength=partial(joint_strength, phi=0.75, confirmed=False)
            ),
        ),
        "high": replace(
            earlier.FRAMES["high"],
            strong_column=StrongColumn(
                clause=Clause("18.7.3.2"), factor=1.2, roof_exempt_below=0.1
            ),
            joint=JointRules(steel_factor=1.25, strength=partial(joint_strength, phi=0.85)),
        ),
    },
)

EDITION = replace(
    earlier.EDITION,
    name="ACI 318-19",
    factors=factors,
    greatest_fy_in_P0=lambda eq: aci.grade(eq, 80),
    section_limits=(aci.longitudinal_steel, aci.concrete_strength, steel_strength),
    member=MEMBER,
)
