"""A code's separately rounded sets of equations."""

from dataclasses import dataclass
from typing import TypeVar

from diin_core.units import Kind

T = TypeVar("T")

# Powers of force and of length.
_DIMENSIONS = {
    Kind.LENGTH: (0, 1),
    Kind.AREA: (0, 2),
    Kind.AREA_PER_LENGTH: (0, 1),
    Kind.STRESS: (1, -2),
    Kind.FORCE: (1, 0),
    Kind.MOMENT: (1, 1),
}


@dataclass(frozen=True)
class Equations:
    """`length` and `force` are its units, in mm and N."""

    name: str
    units: str
    length: float
    force: float
    Es: float  # in this set's stress unit

    def pick(self, *, SI: T, MKS: T, US: T | None = None) -> T:
        """What the code prints in this set."""
        if self.name == "US" and US is not None:
            return US
        return MKS if self.name == "MKS" else SI

    def mm(self, millimetres: float, inches: float | None = None) -> float:
        """A printed length, in this set's unit."""
        return self.pick(SI=millimetres, MKS=millimetres / 10, US=inches)

    def factor(self, kind: Kind) -> float:
        force, length = _DIMENSIONS.get(kind, (0, 0))
        return self.force**force * self.length**length

    def of(self, value: float, kind: Kind) -> float:
        """From model units, without the noise of the conversion."""
        return float(f"{value / self.factor(kind):.12g}")


SI = Equations("SI", "N, mm, MPa", 1.0, 1.0, 200_000)
MKS = Equations("MKS", "kgf, cm", 10.0, 9.80665, 2_000_000)
US = Equations("US", "lb, in, psi", 25.4, 4.4482216152605, 29_000_000)
