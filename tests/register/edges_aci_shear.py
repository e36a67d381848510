"""ACI 318: shear, capacity shear and the threshold of torsion."""

import math

from tests.register.aci import (
    ACI_14,
    ACI_19,
    ACI_25,
    KN,
    KNM,
    MODERN,
    SETS,
    UNDECIDED,
    area,
    below,
    down_to,
    trial,
    tried,
    two_layers,
    up_to,
)
from tests.register.edges import ABSENT, exactly_down_to, exactly_up_to

AG, WEB = 500**2, 500 * 435
TIED = {"tie": 12, "P": 0}
FEW = {"tie": 6, "legs": 2, "s": 400, "P": 0}
APPEARS = (ABSENT, "pass")


def _concrete(code, u, P=0, fc=28, basic=1):
    """Vc over bw·d. `basic` is row (c) of table 22.5.5.1 over row (a)."""
    usual = u.root(u.capped(fc), 0.17, 0.53, 2)
    if code == ACI_14:
        scale = u.mpa(14, 140, 2000) if P >= 0 else u.mpa(3.5, 35, 500)
        return usual * max(1 + P / (scale * AG), 0)
    least = u.root(fc, 0.083, 0.265, 1) if code == ACI_25 and P >= 0 else 0
    added = basic * usual + min(P / (6 * AG), 0.05 * fc)
    return min(max(added, least), u.root(u.capped(fc), 0.42, 1.33, 5))


def _without_ties(u, As, d):
    size_effect = min(math.sqrt(2 / (1 + d / 250)), 1)
    return u.pick(0.66 / 0.17, 2.12 / 0.53, 8 / 2) * size_effect * (As / (500 * d)) ** (1 / 3)


def _steel(fyt=420, d=435, legs=3, tie=12, s=200):
    return legs * area(tie) * fyt * d / s


def _strength(topics, Vn, row="shear_Vy", **figures):
    return trial(topics, row, "Vy", up_to(0.75 * Vn), **TIED | figures)


def concrete(code, u):
    """Compression, its two caps, tension, no Vc left, and the cap on √f'c."""
    for P, fc in ((1000, 28), (2000, 21), (4000, 42), (-500, 28), (-2000, 28), (0, 80)):
        Vn = _concrete(code, u, P * KN, fc) * WEB + _steel()
        yield _strength("CONCRETE_SHEAR SHEAR", Vn, P=P * KN, fc=fc)


def few_ties(code, u):
    """The size effect, its cap, and the floor of 318-25, which tension takes away."""
    for h, db, P in ((500, 25, 0), (250, 25, 0), (500, 10, 0), (500, 10, -KN)):
        d = h - 65
        Vc = _concrete(code, u, P, basic=_without_ties(u, 3 * area(db), d)) * 500 * d
        Vn = Vc + _steel(d=d, legs=2, tie=6, s=400)
        yield _strength("CONCRETE_SHEAR_FEW_TIES", Vn, h=h, db=db, **FEW | {"P": P})


def steel_and_web(code, u):
    P = 1000 * KN
    Vc = _concrete(code, u, P) * WEB
    yield _strength("SHEAR_FYT SHEAR CONCRETE_SHEAR", Vc + _steel(420), fyt=500, P=P)
    special = 420 if code == ACI_14 else u.grade_80
    yield _strength("SHEAR_FYT", Vc + _steel(special), fyt=690, P=P, level="high")
    Vn = _concrete(code, u) * 500 * 400 + _steel(d=400, legs=2)
    yield _strength("ROUND_WEB", Vn, "shear_V", D=500)
    most = Vc + u.root(28, 0.66, 2.12, 8) * WEB
    yield _strength("SHEAR_LIMIT", most, "shear_limit_Vy", P=P)


def circles(code, u):
    Vn = _concrete(code, u) * 2 * 150 * 640 + _steel(d=640, legs=2)
    yield _strength("ROUND_WEB", Vn, "shear_V", D=800, wall=150)
    # A third of a ring's bars count as As.
    Vc = _concrete(code, u, basic=_without_ties(u, 8 * area(25) / 3, 400)) * 500 * 400
    yield _strength("ROUND_WEB", Vc + _steel(d=400, legs=2, tie=6, s=400), "shear_V", D=500, **FEW)


