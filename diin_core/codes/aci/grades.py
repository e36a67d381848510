"""Bar grades."""

from diin_core.codes.equations import Equations
from diin_core.codes.rules import Printed
from diin_core.codes.tolerance import exceeds

GRADE_60 = Printed(SI=420, MKS=4200, US=60_000)
GRADE_80 = Printed(SI=550, MKS=5600, US=80_000)
GRADE_100 = Printed(SI=690, MKS=7000, US=100_000)

# 60 ksi and 420 MPa are both a little over 4200 kgf/cm², and are still Grade 60.
_SPREAD = 1.025


def is_above(grade: Printed, fy: float, eq: Equations) -> bool:
    return bool(exceeds(fy, _SPREAD * grade.of(eq)))


def reaches(grade: Printed, fy: float, eq: Equations) -> bool:
    return bool(exceeds(_SPREAD * fy, grade.of(eq)))
