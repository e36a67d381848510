"""NTC-Concreto 2017. Most of its medium and high ductility rules are doubtful, and only listed."""

from diin_core.codes import ntc, shared
from diin_core.codes.clause import MKS, SI, C, Clause, D, Equations, U
from diin_core.codes.edition import (
    CaseFactors,
    Combinations,
    Edition,
    FrameRules,
    JointRules,
    MemberRules,
    StressBlock,
)
from diin_core.codes.editions import ntc2004 as earlier
from diin_core.codes.limits import Limits, Measure, SectionFacts, TieFacts
from diin_core.codes.phi import Factors

_SECTION = {"low": "7.3", "medium": "8.3", "high": "9.3"}


def block(fc: float, eq: Equations) -> StressBlock:
    return StressBlock(0.85 * fc, ntc.beta1(fc, eq), Clause("3.5", eq.pick(U, C)))


def factors(spiral: bool, confined: bool) -> Factors:
    return Factors(0.75 if spiral or confined else 0.65, 0.75, 1.0, "step")


def combinations(group: str, _SDS: float) -> list[CaseFactors]:
    return ntc.combinations(1.5, 1.7) if group == "A" else ntc.combinations(1.3, 1.5)


def longitudinal_steel(f: SectionFacts) -> Limits:
    most = 0.04 if f.ductility == "high" else 0.06
    yield from shared.steel_ratio(f, 0.01, most, Clause(_SECTION[f.ductility]))
    yield from ntc.bar_count(f, Clause(_SECTION[f.ductility], U))
    yield shared.bar_clearance(f, 1.5, Clause("7.3", U))


def ties(f: TieFacts) -> Limits:
    yield from ntc.ordinary_ties(f, "7.3")
    if f.ductility != "high":
        yield f.unchecked(Measure.LEAST_SIDE, _SECTION[f.ductility])
    if f.ground_floor and f.ductility == "low":
        yield f.unchecked(Measure.END_LENGTH, "7.3")


def ductile_frame(f: TieFacts) -> Limits:
    if f.ductility == "low":
        return
    number = _SECTION[f.ductility]
    clause = Clause(number, U)
    yield from ntc.ductile_end_length(f, clause)
    yield f.unchecked(Measure.END_SPACING, number)
    if f.ductility == "high":
        yield from ntc.ductile_geometry(f, clause)
        yield from ntc.ductile_confinement(f, 0.09, clause)
    if f.ductility == "medium" or f.is_heavily_loaded:
        yield f.unchecked(Measure.DUCTILE_RULES, number)


EDITION = Edition(
    name="NTC-2017",
    equation_sets=(SI, MKS),
    block=block,
    Ec=ntc.Ec,
    factors=factors,
    phi_clause=Clause("3.7", U),
    deducts_displaced=False,
    eccentricity=ntc.eccentricity(Clause("5.2.1", U)),
    section_limits=(longitudinal_steel,),
    member=MemberRules(
        combinations=Combinations(generate=combinations, clause=Clause("Criterios 3.4")),
        slenderness=earlier.slenderness("3.2.2"),
        shear=earlier.shear("5.3", FR=0.75, share_of_fc=1.0),
        tie_limits=(ties, ductile_frame),
        frames={
            "medium": FrameRules(
                shear=Clause("8.3", D), strong_column=Clause("8.3", D), joint=Clause("8", D)
            ),
            "high": FrameRules(
                shear=Clause("9.3", D),
                strong_column=Clause("9.3", D),
                joint=JointRules(
                    steel_factor=1.25,
                    strength=lambda f: ntc.joint_strength(f, f.fc, 0.75, "9", f.eq.pick(U, C)),
                ),
            ),
        },
    ),
)
