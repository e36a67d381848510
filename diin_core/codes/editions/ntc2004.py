"""NTC-Concreto 2004. Concrete enters through f*c = 0.8 f'c."""

from diin_core.codes import ntc, shared
from diin_core.codes.clause import MKS, SI, Clause, D, Equations, U
from diin_core.codes.edition import (
    CapacityShear,
    CaseFactors,
    Combinations,
    Edition,
    FrameRules,
    JointRules,
    MemberRules,
    ShearRules,
    SlendernessRules,
    StressBlock,
    StrongColumn,
)
from diin_core.codes.limits import Limits, Measure, SectionFacts, TieFacts
from diin_core.codes.phi import Factors


def block(fc: float, eq: Equations) -> StressBlock:
    return StressBlock(0.68 * fc, ntc.beta1(0.8 * fc, eq), Clause("2.1", U))


def factors(spiral: bool, confined: bool) -> Factors:
    return Factors(0.8 if spiral or confined else 0.7, 0.8, 1.0, "step")


def combinations(group: str, _SDS: float) -> list[CaseFactors]:
    factor = 1.5 if group == "A" else 1.4
    return ntc.combinations(factor, factor)


def longitudinal_steel(f: SectionFacts) -> Limits:
    yield from ntc.steel_ratio_by_yield(f, Clause("6.2", U), Clause("7.3", U))
    yield from ntc.bar_count(f, Clause("6.2", U))
    yield shared.bar_clearance(f, 1.5, Clause("6.2", U))


def ties(f: TieFacts) -> Limits:
    yield f.at_least(Measure.LEAST_SIDE, f.eq.mm(200), Clause("6.2", U))
    yield from ntc.ordinary_ties(f, "6.2")


def ductile_frame(f: TieFacts) -> Limits:
    if f.ductility == "low":
        return
    clause = Clause("7.3", U)
    yield from ntc.ductile_geometry(f, clause)
    yield from ntc.ductile_end_length(f, clause)
    yield f.at_least(Measure.TIE_DIAMETER, f.eq.mm(9.5), clause)
    yield shared.end_spacing(f, 4, 6, f.eq.mm(100), clause)
    yield from ntc.ductile_confinement(f, 0.09, clause)


def slenderness(number: str) -> SlendernessRules:
    clause = Clause(number, U)
    return SlendernessRules(
        neglect_clause=clause,
        braced_clause=clause,
        sway_clause=clause,
        sway_methods=("index",),
        greatest_slenderness=clause,
    )


def shear(number: str, FR: float, share_of_fc: float) -> ShearRules:
    clause = Clause(number, U)
    return ShearRules(
        phi=FR,
        greatest_fyt=ntc.grade_42,
        concrete=lambda f: ntc.concrete_shear(f, share_of_fc * f.fc, FR, clause),
        section_limit=lambda f, _: ntc.shear_limit(f, share_of_fc * f.fc, FR, clause),
        least_steel=lambda f: ntc.least_shear_steel(f, share_of_fc * f.fc, clause),
        greatest_spacing=lambda f, _: ntc.shear_spacing(f, share_of_fc * f.fc, FR, clause),
        steel_needed_above=1,
        spacing_needed_above=1,
        steel_clause=clause,
        circle=ntc.circle_as_gross_area,
    )


_DUCTILE = FrameRules(
    shear=CapacityShear(
        clause=Clause("7.3", U), beam_factor=1.5, beams_govern=True, drops_concrete=True
    ),
    strong_column=StrongColumn(clause=Clause("7.3", U), factor=1.5, roof_exempt_below=float("inf")),
    joint=JointRules(
        steel_factor=1.25, strength=lambda f: ntc.joint_strength(f, 0.8 * f.fc, 0.8, "7.4", U)
    ),
)

EDITION = Edition(
    name="NTC-2004",
    equation_sets=(SI, MKS),
    block=block,
    Ec=ntc.Ec,
    factors=factors,
    phi_clause=Clause("1.7", U),
    deducts_displaced=False,
    eccentricity=ntc.eccentricity(Clause("2.3.1", U)),
    section_limits=(longitudinal_steel,),
    member=MemberRules(
        combinations=Combinations(generate=combinations, clause=Clause("Criterios", U)),
        slenderness=slenderness("1.4.2"),
        shear=shear("2.5", FR=0.8, share_of_fc=0.8),
        tie_limits=(ties, ductile_frame),
        frames={"low": FrameRules(joint=Clause("6.2", D)), "medium": _DUCTILE, "high": _DUCTILE},
    ),
)
