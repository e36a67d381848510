"""ACI 318: development lengths, laps and bond splitting."""

from tests.register.aci import (
    ACI_14,
    ACI_25,
    KN,
    MODERN,
    SETS,
    area,
    bar_for,
    down_to,
    trial,
    tried,
    two_layers,
    up_to,
)
from tests.register.edges import ABSENT, exactly_down_to, exactly_up_to

PULLED = {"tie": 12, "P": -100 * KN}
# These ties are too light to shorten a lap.
PUSHED = {"tie": 8, "legs": 2, "s": 300, "lap_s": 300, "P": 1000 * KN}
SPECIAL = {"tie": 12, "level": "high", "so": 100}
KTR = 40 * area(12) / 200


def _ld(u, db=25, fy=420, fc=28, confinement=2.5):
    return fy * db / (u.root(u.capped(fc), 1.1, 3.5, 40 / 3) * confinement)


def _lap(topics, least, **figures):
    return trial(topics, "lap_length", "lap", down_to(least), **figures)


def tension(code, u):
    small = u.mm(19.1, 0.75)
    for ld, figures in (
        (_ld(u, 32, confinement=(40 + KTR) / 32), {"db": 32, "cover": 40}),
        (0.8 * _ld(u, small), {"db": small}),
        (_ld(u, 1.01 * small, fc=80), {"db": 1.01 * small, "fc": 80}),
        *(
            (_ld(u, fy=fy) * (1 if code == ACI_14 else grade), {"fy": fy})
            for fy, grade in ((u.grade_80, 1.15), (1.05 * u.grade_80, 1.3))
        ),
    ):
        yield _lap("DEVELOPMENT TENSION_LAP", 1.3 * ld, **PULLED | figures)
    yield trial("DEVELOPMENT", "embedment", "embedment", exactly_down_to(300), db=10, **PULLED)


def tension_terms(_, u):
    # Six bars on a face, 74 mm apart, share three legs.
    yield _lap("DEVELOPMENT", 1.3 * _ld(u, confinement=(37 + KTR / 2) / 25), nx=6, **PULLED)
    for bundle, factor in ((2, 1), (3, 1.2), (4, 1.33)):
        figures = {"bundle": bundle, "db": 18, "cover": 100, "nx": 2, "ny": 2}
        yield _lap("DEVELOPMENT", 1.3 * factor * _ld(u, 18), **PULLED | figures)
    sides = down_to(_ld(u, confinement=50 / 25))
    yield trial("DEVELOPMENT", "embedment", "embedment", sides, cover=50, **PULLED)
    yield _lap("TENSION_LAP LAP_ZONE", 1.3 * _ld(u), P=1000 * KN, staggered=True, **SPECIAL)


def lap_classes(_, u):
    """The loads are at the nominal strength, where the far bars' stress is known by hand."""
    figures = {"tie": 12, "ny": 2, "staggered": True}
    P, Mx = two_layers(400)
    yield _lap("TENSION_LAP", _ld(u), P=P, Mx=Mx, **figures)
    # Past 0.5·fy class A is lost, and past no stress the compression lap.
    for stress, lap in ((210, 1.1 * _ld(u)), (0, 0.9 * _ld(u))):
        P, Mx = two_layers(435 * 600 / (600 + stress))
        yield trial("TENSION_LAP", "lap_length", "Mx", up_to(Mx), P=P, lap=lap, **figures)


def compression(_, u):
    usual = u.pick(0.071, 0.0073, 0.0005) * u.stress * 420 * 25
    strong = u.pick(0.13, 0.013, 0.0009) * u.stress
    for least, figures in (
        (usual, {"fc": 21}),
        (usual * 4 / 3, {"fc": 20.9}),
        ((strong * 425 - 24) * 25, {"fy": 425}),
        (300, {"db": 8}),
    ):
        yield _lap("COMPRESSION_LAP", least, **PUSHED | figures)
    by_root = 420 * 25 / u.root(21, 1 / 0.24, 1 / 0.075, 50)
    by_yield = u.pick(0.043, 0.0044, 0.0003) * u.stress * 420 * 25
    for least, figures in ((by_root, {"fc": 21}), (by_yield, {"fc": 42}), (200, {"db": 8})):
        topic = "COMPRESSION_DEVELOPMENT"
        yield trial(topic, "embedment", "embedment", down_to(least), **PUSHED | figures)
    sides = u.mm(36, 1.41), u.mm(36.1, 1.43)
    yield trial("LAP_BAR", "lap_bar_max", "db", sides, lap=2000, **PUSHED)


def compression_terms(_, u):
    usual, tied = 0.071 * 420 * 25, PUSHED | {"tie": 12, "lap_s": 200}
    yield _lap("COMPRESSION_LAP", 0.83 * usual, **tied)
    yield _lap(
        "COMPRESSION_LAP",
        0.75 * usual,
        **tied | {"D": 500, "transverse": "spiral", "s": 60, "lap_s": 60},
    )
    yield _lap("COMPRESSION_LAP", 300 * 4 / 3, db=8, fc=20, **PUSHED)
    sides = exactly_up_to(2 * area(12) / (0.0015 * 600))
    yield trial("COMPRESSION_LAP", "lap_length", "lap_s", sides, lap=0.9 * usual, h=600, **tied)
    # Above Grade 80, the longer of the two laps.
    yield _lap("COMPRESSION_LAP", 1.3 * 1.3 * _ld(u, fy=690), fy=690, **PUSHED)
    yield _lap("COMPRESSION_LAP", (0.13 * 690 - 24) * 25, fy=690, fc=60, **PUSHED)
    yield _lap("COMPRESSION_LAP", (0.13 * 550 - 24) * 25, fy=550, **PUSHED)
    lapped = PUSHED | {"lap": 2000}
    sides = exactly_up_to(bar_for(0.08 / 1.5))
    yield trial("LAP_STEEL", "lap_steel_max", "db", sides, staggered=True, **lapped)
    yield trial("LAP_TIES", "lap_ties_min", "fy", (530, 540), (ABSENT, "fail"), **lapped)


def over_the_lap(code, u):
    lapped = PULLED | {"lap": 1000}
    yield trial("LAP_STEEL", "lap_steel_max", "db", exactly_up_to(bar_for(0.04)), **lapped)
    yield trial("LAP_ZONE", "lap_zone", "lap", exactly_up_to(1500), lu=3000, **PULLED | SPECIAL)
    for most, b in ((125, 500), (100, 930)):
        sides = exactly_up_to(most)
        yield trial("LAP_SPACING", "lap_spacing_max", "lap_s", sides, b=b, **lapped | SPECIAL)
    if code != ACI_14:
        sides = up_to(40 * area(12) / (0.5 * 25))
        yield trial("LAP_TIES", "lap_ties_min", "lap_s", sides, fy=550, **lapped)
        yield trial("BOND_HEIGHT", "bond_height_min", "lu", down_to(2 * 1.25 * _ld(u)), **SPECIAL)
    if code == ACI_25:
        sides, short = exactly_up_to(40 * area(12) / (1.2 * 25)), SPECIAL | {"lu": 1500}
        yield trial("BOND_TIES", "bond_ties_min", "s", sides, ("pass", ABSENT), **short)
        yield trial("BOND_HEIGHT", "bond_height_min", "s", sides, (ABSENT, "fail"), **short)


EDGES = [
    *tried(tension, compression, sets=SETS),
    *tried(tension, compression, codes=[ACI_25, ACI_14]),
    *tried(over_the_lap, codes=MODERN),
    *tried(tension_terms, lap_classes, compression_terms),
]
