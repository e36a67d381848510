"""Stress blocks, moduli, least eccentricities and φ, worked by hand. Values are (SI, MKS, US)."""

import numpy as np
import pytest
from pytest import approx

from diin_core.codes import EDITIONS, phi
from tests.codes.facts import case_name, each_set, in_set, rule
from tests.support import checked, key_points, perimeter, result

ACI = ["ACI 318-14", "ACI 318-19", "ACI 318-25", "ACI 318-83"]


def general(code, topic):
    return rule(code, EDITIONS[code].equation_sets[0], topic)


@pytest.mark.parametrize(
    ("code", "eq", "fc", "stress", "beta1"),
    each_set(
        [
            (
                [*ACI, "NTC-2017", "NTC-2023", "E.060-2009"],
                (28, 280, 4000),
                (23.8, 238, 3400),
                0.85,
            ),
            (
                [*ACI, "NTC-2017", "NTC-2023", "E.060-2009"],
                (42, 420, 6000),
                (35.7, 357, 5100),
                0.75,
            ),
            (
                [*ACI, "NTC-2017", "NTC-2023", "E.060-2009"],
                (70, 700, 10_000),
                (59.5, 595, 8500),
                0.65,
            ),
            (ACI, (55, 550, 7000), (46.75, 467.5, 5950), (0.65, 0.657143, 0.7)),
            ("NTC-2023", (30, 300), (25.5, 255), 0.85),
            ("NTC-2023", (30.1, 301), (25.585, 255.85), 0.835),
            ("NTC-2004", (35, 350), (23.8, 238), 0.85),
            ("NTC-2004", (52.5, 525), (35.7, 357), 0.75),
            ("NTC-1987", 250, 170, 0.8),
            ("NTC-1987", 375, 243, 0.8),
        ]
    ),
    ids=case_name,
)
def test_block(code, eq, fc, stress, beta1):
    block = rule(code, eq, "BLOCK")(in_set(fc, eq.name), eq)
    assert (block.stress, block.beta1) == approx((in_set(stress, eq.name), in_set(beta1, eq.name)))


@pytest.mark.parametrize(
    ("code", "eq", "fc", "Ec"),
    each_set(
        [
            (ACI[:3], (25, 225, 3600), (23_500, 226_500, 3_420_000)),
            (["ACI 318-83", "E.060-2009"], (25, 225), (23_500, 225_000)),
            (["NTC-1987", "NTC-2004", "NTC-2017", "NTC-2023"], (25, 256), (22_000, 224_000)),
            (["NTC-1987", "NTC-2004", "NTC-2017"], (16, 225), (10_000, 120_000)),
            ("NTC-2023", (49, 499.661), (29_900, 304_895)),
        ]
    ),
    ids=case_name,
)
def test_modulus(code, eq, fc, Ec):
    assert rule(code, eq, "MODULUS")(in_set(fc, eq.name), eq) == approx(
        in_set(Ec, eq.name), rel=1e-5
    )


@pytest.mark.parametrize(
    ("code", "eq", "h", "e"),
    each_set(
        [
            ([*ACI, "E.060-2009"], (500, 50, 20), (30, 3, 1.2)),
            (["NTC-1987", "NTC-2004", "NTC-2017", "NTC-2023"], (600, 60), (30, 3)),
            (["NTC-1987", "NTC-2004", "NTC-2017", "NTC-2023"], (300, 30), (20, 2)),
        ]
    ),
    ids=case_name,
)
def test_least_eccentricity(code, eq, h, e):
    assert rule(code, eq, "ECCENTRICITY").least(in_set(h, eq.name), eq) == approx(
        in_set(e, eq.name)
    )


