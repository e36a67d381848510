"""Input that earns a benefit, with and without other input that contradicts it."""

import math

import pytest
from pytest import approx

from diin_core import InputError
from diin_core.checks.member.effective_length import k_factor
from diin_core.design.resizing import resized
from diin_core.model.sections import Rectangle
from tests.support import (
    by_key,
    checked,
    circle,
    loads,
    perimeter,
    points,
    project,
    rectangle,
    ring,
)

AXIAL = {"loads": loads((1000, 0, 0))}
ROUND = {"section": circle(500), "bars": ring(65, 8, "#8")}


def on_circle(count, radius):
    turns = (2 * math.pi * n / count for n in range(count))
    return [[radius * math.sin(turn), radius * math.cos(turn), 500] for turn in turns]


@pytest.mark.parametrize(
    ("column", "phi"),
    [
        (ROUND, 0.75),
        ({"section": rectangle(500, 500), "bars": points(on_circle(8, 185))}, 0.75),
        ({"section": rectangle(500, 500), "bars": perimeter(65, 2, 2, "#8")}, 0.65),
        ({"section": rectangle(300, 900), "bars": perimeter(65, 4, 2, "#8")}, 0.65),
        (
            ROUND | {"bars": points([[x, y, 500] for x in (-130, 0, 130) for y in (-130, 130)])},
            0.65,
        ),
        (ROUND | {"bars": points(on_circle(8, 185) + on_circle(4, 90))}, 0.75),
        (ROUND | {"ties": {}}, 0.75),
        (ROUND | {"ties": {"size": "#3", "spacing": 60}}, 0.65),
        (ROUND | {"ties": {"size": "#5", "spacing": 100}}, 0.65),
    ],
)
def test_a_spirals_phi(column, phi):
    found = checked(transverse="spiral", **AXIAL, **column)
    assert (found["loads"][0]["phi"], bool(found["warnings"])) == (approx(phi), phi == 0.65)


@pytest.mark.parametrize(
    ("code", "low", "high"),
    [("NTC-1987", 0.7, 0.8), ("NTC-2004", 0.7, 0.8), ("NTC-2017", 0.65, 0.75)],
)
def test_a_confined_cores_factor(code, low, high):
    column = {"code": code, "confined": True, "member": {"lu": 2400}, **AXIAL}
    sparse = {"size": "#3", "spacing": 200, "end_spacing": 100, "legs_x": 3, "legs_y": 2}
    found = [checked(**column, **ties) for ties in ({}, {"ties": {}}, {"ties": sparse})]
    assert [each["loads"][0]["phi"] for each in found] == approx([high, high, low])
    assert [each["ok"] for each in found] == [True] * 3


def test_an_oversized_column_counts_the_area_that_its_bars_reinforce():
    # Eight #6 are 2280 mm², so 228,000 of the 360,000 mm² count.
    column = {"section": rectangle(600, 600), "bars": perimeter(65, 3, 3, "#6"), **AXIAL}
    steel = 8 * math.pi * 19.05**2 / 4
    P0 = 0.85 * 28 * (100 * steel - steel) + 420 * steel
    found = checked(oversized=True, **column)
    assert (found["status"], found["ratio"]) == ("pass", approx(1e6 / (0.52 * P0)))
    assert "oversized" in by_key(checked(**column))["steel_ratio_min"]["note"]
    for refused in ({"ductility": "high"}, {"ductility": "gravity-checked"}, {"code": "NTC-2023"}):
        found = checked(oversized=True, **column, **refused)
        assert (by_key(found)["steel_ratio_min"]["status"], len(found["warnings"])) == ("fail", 1)


def test_an_oversized_column_loses_concrete_in_shear_but_not_its_capacity_moment():
    column = {"section": rectangle(600, 600), "bars": perimeter(65, 3, 3, "#6"), **AXIAL}
    column |= {"member": {"lu": 2400}, "ties": {"size": "#3", "spacing": 100, "legs_y": 3}}
    whole, reduced = (
        checked(oversized=on, **column)["ties"]["shear"]["Vy"] for on in (False, True)
    )
    assert (reduced["phiVc"] / whole["phiVc"], reduced["Ve"]) == approx(
        (0.6334, whole["Ve"]), rel=1e-3
    )


