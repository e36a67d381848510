"""Every limit, worked by hand for the column in facts.py. Values are (SI, MKS, US).

A list holds the several limits that one edition sets on one measure, in any order.
"""

import pytest
from pytest import approx

from diin_core.checks.bounds import bounds
from diin_core.codes.measures import Zone
from tests.codes.facts import case_name, each_set, in_set, rulebook, tie_facts

A14, NEW, N87, N04, N17, N23, E60 = (
    "ACI 318-14",
    ["ACI 318-19", "ACI 318-25"],
    "NTC-1987",
    "NTC-2004",
    "NTC-2017",
    "NTC-2023",
    "E.060-2009",
)
ACI = [A14, *NEW]
LOW, MEDIUM, HIGH = {}, {"level": "medium"}, {"level": "high"}
ROUND = {"round_core": True}
SPIRAL = ROUND | {"spiral": True}
HEAVY = {"Pu": (3e6, 3e5, 6e5), "Pu_seismic": (3e6, 3e5, 6e5)}
GRADE_80 = {"fy": (550, 5600, 80_000)}
BIG_BARS = {"db_max": (36, 3.6, 1.41)}
BIG_CORE = {"Ach": (216_000, 2160, 350)}
GROUND = {"ground_floor": True}

# Ag/Ach − 1 is 0.442308 (US 0.406593), and f'c/fyt is 1/15. The NTC cap fyt at 412 MPa.
AT_LEAST = [
    ([*ACI, N17, N23, E60], LOW, "STEEL_RATIO", [0.01]),
    ([*ACI, N87, N04, N17, N23, E60], HIGH, "STEEL_RATIO", [0.01]),
    ([N87, N04], LOW, "STEEL_RATIO", [0.0047619]),
    ([*ACI, N87, N04, N17, N23, E60], LOW, "BAR_COUNT", [4]),
    ([*ACI, N87, N04, N17, N23, E60], SPIRAL, "BAR_COUNT", [6]),
    (ACI, ROUND | HIGH, "BAR_COUNT", [6]),
    ([*ACI, N04, N17, N23, E60], LOW, "BAR_CLEARANCE", [(40, 4, 1.5)]),
    ([*ACI, N04, N17, N23, E60], BIG_BARS, "BAR_CLEARANCE", [(54, 5.4, 2.115)]),
    (ACI, {"dagg": (39, 3.9, 1.5)}, "BAR_CLEARANCE", [(52, 5.2, 2)]),
    ([N04, N17, N23], {"dagg": (40, 4)}, "BAR_CLEARANCE", [(60, 6)]),
    (ACI, LOW, "FC", [(17, 175, 2500)]),
    ([*ACI, E60], HIGH, "FC", [(21, 210, 3000)]),
    (N87, HIGH, "FC", [200]),
    (ACI, LOW, "COVER", [(40, 4, 1.5)]),
    (ACI, {"exposure": "exposed"}, "COVER", [(40, 4, 1.5)]),
    ([*ACI, E60], {"exposure": "exposed"}, "BAR_COVER", [(50, 5, 2)]),
    (ACI, {"exposure": "exposed", "db_max": (15.9, 1.59, 0.625)}, "BAR_COVER", [(40, 4, 1.5)]),
    (ACI, {"exposure": "ground"}, "COVER", [(75, 7.5, 3)]),
    ([*ACI, N23, E60], LOW, "TIE_DIAMETER", [(9.5, 0.95, 0.375)]),
    ([*ACI, N23, E60], BIG_BARS, "TIE_DIAMETER", [(12.7, 1.27, 0.5)]),
    ([*ACI, N23], BIG_BARS | SPIRAL, "TIE_DIAMETER", [(9.5, 0.95, 0.375)]),
    (E60, {"db_max": (15.9, 1.59)}, "TIE_DIAMETER", [(8, 0.8)]),
    ([N04, N17], LOW, "TIE_DIAMETER", [(7.9, 0.79)]),
    (N04, HIGH, "TIE_DIAMETER", [(9.5, 0.95)]),
    (N87, HIGH, "TIE_DIAMETER", [0.95]),
    ([N04, N17], LOW, "TIE_AREA", [(29.452, 0.29452)]),
    (ACI, LOW, "CLOSEST_GAP", [(24, 2.4, 1)]),
    (ACI, SPIRAL, "CLOSEST_GAP", [(25, 2.5, 1)]),
    ([N04, N17, N23], SPIRAL, "CLOSEST_GAP", [(27, 2.7)]),
    (E60, SPIRAL, "CLOSEST_GAP", [(25, 2.5)]),
    ([N04, N17], LOW, "CLOSEST_SPACING", [(60, 6)]),
    (N87, LOW, "CLOSEST_SPACING", [5]),
    ([*ACI, N23, E60], SPIRAL, "SPIRAL_RATIO", [(0.013269, 0.013269, 0.012198)]),
    ([N04, N17], SPIRAL, "SPIRAL_RATIO", [(0.013527, 0.013269)]),
    ([N04, N17], SPIRAL | BIG_CORE, "SPIRAL_RATIO", [(0.0081553, 0.008)]),
    ([*ACI, E60], HIGH | ROUND | BIG_CORE, "END_SPIRAL_RATIO", [0.008]),
    (
        ACI,
        HIGH | ROUND | HEAVY,
        "END_SPIRAL_RATIO",
        [(0.013269, 0.013269, 0.012198), (0.015024, 0.015024, 0.012821)],
    ),
    ([N04, N17], HIGH | ROUND, "END_SPIRAL_RATIO", [(0.013527, 0.013269)]),
    (ACI, HIGH, "CONFINEMENT_X", [(4.6, 0.46, 0.170769)]),
    (ACI, HIGH | BIG_CORE, "CONFINEMENT_Y", [(1.92, 0.192, 0.078)]),
    (
        ACI,
        HIGH | HEAVY,
        "CONFINEMENT_Y",
        [(2.83077, 0.283077, 0.105714), (3.66300, 0.366300, 0.126984)],
    ),
    # kf = 1.1 at 87.5 MPa, 875 kgf/cm² and 12,500 psi.
    (
        ACI,
        HIGH | {"fc": (87.5, 875, 12_500)},
        "CONFINEMENT_Y",
        [(8.84615, 0.884615, 0.330357), (1.34310, 0.134310, 0.046561)],
    ),
    ([N04, N17], HIGH, "CONFINEMENT_X", [(4.68932, 0.46)]),
    (E60, HIGH, "CONFINEMENT_X", [(4.51154, 0.451154)]),
    (N87, HIGH | BIG_CORE, "CONFINEMENT_X", [0.408]),
    (ACI, LOW, "END_LENGTH", []),
    ([*ACI, E60], MEDIUM, "END_LENGTH", [(700, 70, 28)]),
    (ACI, HIGH | {"lu": 1, "bmax": 1}, "END_LENGTH", [(450, 45, 18)]),
    (E60, HIGH | {"lu": 1, "bmax": 1}, "END_LENGTH", [(500, 50)]),
    ([N87, N04, N17, N23], {"lu": 1, "bmax": 1}, "END_LENGTH", [(600, 60)]),
    ([N87, N04, N17], HIGH | GROUND, "END_LENGTH", [(2100, 210)]),
    (N23, GROUND, "END_LENGTH", [(2100, 210)]),
    ([*ACI, N17, N23], HIGH, "LEAST_SIDE", [(300, 30, 12)]),
    ([N87, N04], HIGH, "LEAST_SIDE", [(300, 30)]),
    ([N23, E60], HIGH | {"group": "B2"}, "LEAST_SIDE", [(250, 25)]),
    ([N87, N04, N17, N23], HIGH, "GROSS_AREA", [(71_428.6, 714.286)]),
]

