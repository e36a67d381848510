"""A column's loads as arrays."""

from collections.abc import Sequence
from operator import attrgetter

import numpy as np

from diin_core.mechanics.arrays import Array, Mask
from diin_core.model.loads import Load

# The shear that goes with the moment about each axis.
SHEAR_OF = {"x": "Vy", "y": "Vx"}


class LoadArrays:
    """End values have shape (2, N): top, then bottom."""

    def __init__(self, loads: Sequence[Load]) -> None:
        self.loads = loads
        self.P = self._ends("P")
        self.M = {axis: self._ends(f"M{axis}") for axis in "xy"}

    def __len__(self) -> int:
        return len(self.loads)

    def _column(self, field: str) -> Array:
        """None becomes NaN."""
        return np.array(list(map(attrgetter(field), self.loads)), dtype=float)

    def _ends(self, field: str) -> Array:
        top, bottom = self._column(field), self._column(f"{field}_bottom")
        return np.array([top, np.where(np.isnan(bottom), top, bottom)])

    def sway_part(self, axis: str) -> Array:
        top, bottom = self._column(f"M{axis}_sway"), self._column(f"M{axis}_sway_bottom")
        # With no bottom moment given, the bottom repeats the top in every respect.
        repeats = np.isnan(self._column(f"M{axis}_bottom")) & np.isnan(bottom)
        given = np.array([top, np.where(repeats, top, bottom)])
        return np.where(np.isnan(given), self.M[axis], given)

    def shear(self, axis: str, lu: float) -> Array:
        """The size of the shear that goes with the moment about `axis`; NaN where unknown."""
        implied = np.abs(self.M[axis][0] - self._column(f"M{axis}_bottom")) / lu
        given = np.abs(self._column(SHEAR_OF[axis]))
        return np.where(np.isnan(given), implied, given)

    def seismic(self) -> Mask:
        """Which loads the seismic rules use: all of them, if none is marked."""
        marked = self._column("seismic") > 0
        return np.asarray(marked if marked.any() else ~marked)

    @property
    def has_seismic(self) -> bool:
        return any(load.seismic for load in self.loads)