@pytest.mark.parametrize(("typed", "used"), [(0.6, 0.9), (0.86, 0.86), (0.85, 0.9), (1, 1)])
def test_a_typed_k_may_not_be_well_under_what_psi_gives(typed, used):
    # The braced chart gives 0.90 for ψ = 3.3 at both ends.
    member = {"lu": 3000, "k_x": typed, "x": {"psi_top": 3.3, "psi_bottom": 3.3}}
    assert checked(member=member, **AXIAL)["slenderness"]["x"]["k"] == approx(used, abs=0.005)


def test_a_stiffer_section_raises_a_typed_psi_or_k():
    sway = {"sway": {"method": "index", "Q": 0.1}}
    member = {"lu": 3000, "k_y": 1.317, "x": {"psi_top": 1, "psi_bottom": 0, **sway}, "y": sway}
    column = project(member=member).columns[0]
    grown = resized(column, Rectangle(b=400 * 2**0.25, h=600 * 2**0.25)).member
    assert (grown.x.psi_top, grown.x.psi_bottom) == (2, 0)
    assert grown.k_y == approx(k_factor(2, 2, sway=True), abs=0.005)
    assert resized(column, Rectangle(b=300, h=300)).member == column.member


@pytest.mark.parametrize(("typed", "Vu"), [(0, 100), (66, 100), (67, 67), (150, 150)])
def test_a_shear_far_under_what_the_moments_imply(typed, Vu):
    row = {"P": 500, "Mx": 150, "Mx_bottom": -150, "Vy": typed, "seismic": False}
    found = checked(member={"lu": 3000}, ties={}, loads=[row])
    assert (by_key(found)["shear_Vy"]["demand"], bool(found["warnings"])) == (
        approx(Vu),
        Vu != typed,
    )


@pytest.mark.parametrize(
    ("wind", "member", "Vu", "is_short"),
    [
        ({"Mx": 90, "Mx_bottom": -90}, {"lu": 3000}, 72, False),
        ({"Mx": 90, "Vy": -60}, {"lu": 3000}, 72, False),
        ({"Mx": 90}, {"lu": 3000}, 14, True),
        ({"Mx": 90, "Mx_bottom": -90}, {"lu": 3000, "transverse_load": True}, 72, True),
    ],
)
def test_no_case_loses_its_shear(wind, member, Vu, is_short):
    cases = [{"kind": "dead", "P": 0, "Vy": 10}, {"kind": "wind", "P": 0, **wind}]
    checks = by_key(checked(member=member, ties={}, cases=cases))
    assert (checks["shear_Vy"]["demand"], "shear_Vy_loads" in checks) == (approx(Vu), is_short)


def test_live_loads_that_cancel_are_also_taken_apart():
    cases = [
        {"kind": "live", "name": name, "P": 100, "Mx": M} for name, M in (("a", 50), ("b", -50))
    ]
    assert sorted(load["Mx"] for load in checked(cases=cases)["loads"]) == approx([-80, 0, 80])


def test_the_ntc_take_the_instantaneous_live_load_with_an_earthquake():
    kinds = {"dead": 100, "live": 50, "live_instant": 30, "seismic_x": 0}
    cases = [{"kind": kind, "P": P} for kind, P in kinds.items()]
    found = {round(load["P"]) for load in checked(code="NTC-2017", cases=cases)["loads"]}
    assert found == {205, 130, 143, 110, 90}
    assert "instantaneous" in checked(cases=cases)["warnings"][0]
    with pytest.raises(InputError, match="give the maximum one"):
        checked(code="NTC-2017", cases=[cases[0], cases[2]])


