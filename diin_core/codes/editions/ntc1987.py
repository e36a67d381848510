"""NTC-1987 (RCDDF-87), in kgf and cm. "R" numbers the sections of Ramírez Rodríguez's thesis."""

import math

from diin_core.codes import ntc, shared
from diin_core.codes.clause import MKS, Clause, Equations, Expression, U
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
from diin_core.codes.limits import Limits, Measure, SectionFacts, TieFacts
from diin_core.codes.phi import Factors

_FR = 0.8
_SHEAR = Clause("R 4.3.2")


def block(fc: float, _eq: Equations) -> StressBlock:
    nominal = 0.8 * fc
    # The printed line reaches zero at an absurd strength; its peak is held from there on.
    reduced = min(nominal, 656.25)
    stress = 0.85 * nominal if nominal <= 250 else (1.05 - reduced / 1250) * reduced
    return StressBlock(stress, 0.8, Clause("R 2.3.1"))


def factors(spiral: bool, confined: bool) -> Factors:
    """The 0.7 of an unconfined compression failure is unconfirmed."""
    return Factors(0.8 if spiral or confined else 0.7, 0.8, 1.0, "step")


def combinations(group: str, _SDS: float) -> list[CaseFactors]:
    factor = 1.5 if group == "A" else 1.4
    return ntc.combinations(factor, factor, favourable=False)


def longitudinal_steel(f: SectionFacts) -> Limits:
    yield from ntc.steel_ratio_by_yield(f, Clause("R 4.2"), Clause("R 5.3.3"))
    yield from ntc.bar_count(f, Clause("R 4.2", U) if f.round_core else Clause("R 4.2"))
    yield f.unchecked(Measure.BAR_CLEARANCE)
    if f.ductility != "low":
        yield f.at_least(Measure.FC, 200, Clause("R 5.1"))
        yield f.at_most(Measure.FY, 4200, Clause("R 5.1"))


def ties(f: TieFacts) -> Limits:
    yield f.at_least(Measure.LEAST_SIDE, 20, Clause("R 4.2"))
    yield f.at_most(Measure.SIDE_RATIO, 4, Clause("R 4.2"))
    yield from ntc.tie_spacing(f, _SHEAR)
    yield f.at_least(Measure.CLOSEST_SPACING, 5, _SHEAR)
    yield f.unchecked(Measure.SPIRAL_RATIO if f.spiral else Measure.FREE_BARS)
    yield f.unchecked(Measure.COVER)
    yield f.unchecked(Measure.SPLICES)


def ductile_frame(f: TieFacts) -> Limits:
    if f.ductility == "low":
        return
    clause = Clause("R 5.3.4")
    yield from ntc.ductile_geometry(f, Clause("R 5.3.1"))
    yield from ntc.ductile_end_length(f, clause)
    yield f.at_least(Measure.TIE_DIAMETER, 0.95, clause)
    yield f.at_most(Measure.END_SPACING, min(f.bmin / 4, 10), clause, "min({bmin}/4, 10)")
    yield f.unchecked(Measure.DOUBLED_AXIAL, "R 5.3.2")
    if f.round_core:
        yield f.unchecked(Measure.END_SPIRAL_RATIO)
    else:
        yield from shared.hoop_area(f, 0.12, 4200, clause, to_centres=True)


def concrete_shear(f: ShearFacts) -> Expression:
    """p is over the gross area, as in the worked example."""
    F, p = 0.8 * f.fc, f.As / f.Ag
    share, text = (0.2 + 30 * p, "(0.2 + 30·{p})") if p < 0.01 else (0.5, "0.5")
    value = share * math.sqrt(F) * f.bw * f.d
    clause = Clause(_SHEAR.number, U) if f.circular else _SHEAR
    base = f.express(value, text + "·√{fcs}·{bw}·{d}", clause, p=p, fcs=F)
    return ntc.with_axial_load(f, base, F, 1.0, block(f.fc, f.eq).stress)


def joint_strength(f: JointFacts) -> Expression:
    gamma = 5.5 if f.confinement == "four" else 4.5
    return shared.joint_strength(f, _FR, gamma, 0.8 * f.fc, ntc.joint_width(f), Clause("R 5.4.3"))


_DUCTILE = FrameRules(
    shear=CapacityShear(clause=Clause("R 5.3.5"), beam_factor=1.5, beams_govern=True),
    strong_column=StrongColumn(clause=Clause("R 5.3.2"), factor=1.5, design_moments=True),
    joint=JointRules(steel_factor=1.25, strength=joint_strength),
)

EDITION = Edition(
    name="NTC-1987",
    equation_sets=(MKS,),
    block=block,
    Ec=ntc.Ec,
    factors=factors,
    phi_clause=Clause("R 3.2", U),
    deducts_displaced=False,
    eccentricity=ntc.eccentricity(Clause("R 4.1.2")),
    section_limits=(longitudinal_steel,),
    member=MemberRules(
        combinations=Combinations(
            generate=combinations,
            clause=Clause("R 4.1.2"),
        ),
        slenderness=SlendernessRules(
            neglect_clause=Clause("R 3.1.4"),
            braced_clause=Clause("R 3.2"),
            sway_clause=Clause("R 3.2"),
            sway_methods=("stiffness",),
            buckling_factor=None,
            braced_in_sway="on-gravity",
        ),
        shear=ShearRules(
            phi=_FR,
            greatest_fyt=ntc.grade_42,
            concrete=concrete_shear,
            section_limit=lambda f, _: ntc.shear_limit(f, 0.8 * f.fc, _FR, _SHEAR),
            least_steel=lambda f: f.express(
                3.5 * f.bw / (_FR * f.fyt), "3.5·{bw}/({FR}·{fyt})", _SHEAR, FR=_FR
            ),
            greatest_spacing=lambda f, _: ntc.shear_spacing(f, 0.8 * f.fc, _FR, _SHEAR),
            steel_needed_above=1,
            spacing_needed_above=1,
            steel_clause=_SHEAR,
        ),
        tie_limits=(ties, ductile_frame),
        frames={"medium": _DUCTILE, "high": _DUCTILE},
    ),
)
