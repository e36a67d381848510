"""ACI 318-25: what changed from 318-19."""

from dataclasses import replace
from functools import partial

import numpy as np

from diin_core.codes import aci
from diin_core.codes.clause import C, Clause, Expression
from diin_core.codes.edition import JointRules, ShearFacts
from diin_core.codes.editions import aci318_19 as earlier
from diin_core.codes.phi import AxialFacts
from diin_core.mechanics.arrays import Array


def phi_limit(f: AxialFacts) -> Array:
    """21.2.2.3: a line in Pn, from the tension φ at 0.1 f'c Ag to the compression φ at balance."""
    line = f.factors.between((f.Pb - f.Pn) / np.maximum(f.Pb - f.tenth, 1e-6))
    return np.where((f.Pb > f.tenth) & (f.Pn >= f.tenth), line, 1.0)


def concrete_shear(f: ShearFacts) -> Expression:
    """22.5.5.1.1 adds a floor."""
    return earlier.concrete_shear(f, floor=f.eq.pick(0.083, 0.265, 1))


# This joint rule and the least f'c are as in 318-19, but confirmed only for this edition.
_INTERMEDIATE = replace(
    earlier.MEMBER.frames["medium"],
    joint=JointRules(steel_factor=1, strength=partial(earlier.joint_strength, phi=0.75)),
)

EDITION = replace(
    earlier.EDITION,
    name="ACI 318-25",
    phi_clause=Clause("21.2.2, 21.2.2.3"),
    phi_limit=phi_limit,
    section_limits=(
        aci.longitudinal_steel,
        partial(aci.concrete_strength, in_psi=C),
        earlier.steel_strength,
    ),
    member=replace(
        earlier.MEMBER,
        shear=replace(earlier.MEMBER.shear, concrete=concrete_shear),
        frames={**earlier.MEMBER.frames, "medium": _INTERMEDIATE},
    ),
)
