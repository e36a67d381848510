"""ACI 318: slenderness and moment magnification."""

import math

from tests.register.aci import (
    ACI_25,
    KN,
    KNM,
    MKS,
    MODERN,
    US,
    area,
    below,
    trial,
    tried,
    two_layers,
    up_to,
)
from tests.register.edges import ABSENT, exactly_up_to

IG, RADIUS = 500**4 / 12, 500 / math.sqrt(12)
BENT = {"P": 1000 * KN, "Mx": 100 * KNM, "lu_y": 1000}
SWAYING = BENT | {"lu": 3000, "k_x": 1.5, "ratio": -1}
NEGLECTED = ("pass", ABSENT)


def _concrete(u):
    return u.root(28, 4700, 15_100, 57_000) * IG


def _critical(EI, lu, sustained=0.6):
    return 0.75 * math.pi**2 * EI / (1 + sustained) / lu**2


def neglect(*_):
    for ratio, limit in ((1, 22), (-0.25, 37), (-1, 40)):
        sides = exactly_up_to(limit * RADIUS)
        yield trial("NEGLECT_BRACED", "short_x", "lu", sides, NEGLECTED, ratio=ratio, **BENT)
    sides = exactly_up_to(22 * RADIUS / 1.5)
    yield trial("NEGLECT_SWAY", "short_x", "lu", sides, NEGLECTED, Q=0.1, **SWAYING)


def buckling(_, u):
    long = BENT | {"lu": 9000}
    gross = _critical(0.4 * _concrete(u), 9000)
    yield trial("MAGNIFIER EI_GROSS MODULUS", "buckling_x", "P", below(gross), **long)
    EI = 0.2 * _concrete(u) + u.Es * 6 * area(25) * 185**2
    sides = up_to(_critical(EI, 9000, 0.3))
    yield trial("EI_WITH_STEEL", "buckling_x", "P", sides, ei="with-steel", beta_dns=0.3, **long)
    # With no moment, the height at which δ·M2,min uses up the section.
    P, M = (0.65 * n for n in two_layers(350, Es=u.Es))
    delta = M / (P * (15 + 0.03 * 500))
    lu = 9000 * math.sqrt(gross * (1 - 1 / delta) / P)
    yield trial("ECCENTRICITY", "strength", "lu", up_to(lu), P=P, ny=2, lu_y=1000)


def magnifier(_, u):
    P, M = (0.65 * n for n in two_layers(350))
    figures = {"P": P, "ny": 2, "lu": 6000, "lu_y": 1000}
    used = P / _critical(0.4 * _concrete(u), 6000)
    for Cm, ends in (
        (0.8, {"ratio": 0.5}),
        (0.4, {"ratio": -0.5}),
        (1, {"ratio": 0, "transverse_load": True}),
    ):
        sides = up_to(M / max(Cm / (1 - used), 1))
        yield trial("MAGNIFIER", "strength", "Mx", sides, **figures, **ends)
    swaying = SWAYING | {"P": P, "ny": 2}
    yield trial("SWAY_BY_INDEX", "strength", "Mx", up_to(M * (1 - 0.2)), Q=0.2, **swaying)


def sway(code, u):
    storey = SWAYING | {"sum_Pc": 40_000 * KN}
    yield trial("SWAY_BY_INDEX", "sway_x", "Q", exactly_up_to(1 - 1 / 1.5), **SWAYING)
    yield trial("SWAY_BY_BUCKLING", "sway_x", "sum_Pu", below(30_000 * KN), **storey)
    sides = up_to(30_000 * KN * (1 - 1 / 1.4))
    yield trial("GROWTH SWAY_BY_BUCKLING", "second_order_x", "sum_Pu", sides, **storey)
    critical, long = _critical(0.4 * _concrete(u), 9000), {"lu": 9000}
    yield trial("LENGTH_IN_SWAY", "buckling_x", "P", up_to(critical), Q=0.1, **SWAYING | long)
    # 318-25 limits the growth of the end moments only.
    states = (ABSENT, ABSENT) if code == ACI_25 else ("pass", "fail")
    sides = up_to(critical * (1 - 1 / 1.4))
    yield trial("GROWTH", "second_order_x", "P", sides, states, **BENT | long)


EDGES = [
    *tried(neglect, buckling, sway, codes=MODERN),
    *tried(buckling, sets=[MKS, US]),
    *tried(magnifier),
]
