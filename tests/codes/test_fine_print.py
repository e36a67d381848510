"""Limits that decide no row of their own, tried on the rule itself."""

import numpy as np
import pytest
from pytest import approx

from diin_core import InputError
from diin_core.checks.review import left_to_engineer
from diin_core.codes import topics
from diin_core.codes.editions import aci318_25, aci318_83
from diin_core.codes.phi import AxialFacts, Factors
from tests.support import by_key, checked, points, polygon, result

FACTORS = Factors(compression=0.7, tension=0.9, cap=0.8, transition="axial")


def axial(**changes):
    usual = {"Pn": 0.0, "Pb": 1000.0, "gamma": 0.8, "tenth": 900.0, "symmetric": True, "fy": 400}
    given = usual | changes
    arrays = {name: np.array([given[name]]) for name in ("Pn", "Pb", "gamma")}
    return AxialFacts(factors=FACTORS, **given | arrays)


@pytest.mark.parametrize(
    ("changes", "threshold"),
    [
        ({"gamma": 0.7}, 900),
        ({"gamma": 0.699}, 700),
        ({"fy": 413.7}, 900),
        ({"fy": 414}, 700),
        ({"symmetric": False}, 700),
    ],
)
def test_aci_83_raises_phi_from_a_lower_load_in_an_unusual_section(changes, threshold):
    assert aci318_83.axial_threshold(axial(**changes)) == approx(threshold)


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"Pn": 899}, 1),
        ({"Pn": 900}, 0.9),
        ({"Pn": 910}, 0.88),
        ({"Pn": 950, "Pb": 900}, 1),
        ({"Pn": 950, "Pb": 901}, 0.7),
    ],
)
def test_aci_25_limits_phi_between_a_tenth_and_balance(changes, limit):
    assert aci318_25.phi_limit(axial(**changes)) == approx(limit)


@pytest.mark.parametrize(("units", "scale"), [("SI", 1), ("MKS", 10)])
@pytest.mark.parametrize(("inside", "outside"), [(25, 24.9), (70, 70.1)])
def test_ntc_2023_gives_no_modulus_outside_its_classes(units, scale, inside, outside):
    assert result(units, "NTC-2023", fc=inside * scale).strength.Ec > 0
    with pytest.raises(InputError, match="no Ec"):
        _ = result(units, "NTC-2023", fc=outside * scale).strength.Ec


def test_the_block_of_1987_stops_rising_at_its_peak():
    stress = result("MKS", "NTC-1987", fc=1000).strength.materials.block_stress
    assert stress / 0.0980665 == approx((1.05 - 656.25 / 1250) * 656.25)


@pytest.mark.parametrize(("bar", "status"), [("36 mm", "fail"), ("36.1 mm", "not checked")])
def test_hooks_are_checked_up_to_number_11(bar, status):
    frame = {"joint": {"As_top": 3000, "beam_width": 400, "beam_bar": bar}}
    rows = by_key(checked(fc=21, ductility="high", frame_x=frame))
    assert rows["joint_anchorage_min_x"]["status"] == status


@pytest.mark.parametrize(
    ("topic", "inside", "outside"),
    [
        ("as_a_beam", {"loads": [{"P": 672}]}, {"loads": [{"P": 673}]}),
        ("congested_joint", {"area": 2401}, {"area": 2400}),
    ],
)
def test_what_e060_leaves_to_the_engineer(topic, inside, outside):
    def is_left(area=1000, **more):
        bars = points([[x, y, area] for x in (-130, 130) for y in (-230, 230)])
        found = result(code="E.060-2009", ductility="high", ties={}, bars=bars, **more)
        return topic in [topics.KEYS[gap.topic] for gap in left_to_engineer(found)]

    assert (is_left(**inside), is_left(**outside)) == (True, False)


@pytest.mark.parametrize(("share", "is_listed"), [(0.999, False), (1.001, True)])
def test_an_angle_is_short_about_its_minor_axis_up_to_22(share, is_listed):
    outline = [[0, 0], [600, 0], [600, 300], [300, 300], [300, 600], [0, 600]]
    bars = {"layout": "contour", "table": "MX", "cover": 60, "spacing": 250, "size": "#8"}
    # Three squares of side a: Ix = 11/12·a⁴ and Ixy = -a⁴/3, so the least r² is 7/36·a².
    lu = share * 22 * 300 * (7 / 36) ** 0.5
    column = checked(section=polygon(outline), bars=bars, member={"lu": lu}, loads=[{"P": 100}])
    assert ("buckling_minor" in by_key(column)) is is_listed
