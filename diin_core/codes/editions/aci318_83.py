"""ACI 318-83, section strength only, as Rizo Brenes (1988) sets it out in kgf and cm."""

import math
from dataclasses import replace

import numpy as np

from diin_core.codes import aci
from diin_core.codes.clause import MKS, Clause, Equations, U
from diin_core.codes.edition import Edition, StressBlock
from diin_core.codes.phi import AxialFacts, Factors, lesser_threshold
from diin_core.mechanics.arrays import Array

_GRADE_60 = 413.7  # MPa


def block(fc: float, eq: Equations) -> StressBlock:
    return replace(aci.block(fc, eq), clause=Clause("10.2.7", U))


def factors(spiral: bool, _confined: bool) -> Factors:
    return Factors(0.75, 0.9, 0.85, "axial") if spiral else Factors(0.7, 0.9, 0.8, "axial")


def axial_threshold(f: AxialFacts) -> Array:
    """0.1 f'c Ag for ordinary symmetric sections; otherwise no more than φPb."""
    ordinary = (f.gamma >= 0.7 - 1e-9) & (f.symmetric and f.fy <= _GRADE_60)
    return np.where(ordinary, f.tenth, lesser_threshold(f))


EDITION = Edition(
    name="ACI 318-83",
    equation_sets=(replace(MKS, Es=2_043_200),),
    block=block,
    Ec=lambda fc, _: 15_000 * math.sqrt(fc),
    factors=factors,
    phi_clause=Clause("9.3.2", U),
    deducts_displaced=True,
    eccentricity=replace(aci.ECCENTRICITY, clause=Clause("10.11.5", U)),
    axial_threshold=axial_threshold,
)
