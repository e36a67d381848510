"""Strength reduction factors. Forces are nominal, in any one unit, compression positive."""

from dataclasses import dataclass

import numpy as np

from diin_core.mechanics.arrays import Array

LIGHT_LOAD = 0.1  # of f'c·Ag: below it, codes take a member for a beam


@dataclass(frozen=True)
class Factors:
    compression: float
    tension: float
    cap: float
    transition: str  # "0.005", "ety+0.003", "step" or "axial"

    def tension_controlled_strain(self, ety: float) -> float:
        """A transition by axial load has no such strain; 0.005 marks the usual point."""
        if self.transition == "step":
            return ety
        return ety + 0.003 if self.transition == "ety+0.003" else max(0.005, ety)

    def between(self, share: Array) -> Array:
        return self.compression + (self.tension - self.compression) * np.clip(share, 0, 1)


@dataclass(frozen=True)
class AxialFacts:
    """For rules that go by axial load. Pb and gamma belong to each state's neutral axis."""

    factors: Factors
    Pn: Array
    Pb: Array
    tenth: float  # LIGHT_LOAD·f'c·Ag
    gamma: Array  # distance between the outer bars over the depth
    symmetric: bool
    fy: float  # MPa


def by_strain(factors: Factors, et: Array, ety: float) -> Array:
    """ACI table 21.2.2; a step where the transition has no width (NTC-2017 3.7)."""
    width = factors.tension_controlled_strain(ety) - ety
    if width > 0:
        return factors.between((et - ety) / width)
    # The balanced state itself is a compression failure, whatever rounding did to it.
    return factors.between(np.sign(et - ety * (1 + 1e-11)))


def by_axial_load(factors: Factors, Pn: Array, threshold: Array) -> Array:
    """E.060 9.3.2: φ rises in a line as φPn falls from `threshold` to zero, solved for φ."""
    rise = factors.tension - factors.compression
    reach = np.maximum(threshold, 1e-6)
    share = np.clip(Pn / reach, 0, 1 / factors.compression)
    return np.asarray(factors.tension / (1 + rise * share))


def lesser_threshold(f: AxialFacts) -> Array:
    """The lesser of 0.1 f'c Ag and φPb."""
    return np.minimum(f.tenth, f.factors.compression * f.Pb)