@pytest.mark.parametrize(
    ("code", "tied", "confined", "spiral", "tension", "caps", "deducts"),
    [
        ("ACI 318-83", 0.7, 0.7, 0.75, 0.9, (0.8, 0.85), True),
        ("ACI 318-14", 0.65, 0.65, 0.75, 0.9, (0.8, 0.85), True),
        ("ACI 318-19", 0.65, 0.65, 0.75, 0.9, (0.8, 0.85), True),
        ("ACI 318-25", 0.65, 0.65, 0.75, 0.9, (0.8, 0.85), True),
        ("NTC-1987", 0.7, 0.8, 0.8, 0.8, (1, 1), False),
        ("NTC-2004", 0.7, 0.8, 0.8, 0.8, (1, 1), False),
        ("NTC-2017", 0.65, 0.75, 0.75, 0.75, (1, 1), False),
        ("NTC-2023", 0.65, 0.65, 0.75, 0.9, (1, 1), True),
        ("E.060-2009", 0.7, 0.7, 0.75, 0.9, (0.8, 0.85), True),
    ],
)
def test_factors(code, tied, confined, spiral, tension, caps, deducts):
    edition, found = EDITIONS[code], general(code, "PHI")
    a, b, c = (
        found.tied,
        found.confined or found.tied,
        found.spiral,
    )
    assert (a.compression, b.compression, c.compression, a.tension) == (
        tied,
        confined,
        spiral,
        tension,
    )
    assert ((a.cap, c.cap), edition.deducts_displaced) == (caps, deducts)


@pytest.mark.parametrize(
    ("transition", "expected"),
    [
        ("0.005", [0.65, 0.65, 0.775, 0.9, 0.9]),
        ("ety+0.003", [0.65, 0.65, 0.733333, 0.816667, 0.9]),
        ("step", [0.65, 0.65, 0.9, 0.9, 0.9]),
    ],
)
def test_phi_by_strain(transition, expected):
    strains = np.array([-0.003, 0.003, 0.004, 0.005, np.inf])
    assert phi.by_strain(phi.Factors(0.65, 0.9, 1, transition), strains, 0.003) == approx(expected)


def facts(Pn, Pb, gamma=0.8, symmetric=True, fy=400):
    factors = phi.Factors(0.7, 0.9, 1, "axial")
    return phi.AxialFacts(
        factors,
        np.array(Pn, dtype=float),
        np.array(Pb, dtype=float),
        100,
        np.array(gamma),
        symmetric,
        fy,
    )


def test_phi_by_axial_load():
    # φPn = 50 is half of P*, so φ is 0.8 and Pn is 62.5.
    assert phi.by_axial_load(
        facts(0, 0).factors, np.array([-5, 0, 62.5, 900]), np.array(100)
    ) == approx([0.9, 0.9, 0.8, 0.7])
    assert general("E.060-2009", "PHI").axial_threshold(facts(0, [400, 100])) == approx([100, 70])
    threshold = general("ACI 318-83", "PHI").axial_threshold
    unusual = ({}, {"gamma": 0.6}, {"symmetric": False}, {"fy": 500})
    assert [threshold(facts(0, 100, **change)) for change in unusual] == approx([100, 70, 70, 70])


def test_limits_on_phi_by_axial_load():
    assert general("ACI 318-25", "PHI_LIMIT")(
        facts([50, 200, 300, 80], [300, 300, 300, 90])
    ) == approx([1, 0.8, 0.7, 1])
    # The line runs from 0.9 at 100 to 0.7 at 0.7·1000; a design load of 400 has 0.8.
    limit = general("NTC-2023", "PHI_LIMIT")
    assert limit(facts([500, 1000], 1000, symmetric=False)) == approx([0.8, 0.7])
    assert limit(facts([500], 1000)) == approx([1])


def test_fy_in_P0_is_capped_from_318_19():
    steel = 10 * np.pi * 25.4**2 / 4
    for code, stress in (("ACI 318-14", 590), ("ACI 318-19", 550)):
        capped = key_points(checked(code=code, fy=590))["compression"]["phiPn"]
        assert capped == approx(0.52 * (23.8 * (240_000 - steel) + stress * steel) / 1e3)


@pytest.mark.parametrize(
    ("code", "equations", "Es"),
    [
        ("ACI 318-19", "SI", 200_000),
        ("ACI 318-19", "MKS", 196_133),
        ("ACI 318-19", "US", 199_947.96),
        ("NTC-2017", "US", 200_000),
        ("NTC-1987", "SI", 196_133),
        ("ACI 318-83", "US", 200_369.47),
    ],
)
def test_the_equations_pick_Es(code, equations, Es):
    assert result(code=code, top={"equations": equations}).strength.materials.Es == approx(Es)


def test_a_threshold_is_not_crossed_by_unit_conversion():
    column = {
        "fc": 300,
        "fy": 4200,
        "section": {"shape": "rectangle", "b": 40, "h": 60},
        "bars": perimeter(6, 2, 2, "#8"),
    }
    assert result("MKS", "NTC-2023", **column).strength.materials.beta1 == 0.85