def least_ties(code, u):
    for fc in (21, 42):
        stress = max(u.root(fc, 0.062, 0.2, 0.75), u.mpa(0.35, 3.5, 50))
        sides = up_to(3 * area(8) * 420 / (stress * 500))
        yield trial("SHEAR_STEEL", "shear_steel_Vy", "s", sides, fc=fc, P=0, tie=8, Vy=200 * KN)
    for most, h, Vu in ((217.5, 500, 200), (600, 1400, 600), (108.75, 500, 600), (300, 1400, 2000)):
        sides = exactly_up_to(most)
        yield trial("SHEAR_SPACING", "shear_spacing_Vy", "s", sides, h=h, Vy=Vu * KN, **TIED)
    high = _concrete(code, u) + u.root(28, 0.33, 1.1, 4)
    yield _strength("SHEAR_SPACING", high * WEB, "shear_spacing_Vy")


def where_ties_are_needed(code, u):
    half = exactly_up_to(0.5 * 0.75 * _concrete(code, u) * WEB)
    yield trial("SHEAR_STEEL", "shear_steel_Vy", "Vy", half, APPEARS, **TIED)
    yield trial("SHEAR_SPACING", "shear_spacing_Vy", "Vy", half, APPEARS, **TIED)
    sides = exactly_up_to(435 / 2)
    yield trial("SHEAR_SPACING", "shear_spacing_Vy", "s", sides, level="medium", so=100, **TIED)


def biaxial(code, u):
    one = 0.75 * (_concrete(code, u) * WEB + _steel())
    figures = TIED | {"Vx": 0.8 * one}
    yield trial("BIAXIAL_SHEAR", "biaxial_shear", "Vy", exactly_up_to(0.7 * one), **figures)
    yield trial(
        "BIAXIAL_SHEAR", "biaxial_shear", "Vy", exactly_up_to(0.5 * one), APPEARS, **figures
    )


def torsion(_, u):
    for P, fc in ((1000 * KN, 28), (-200 * KN, 80)):
        gain = math.sqrt(1 + P / (AG * u.root(u.capped(fc), 0.33, 1.06, 4)))
        most = 0.75 * u.root(u.capped(fc), 0.083, 0.265, 1) * AG**2 / 2000 * gain
        yield trial("TORSION", "torsion", "T", below(most), UNDECIDED, tie=12, P=P, fc=fc)


def _hinging(code, u, fy=420):
    """A column whose ends reach their moment at c = 150 mm; that moment; and Vn."""
    P, M = two_layers(150, fy=fy)
    figures = {"tie": 12, "P": P, "ny": 2, "seismic": True}
    return figures, M, _concrete(code, u, P) * WEB + _steel()


def capacity(code, u):
    for level, fy in (("low", 420), ("medium", 420), ("high", 1.25 * 420)):
        figures, M, Vn = _hinging(code, u, fy)
        sides = down_to(2 * M / (0.75 * Vn))
        yield trial("CAPACITY_SHEAR", "shear_Vy", "lu", sides, level=level, **figures)
    figures, M, Vn = _hinging(code, u)
    figures |= {"level": "high", "beams": 100 * KNM, "lu": 0.95 * 2 * M / Vn}
    yield trial("LOWER_PHI", "shear_Vy", "Vy", up_to(0.6 * Vn), **figures)
    sides, special = exactly_down_to(AG * 28 / 20), TIED | {"level": "high"}
    yield trial("NO_CONCRETE_SHEAR", "shear_Vy_ends", "P", sides, APPEARS, **special)


def capacity_terms(code, u):
    figures, M, Vn = _hinging(code, u)
    weak = figures | {"tie": 8, "s": 400}
    yield trial(
        "CAPACITY_SHEAR", "shear_Vy", "lu", exactly_up_to(5 * 500), ("fail", "pass"), **weak
    )
    short = figures | {"lu": 1500}
    yield trial("CAPACITY_SHEAR", "shear_Vy", "amplified_shear", up_to(0.75 * Vn), **short)
    # At each end, half of the beams' 1.25·Mn.
    sides = up_to(0.75 * Vn * 1500 / 1.25)
    yield trial("CAPACITY_SHEAR", "shear_Vy", "beams", sides, level="high", **short)
    figures |= {"level": "high", "beams": 100 * KNM, "Vy": 0.7 * Vn}
    yield trial("LOWER_PHI", "shear_Vy", "lu", down_to(2 * M / Vn), **figures)
    yield _strength("NO_CONCRETE_SHEAR", _steel(s=100), "shear_Vy_ends", so=100, level="high")


EDGES = [
    *tried(concrete, codes=[ACI_19, ACI_14], sets=SETS),
    *tried(few_ties, codes=[ACI_25, ACI_19], sets=SETS),
    *tried(steel_and_web, least_ties, torsion, sets=SETS),
    *tried(steel_and_web, torsion, codes=[ACI_25, ACI_14]),
    *tried(where_ties_are_needed, capacity, codes=MODERN),
    *tried(biaxial, codes=[ACI_25, ACI_19]),
    *tried(circles, codes=[ACI_25]),
    *tried(capacity_terms),
]