@pytest.mark.parametrize(("typed", "share"), [({}, 120 / 280), ({"beta_dns": 0.8}, 0.8)])
def test_a_combination_has_its_own_sustained_share(typed, share):
    cases = [{"kind": "dead", "P": 100}, {"kind": "live", "P": 100}]
    found = checked(member={"lu": 3000, **typed}, cases=cases)["loads"]
    assert [load["beta_dns"] for load in found] == approx([1, share])


@pytest.mark.parametrize(
    ("joint", "other_beam", "gamma"),
    [
        ({"confinement": "four", "beam_width": 300}, 450, 1.7),
        ({"confinement": "four", "beam_width": 299}, 450, 1.2),
        ({"confinement": "four", "beam_width": 300}, 449, 1.2),
        ({"confinement": "four", "beam_width": 299}, 449, 1.0),
        ({"confinement": "three", "beam_width": 299}, 450, 1.0),
        ({"transverse_beams": True, "beam_width": 299}, 450, 1.2),
    ],
)
def test_narrow_beams_confine_no_face(joint, other_beam, gamma):
    steel = {"As_top": 1000, "As_bottom": 500}
    frames = {
        "frame_x": {"joint": steel | joint},
        "frame_y": {"joint": steel | {"beam_width": other_beam}},
    }
    found = by_key(checked(code="ACI 318-14", ductility="high", **frames, **AXIAL))["joint_x"]
    assert found["limit"] == approx(0.85 * gamma * 28**0.5 * 240)


@pytest.mark.parametrize(
    ("web", "field"), [({"b": 410, "d": 535}, "b"), ({"b": 400, "d": 545}, "d")]
)
def test_a_web_that_the_section_cannot_hold_is_refused(web, field):
    with pytest.raises(InputError, match=rf"ties\.web_y\.{field}"):
        checked(ties={"web_y": web}, **AXIAL)


def test_a_top_storey_with_a_column_above_is_not_exempt():
    frame = {"beams_top": 900, "roof": True, "column_above": 500}
    found = checked(ductility="high", frame_x=frame, loads=loads((100, 0, 0)))
    assert (by_key(found)["strong_column_x_top"]["status"], len(found["warnings"])) == ("fail", 1)


@pytest.mark.parametrize(
    ("size", "diameter"),
    [
        ("9 mm", 9),
        ("Ø9,5", 9.5),
        ("1.2cm", 12),
        ("3/8 in", 9.525),
        ('1 3/8"', 34.925),
        ("#4", 12.7),
    ],
)
def test_a_bar_of_any_diameter(size, diameter):
    assert checked(bars=perimeter(65, 2, 2, size))["Ast"] == approx(math.pi * diameter**2)


@pytest.mark.parametrize("size", ["8", "3/8", "0 mm", "1/0 in", "9 km", "#13", "500 mm"])
def test_what_is_no_bar_size(size):
    with pytest.raises(InputError, match=r"bars\.corner: .* such as 9 mm"):
        checked(bars=perimeter(65, 2, 2, size))


def test_bundles_count_as_one_bar_of_their_area():
    bars = perimeter(70, 3, 3, "#6") | {"corner_bundle": 3, "edge_bundle": 2}
    found = checked(bars=bars, ties={}, **AXIAL)
    checks = by_key(found)
    assert found["Ast"] == approx(20 * math.pi * 19.05**2 / 4)
    assert [checks[key]["demand"] for key in ("bundle_max", "bar_count_min")] == [3, 8]
    assert checks["bar_clearance_min"]["limit"] == approx(1.5 * 19.05 * 3**0.5)
    assert checks["bar_clearance_min"]["demand"] == approx(130 - 2 * 19.05)


def test_the_hook_of_a_bar_over_number_11_is_not_checked():
    joint = {"As_top": 3000, "beam_width": 400, "beam_bar": "43 mm"}
    rows = by_key(checked(code="ACI 318-25", ductility="high", frame_x={"joint": joint}, **AXIAL))
    assert rows["joint_anchorage_min_x"]["status"] == "not checked"
