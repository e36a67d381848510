"""ACI 318-14: how it differs from 318-19."""

from dataclasses import replace
from functools import partial

from diin_core.codes import conditions as when
from diin_core.codes import rules, topics
from diin_core.codes.aci import general, seismic
from diin_core.codes.aci.general import IN_MKS
from diin_core.codes.aci.grades import GRADE_60, GRADE_80
from diin_core.codes.clause import UNCONFIRMED
from diin_core.codes.common import bond, joints, shear
from diin_core.codes.editions import aci318_19
from diin_core.codes.expression import Expression
from diin_core.codes.facts import ShearFacts, TieFacts
from diin_core.codes.register import Gap, Provision, amended, ductile, unconfirmed


def concrete_shear(f: ShearFacts) -> Expression:
    return shear.concrete_scaled(f, tension_stress=f.eq.pick(SI=3.5, MKS=35, US=500))


def intermediate_spacing(f: TieFacts) -> Expression:
    most = f.eq.mm(300, inches=12)
    formula = f"min({{bmin}}/2, 8·{{db}}, 24·{{dbt}}, {most:g})"
    return f.express(min(f.bmin / 2, 8 * f.db, 24 * f.dbt, most), formula)


_SPECIAL_JOINT = rules.JointShear(
    steel_factor=joints.BEAM_OVERSTRENGTH, strength=joints.strength_by_faces, circle_as_square=True
)
_NOT_SPECIAL = when.at("low", "medium", "gravity", "gravity-checked")

_REGISTER = amended(
    aci318_19.EDITION.register,
    Provision("21.2.2", topics.PHI, general.phi("0.005")),
    Provision("22.5.6.1, 22.5.7.1", topics.CONCRETE_SHEAR, concrete_shear),
    Provision("22.5.10.5.3", topics.SHEAR, general.SHEAR_PHI),
    Provision("15.2.3", topics.JOINT_SHEAR, Gap.UNKNOWN, _NOT_SPECIAL & when.JOINT),
    Provision("15.4", topics.JOINT_SPACING, Gap.UNKNOWN, when.MEDIUM),
    Provision("15.4", topics.JOINT_SPACING, Gap.UNKNOWN, _NOT_SPECIAL & when.JOINT),
    *unconfirmed(
        Provision("20.2.2.4", topics.MOST_FY, GRADE_80),
        Provision("20.2.2.4", topics.MOST_FY, GRADE_60, seismic.AS_SPECIAL),
        Provision("20.2.2.4", topics.SHEAR_FYT, GRADE_60),
        Provision("25.4.2.3", topics.DEVELOPMENT, partial(general.development, by_grade=False)),
        Provision(
            "10.7.5.2.1, 25.5.5.1",
            topics.COMPRESSION_LAP,
            partial(bond.compression_lap, in_weak_concrete=4 / 3),
        ),
    ),
    *ductile(
        Provision("18.4.3.3", topics.END_SPACING, intermediate_spacing, seismic.HOOPED),
        Provision(
            "18.4.3.6", topics.MIDDLE_SPACING, intermediate_spacing, seismic.SPIRAL_UNDER_WALL
        ),
        Provision(
            "18.7.3.2",
            topics.STRONG_COLUMN,
            replace(seismic.STRONG_COLUMN, roof_exempt_below=None),
            when.HIGH,
        ),
        Provision("18.8.4.1", topics.JOINT_SHEAR, _SPECIAL_JOINT, when.HIGH, unconfirmed_in=IN_MKS),
        Provision("18.8.3", topics.JOINT_SPACING, seismic.joint_spacing, when.HIGH, UNCONFIRMED),
        Provision(
            "18.8.5.1", topics.JOINT_HOOK, seismic.hook_length, when.HIGH & when.JOINT, UNCONFIRMED
        ),
        # Only 318-25's wording of 18.14.3.2 was read, and it is the lighter one.
        Provision("18.14.3.2", topics.DUCTILE_TIES, Gap.UNKNOWN, seismic.WITHIN_DRIFT),
    ),
    without=(
        topics.FY_IN_P0,
        topics.MOST_FY,
        topics.SHEAR_FYT,
        topics.CONCRETE_SHEAR_FEW_TIES,
        topics.BIAXIAL_SHEAR,
        topics.BOND_HEIGHT,
        topics.LAP_TIES,
        topics.STRONG_BAR_TIES,
        topics.JOINT_SHEAR,
        topics.JOINT_SPACING,
        topics.JOINT_LAYERS,
        topics.JOINT_HOOK,
        topics.SQUAT_JOINT,
    ),
    numbers={
        "6.2.5.1": "6.2.5",
        "6.2.5.3": "6.2.6",
        "10.7.6.1.5, 10.7.6.1.6": "10.7.6.1.6",
        "15.3.2, 15.3.3": "15.4",
        "15.5": "15.3",
        "18.7.4.4": "18.7.4.3",
        "18.8.2.3(c)": "18.8.2.4",
        "20.5.1.3.1": "20.6.1.3.1",
        "20.5.1.3.5": "20.6.1.3.4",
    },
)

EDITION = replace(aci318_19.EDITION, name="ACI 318-14", register=_REGISTER)
