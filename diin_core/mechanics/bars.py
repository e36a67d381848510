"""Bar sizes, and bars placed in a section."""

import math
import tomllib
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from diin_core.mechanics.arrays import Array
from diin_core.shipped import RESOURCES

STEEL_DENSITY = 7.85e-6  # kg/mm³


@dataclass(frozen=True)
class BarSize:
    name: str
    diameter: float
    area: float

    @staticmethod
    def of_area(area: float) -> "BarSize":
        return BarSize("", math.sqrt(4 * area / math.pi), area)


@cache
def bar_tables() -> dict[str, dict[str, BarSize]]:
    """Each table's sizes by name, smallest first."""
    tables = tomllib.loads((RESOURCES / "bars.toml").read_text(encoding="utf-8"))
    return {
        name: {size: _size(size, table["unit"], *row) for size, row in table["sizes"].items()}
        for name, table in tables.items()
    }


def _size(name: str, unit: float, diameter: float, area: float | None = None) -> BarSize:
    return BarSize(name, diameter * unit, (area or math.pi * diameter**2 / 4) * unit**2)


@dataclass(frozen=True, eq=False)
class Bars:
    """Centres, as (x, y) rows from the gross concrete centroid, with areas and diameters."""

    points: Array
    area: Array
    diameter: Array

    def __len__(self) -> int:
        return len(self.area)

    @cached_property
    def total_area(self) -> float:
        return float(self.area.sum())

    @property
    def Ix(self) -> float:
        return float(self.area @ self.points[:, 1] ** 2)

    @property
    def Iy(self) -> float:
        return float(self.area @ self.points[:, 0] ** 2)

    def scaled(self, factor: float) -> "Bars":
        """The same pattern with every area multiplied."""
        return Bars(self.points, self.area * factor, self.diameter * math.sqrt(factor))

    def clear_distances(self) -> Array:
        """Face to face between each pair of bars; infinite from a bar to itself."""
        x, y = self.points.T
        gaps: Array = np.hypot(x[:, None] - x, y[:, None] - y)
        gaps -= (self.diameter[:, None] + self.diameter) / 2
        np.fill_diagonal(gaps, np.inf)
        return gaps

    @cached_property
    def is_symmetric(self) -> bool:
        """Whether each bar has an equal one opposite it through the centroid."""
        x, y = self.points.T
        opposite = np.hypot(x[:, None] + x, y[:, None] + y) < 0.5
        equal = np.isclose(self.area[:, None], self.area, rtol=1e-3)
        return bool((opposite & equal).any(axis=1).all())
