"""ACI 318-14."""

from functools import partial

from diin_core.codes import aci, shared
from diin_core.codes.clause import MKS, SI, US, Clause, Expression, U
from diin_core.codes.edition import (
    CapacityShear,
    Combinations,
    Edition,
    FrameRules,
    JointFacts,
    JointRules,
    MemberRules,
    ShearFacts,
    ShearRules,
    SlendernessRules,
    StrongColumn,
)
from diin_core.codes.limits import Limits, Measure, SectionFacts, TieFacts
from diin_core.codes.phi import Factors


def factors(spiral: bool, _confined: bool) -> Factors:
    """Tables 21.2.2 and 22.4.2.1."""
    return Factors(0.75, 0.9, 0.85, "0.005") if spiral else Factors(0.65, 0.9, 0.8, "0.005")


def steel_strength(f: SectionFacts) -> Limits:
    most = aci.grade(f.eq, 60 if f.ductility == "high" else 80)
    yield f.at_most(Measure.FY, most, Clause("20.2.2.4", U))


def intermediate_frame(f: TieFacts) -> Limits:
    if f.ductility == "medium" and not f.spiral:
        yield shared.end_spacing(f, 2, 8, f.eq.mm(300, 12), Clause("18.4.3.3", U))
        yield f.at_most(Measure.END_SPACING, 24 * f.dbt, Clause("18.4.3.3", U), "24·{dbt}")
        yield shared.end_length(f, f.eq.mm(450, 18), Clause("18.4.3.3"))


def concrete_shear(f: ShearFacts) -> Expression:
    return shared.concrete_shear_scaled(f, aci.fc_for_shear(f), Clause("22.5.6.1, 22.5.7.1"))


def joint_strength(f: JointFacts) -> Expression:
    row = f.eq.pick((1.7, 1.2, 1.0), (5.3, 4.0, 3.2), (20, 15, 12))
    clause = Clause("18.8.4.1", U)
    gamma = shared.by_confined_faces(f, *row)
    return shared.joint_strength(f, 0.85, gamma, f.fc, shared.joint_width(f), clause)


SLENDERNESS = SlendernessRules(
    neglect_clause=Clause("6.2.5"),
    braced_clause=Clause("6.6.4.5"),
    sway_clause=Clause("6.6.4.6"),
    sway_methods=("index", "critical"),
    neglect_cap=40,
    sway_neglect=22,
    approximate_radius=False,
    least_Cm=0,
    unit_Cm_at_minimum=False,
    braced_in_sway="always",
    allows_steel_in_EI=True,
    greatest_growth=Clause("6.2.6"),
)

SHEAR = ShearRules(
    phi=aci.SHEAR_PHI,
    greatest_fyt=lambda eq, _: aci.grade(eq, 60),
    concrete=concrete_shear,
    section_limit=aci.shear_limit,
    least_steel=aci.least_shear_steel,
    greatest_spacing=aci.shear_spacing,
    steel_needed_above=0.5,
    spacing_needed_above=0.5,
    steel_clause=Clause("22.5.10.5.3", U),
)

FRAMES = {
    "low": FrameRules(
        shear=CapacityShear(clause=Clause("18.3.3"), amplified_limit=True, short_columns_only=True)
    ),
    "medium": FrameRules(shear=CapacityShear(clause=Clause("18.4.3.1"), amplified_limit=True)),
    "high": FrameRules(
        shear=CapacityShear(
            clause=Clause("18.7.6.1"),
            steel_factor=1.25,
            beam_factor=1.25,
            drops_concrete=True,
            lower_phi=Clause("21.2.4.1"),
        ),
        strong_column=StrongColumn(clause=Clause("18.7.3.2"), factor=1.2),
        joint=JointRules(steel_factor=1.25, strength=joint_strength),
    ),
}

EDITION = Edition(
    name="ACI 318-14",
    equation_sets=(SI, MKS, US),
    block=aci.block,
    Ec=aci.Ec,
    factors=factors,
    phi_clause=Clause("21.2.2"),
    deducts_displaced=True,
    eccentricity=aci.ECCENTRICITY,
    section_limits=(aci.longitudinal_steel, aci.concrete_strength, steel_strength),
    member=MemberRules(
        combinations=Combinations(generate=aci.combinations, clause=Clause("5.3.1", U)),
        slenderness=SLENDERNESS,
        shear=SHEAR,
        tie_limits=(
            partial(aci.cover, number="20.6.1.3.1"),
            aci.ties,
            aci.spirals,
            intermediate_frame,
            aci.special_frame,
        ),
        frames=FRAMES,
    ),
)