AT_MOST = [
    (ACI, MEDIUM, "STEEL_RATIO", [0.08]),
    ([*ACI, N23, E60], HIGH, "STEEL_RATIO", [0.06]),
    ([N87, N04, N17, N23, E60], LOW, "STEEL_RATIO", [0.06]),
    ([N87, N04, N17], HIGH, "STEEL_RATIO", [0.04]),
    (N17, MEDIUM, "STEEL_RATIO", [0.06]),
    (A14, LOW, "FY", [(550, 5600, 80_000)]),
    ([A14, N87], HIGH, "FY", [(420, 4200, 60_000)]),
    (NEW, LOW, "FY", [(690, 7000, 100_000)]),
    (NEW, HIGH, "FY", [(550, 5600, 80_000)]),
    (E60, HIGH, "FC", [(55, 550)]),
    ([*ACI, N23, E60], LOW, "SPACING", [(320, 32, 12)]),
    ([*ACI, N23, E60], {"dbt": (6, 0.6, 0.125)}, "SPACING", [(288, 28.8, 6)]),
    ([N87, N04, N17], LOW, "SPACING", [(200, 20)]),
    ([N87, N04, N17], {"db": (12, 1.2)}, "SPACING", [(157.510, 15.7390)]),
    (ACI, HIGH, "SPACING", [(320, 32, 12), (120, 12, 4.5)]),
    (NEW, HIGH | GRADE_80, "SPACING", [(320, 32, 12), (100, 10, 3.75)]),
    (E60, MEDIUM, "SPACING", [(320, 32), (170, 17)]),
    (E60, HIGH, "SPACING", [(320, 32), (200, 20)]),
    (A14, MEDIUM, "END_SPACING", [(160, 16, 6)]),
    (A14, MEDIUM | {"dbt": (6, 0.6, 0.2)}, "END_SPACING", [(144, 14.4, 4.8)]),
    (NEW, MEDIUM, "END_SPACING", [(160, 16, 6)]),
    (NEW, MEDIUM | GRADE_80, "END_SPACING", [(120, 12, 4.5)]),
    (ACI, HIGH, "END_SPACING", [(100, 10, 4), (130, 13, 5)]),
    ([N87, N04, N17, N23], LOW, "END_SPACING", [(100, 10)]),
    ([N87, N04], HIGH | {"bmin": (360, 36)}, "END_SPACING", [(90, 9), (90, 9)]),
    (N23, {"bmin": (900, 90)}, "END_SPACING", [(160, 16)]),
    (N23, {"bmin": (900, 90)} | GRADE_80, "END_SPACING", [(120, 12)]),
    (N23, {"bmin": (900, 90), "fy": (690, 7000)}, "END_SPACING", [(100, 10)]),
    (E60, MEDIUM, "END_SPACING", [(100, 10)]),
    (E60, HIGH | {"bmin": (270, 27)}, "END_SPACING", [(90, 9)]),
    ([*ACI, E60], SPIRAL, "WIDEST_GAP", [(75, 7.5, 3)]),
    ([N04, N17], SPIRAL, "WIDEST_GAP", [(70, 7)]),
    (N23, SPIRAL, "WIDEST_GAP", [(80, 8)]),
    ([*ACI, N04, N17, E60], LOW, "FREE_BARS", [1]),
    ([*ACI, N04, N17, E60], LOW, "FREE_CLEARANCE", [(150, 15, 6)]),
    (ACI, HIGH | HEAVY, "FREE_BARS", [1, 0]),
    (N23, HEAVY, "FREE_BARS", [1, 0]),
    ([*ACI, E60], HIGH, "HELD_SPACING", [(350, 35, 14)]),
    (ACI, HIGH | HEAVY, "HELD_SPACING", [(200, 20, 8)]),
    (N23, LOW, "HELD_SPACING", [(500, 50)]),
    (N23, HEAVY, "HELD_SPACING", [(300, 30)]),
    (ACI, HIGH, "SIDE_RATIO", [2.5]),
    ([N87, N04, N17], HIGH, "SIDE_RATIO", [2.5]),
    ([N23, E60], HIGH, "SIDE_RATIO", [4]),
    ([N87, N04, N17], HIGH, "HEIGHT_RATIO", [15]),
]


ZONES = ("SECTION", "CAGE", "SUPPORT", "MIDDLE", "ENDS")
CORE_SIDES = {"x": (520, 52, 21), "y": (320, 32, 13)}


def limits(code, eq, changes):
    rules = rulebook(code, eq, changes)
    applied = [each for zone in Zone if zone.name in ZONES for each in rules.limits(zone)]
    sides = {axis: {"bc": in_set(bc, eq.name)} for axis, bc in CORE_SIDES.items()}
    return bounds(applied, tie_facts(eq, changes), sides)


@pytest.mark.parametrize(
    ("code", "eq", "changes", "measure", "expected", "is_upper"),
    each_set([(*row, False) for row in AT_LEAST] + [(*row, True) for row in AT_MOST]),
    ids=case_name,
)
def test_limit(code, eq, changes, measure, expected, is_upper):
    key = f"{measure.lower()}_{'max' if is_upper else 'min'}"
    found = [bound.expression.value for bound in limits(code, eq, changes) if bound.row.key == key]
    assert sorted(found) == approx(sorted(in_set(value, eq.name) for value in expected), rel=5e-5)
