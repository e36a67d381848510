"""ACI examples of StructurePoint, CSI, and Wight and MacGregor, in kip and in."""

import pytest
from pytest import approx

from diin_core.checks.member.effective_length import k_factor
from diin_core.files.examples import example
from tests.support import (
    by_key,
    checked,
    circle,
    key_points,
    loads,
    output,
    perimeter,
    rectangle,
    ring,
)


def us(code="ACI 318-19", fc=5000, **column):
    return checked("US", code, fc=fc, fy=60_000, **column)


TIED = {"section": rectangle(16, 16), "bars": perimeter(2.5, 4, 2, "#9", table="ASTM")}
SPIRAL = {"section": circle(20), "bars": ring(10 - 7.365, 8, "#10", "ASTM"), "transverse": "spiral"}


@pytest.mark.parametrize(
    ("column", "axial", "moments"),
    [
        (TIED, (797.7, 622.3, 270.9, 171.6, 0, -432.0), (0, 169.86, 250.77, 286.75, 213.91, 0)),
        (SPIRAL, (1212.3, 984.5, 389.2, 26.6, 0, -548.6), (0, 208.16, 305.80, 295.31, 288.10, 0)),
    ],
)
def test_structurepoint_diagrams(column, axial, moments):
    found = us(**column)["key_points"]["x"]
    assert [point["phiPn"] for point in found] == approx(axial, abs=0.003 * max(axial))
    assert [point["phiMn"] for point in found] == approx(moments, abs=0.003 * max(moments))


def test_318_25_lowers_phi_at_the_tension_controlled_point():
    point = key_points(us("ACI 318-25", **TIED))["tension_controlled"]
    assert (point["phi"], point["phiPn"], point["phiMn"]) == approx((0.846, 161.3, 269.5), rel=1e-3)


def test_structurepoint_biaxial():
    bars = perimeter(2.5, 3, 4, "#8", table="ASTM")
    load = us(fc=6000, section=rectangle(16, 20), bars=bars, loads=loads((283.72, 214.29, 133.83)))[
        "loads"
    ][0]
    assert (load["ratio"], load["phi"]) == approx((1, 0.667), rel=3e-3)


def test_etabs_verification():
    bars = perimeter(2.5, 4, 2, "#9", table="ASTM")
    load = us(
        "ACI 318-14", 4000, section=rectangle(14, 22), bars=bars, loads=loads((398.4, 332, 0))
    )["loads"][0]
    assert (load["ratio"], load["c"]) == approx((1, 13.45), rel=3e-3)


def test_structurepoint_non_sway():
    # Ten #9 bars at 6 in from the axis give Ise = 360 in⁴.
    column = us(
        fc=3000,
        section=rectangle(17, 17),
        bars=perimeter(2.5, 5, 2, "#9", table="ASTM"),
        member={
            "lu": 120,
            "beta_dns": 0.4,
            "ei": "with-steel",
            "x": {"psi_top": 4.32, "psi_bottom": 1e9},
        },
        loads=[{"P": 525, "Mx": 0, "Mx_bottom": 105}],
    )
    x = column["slenderness"]["x"]
    assert (x["k"], x["EI"], x["Pc"]) == approx((0.959, 10.56e6, 7871), rel=1e-3)
    load = column["loads"][0]
    assert load["Mx_design"] == approx(105)
    assert abs(load["My_design"]) / load["delta_y"] == approx(48.56, abs=0.005)


@pytest.mark.parametrize(("sway", "k"), [(True, 1.282), (False, 0.656)])
def test_structurepoint_effective_length(sway, k):
    assert k_factor(2.027, 0, sway) == approx(k, abs=5e-4)


def test_wight_special_frame_and_joint():
    column = output(example("special-frame"))
    checks, ties = by_key(column), column["ties"]
    assert (ties["end_length"], ties["size"], ties["legs_x"], ties["legs_y"]) == (
        approx(24),
        "#4",
        4,
        4,
    )
    assert checks["confinement_x_min"]["limit"] == approx(0.129, abs=5e-4)
    assert checks["confinement_x_min_2"]["limit"] == approx(0.175, abs=5e-4)
    assert checks["confinement_x_min_2"]["values"].startswith("0.2·1·1.2·")
    shear = ties["shear"]["Vy"]
    assert shear["Mpr"] == approx(841, rel=3e-3)
    # The book's 167 comes from 835, which it reads off a chart.
    assert shear["Ve_column"] == approx(167 * 841 / 835, rel=3e-3)
    assert (shear["Ve"], shear["Av_s_required"], shear["d"]) == approx(
        (81.7, 0.0845, 21.5), rel=1e-3
    )
    assert (checks["joint_x"]["demand"], checks["joint_x"]["limit"]) == approx((413, 619), abs=0.5)
    assert column["ok"]
