"""The exact ratio: an independent solver's values, and what must hold of any solver."""

import json

import numpy as np
import pytest
from pytest import approx

from diin_core import check_project, read_project
from diin_core.checks.efficiency import moment_angle
from diin_core.checks.section.at_axial import design_at_axial
from diin_core.checks.section.diagrams import contours, curve
from diin_core.mechanics import rays
from tests.random_columns import random_loads, random_strength
from tests.support import (
    DATA,
    by_key,
    checked,
    key_points,
    loads,
    output,
    perimeter,
    points,
    polygon,
    rectangle,
    result,
)

REFERENCE = json.loads((DATA / "cases" / "ratios.json").read_text())
L_OUTLINE = np.array([[0, 0], [850, 0], [850, 300], [300, 300], [300, 750], [0, 750]])
L_BARS = np.array([[60, 60], [790, 60], [790, 240], [240, 240], [240, 690], [60, 690], [420, 60]])
SOME_LOADS = np.array(
    [[1500, 200, 80], [0, -150, 90], [-300, 20, -60], [4000, 5, 0], [900, 0, -260]]
)


def ratios(outline=L_OUTLINE, bars=L_BARS, rows=SOME_LOADS):
    placed = points([[*xy, 500] for xy in bars.tolist()])
    return result(
        section=polygon(outline.tolist()), bars=placed, loads=loads(*rows.tolist())
    ).efficiency.ratio


@pytest.mark.parametrize("name", REFERENCE)
def test_reference_cases(name):
    found = output(read_project(DATA / "cases" / f"{name}.diin"))
    assert [load["ratio"] for load in found["loads"]] == approx(REFERENCE[name], rel=2e-4)


@pytest.mark.parametrize("name", REFERENCE)
def test_the_bracketed_search_alone_gives_them_too(name, monkeypatch):
    monkeypatch.setattr(rays, "_NEWTON_STEPS", 0)
    column = read_project(DATA / "cases" / f"{name}.diin")
    assert check_project(column)[0].efficiency.ratio == approx(REFERENCE[name], rel=2e-4)


def test_a_solver_that_fails_gives_no_number_and_no_pass(monkeypatch):
    monkeypatch.setattr(rays, "_ACCEPTED", -1)
    column = checked(loads=loads((100, 10, 10)))
    assert (column["ratio"], column["ok"], column["loads"][0]["ok"]) == (None, False, False)
    assert "did not converge" in by_key(column)["strength"]["note"]


def test_moving_the_section_changes_nothing():
    shift = np.array([2.5e6, -7.1e5])
    assert ratios(L_OUTLINE + shift, L_BARS + shift) == approx(ratios(), rel=1e-8)


def test_vertex_order_and_load_order_change_nothing():
    assert ratios(np.roll(L_OUTLINE[::-1], 2, axis=0), L_BARS[::-1], SOME_LOADS[::-1])[
        ::-1
    ] == approx(ratios(), rel=1e-8)


def test_mirroring_turns_the_sign_of_one_moment():
    assert ratios(L_OUTLINE * [-1, 1], L_BARS * [-1, 1], SOME_LOADS * [1, 1, -1]) == approx(
        ratios(), rel=1e-8
    )


def test_a_quarter_turn_swaps_the_moments():
    upright = checked(
        section=rectangle(350, 500),
        bars=perimeter(40, 10, 2, "20", table="metric"),
        loads=loads(*SOME_LOADS.tolist()),
    )
    turned = checked(
        section=rectangle(500, 350),
        bars=perimeter(40, 2, 10, "20", table="metric"),
        loads=loads(*SOME_LOADS[:, [0, 2, 1]].tolist()),
    )
    assert [row["ratio"] for row in turned["loads"]] == approx(
        [row["ratio"] for row in upright["loads"]], rel=1e-8
    )
    assert [p["Mn"] for p in turned["key_points"]["y"]] == approx(
        [p["Mn"] for p in upright["key_points"]["x"]], abs=1e-6
    )


def test_the_order_of_analyses_does_not_matter():
    first, second = (result(loads=loads(*SOME_LOADS.tolist())) for _ in range(2))
    (
        curve(first.strength, 0.7),
        contours(first.strength, 1e6, 0),
        first.efficiency.moments_at_own_P(),
    )
    assert np.array_equal(
        first.strength.capacities(first.efficiency.demand).ratio, second.efficiency.ratio
    )


def test_a_square_at_45_degrees_by_hand():
    # The neutral axis runs through two corners and two bars: c is half the diagonal.
    half, arm, area = 200 * 2**0.5, 140 * 2**0.5, 500
    a, stress = 0.85 * half, 600 * arm / half
    concrete = 0.85 * 28 * a**2
    P, M = concrete, concrete * (half - 2 * a / 3) + 2 * area * stress * arm
    bars = points([[x, y, area] for x in (-140, 140) for y in (-140, 140)])
    load = checked(
        section=rectangle(400, 400),
        bars=bars,
        fy=500,
        top={"options": {"displaced_concrete": "ignore"}},
        loads=loads((P / 1e3, M / 2**0.5 / 1e6, M / 2**0.5 / 1e6)),
    )["loads"][0]
    assert (load["ratio"], load["c"]) == approx((1 / 0.65, half))


def test_zero_axial_and_distant_loads_by_hand():
    steel = 10 * np.pi * 25.4**2 / 4
    cap, tension = 0.52 * (23.8 * (240_000 - steel) + 420 * steel) / 1e3, 0.9 * 420 * steel / 1e3
    rows = loads(
        (0, 0, 0),
        (1000, 0, 0),
        (1000, 1e-9, 0),
        (-500, 0, 0),
        (-500, 1e-9, 1e-9),
        (1e11, 0, 0),
        (1e-200, 0, 0),
    )
    found = [row["ratio"] for row in checked(loads=rows)["loads"]]
    assert found == approx([0, 1000 / cap, 1000 / cap, 500 / tension, 500 / tension, 1e11 / cap, 0])


def test_unequal_faces_give_a_closed_curve_whose_ends_carry_moment():
    bars = points([[x, y, area] for x in (-140, 140) for y, area in ((250, 200), (-250, 1000))])
    column = {"bars": bars, "top": {"options": {"displaced_concrete": "ignore"}}}
    ends = key_points(checked(**column))
    assert (ends["compression"]["Mn"], ends["tension"]["Mn"]) == approx((-168, 168))
    cut = curve(result(**column).strength, np.pi / 2)
    assert (cut.M[0], cut.states.P[0]) == (cut.M[-1], cut.states.P[-1])
    assert cut.M[cut.states.P.argmax()] == approx(-168e6)


@pytest.mark.parametrize("seed", range(25))
def test_random_loads_converge_scale_and_keep_their_direction(seed):
    rng = np.random.default_rng(seed)
    strength = random_strength(rng)
    demand, k = random_loads(rng, strength, 160), 10 ** rng.uniform(-3, 3, 160)
    found = strength.capacities(demand)
    assert np.isfinite(found.ratio).all()
    assert strength.capacities(k * demand).ratio == approx(k * found.ratio, rel=1e-6)
    scale = strength.P0 * np.array([[1], [strength.shape.depth], [strength.shape.width]])
    assert found.uncapped_ratio * found.phi * found.states.forces / scale == approx(
        demand / scale, abs=2e-6
    )


@pytest.mark.parametrize("seed", range(12))
def test_plotted_curves_are_true_cuts_of_the_design_surface(seed):
    rng = np.random.default_rng(100 + seed)
    strength = random_strength(rng)
    load = random_loads(rng, strength, 1)
    angle, found = float(moment_angle(load)[0]), strength.capacities(load)
    cut = curve(strength, angle, 60, through=found.states)
    assert cut.states.moment_towards(angle + np.pi / 2) == approx(0, abs=1e-6 * np.abs(cut.M).max())
    off_the_step = ~np.isclose(cut.states.et, strength.materials.ety, rtol=1e-6)
    assert strength.capacities(cut.states.forces * cut.scale).ratio[off_the_step] == approx(
        1, rel=1e-5
    )
    assert np.abs(cut.design_P - load[0] / found.ratio).min() < 1e-6 * strength.P0
    contour = contours(strength, 0.6 * strength.axial_cap, 0)[1]
    assert contour[0] == approx(0.6 * strength.axial_cap)


@pytest.mark.parametrize(
    ("code", "corners"),
    [
        ("ACI 318-19", [(0.0021, 0.65), (0.0051, 0.9)]),
        ("NTC-2017", [(0.0021, 0.65), (0.0021, 0.75)]),
    ],
)
@pytest.mark.parametrize("angle", [0, 0.6])
def test_curves_hold_their_corners(code, corners, angle):
    strength = result(code=code).strength
    cut = curve(strength, angle)
    for et, phi in corners:
        assert (np.isclose(cut.states.et, et) & np.isclose(cut.phi, phi)).sum() >= 2
    assert np.isclose(cut.phi * cut.states.P, strength.axial_cap, rtol=1e-9).sum() >= (
        2 if code[0] == "A" else 1
    )


def test_moments_at_a_loads_own_P():
    balanced = key_points(checked())["balanced"]
    rows = checked(
        loads=loads((balanced["phiPn"], 1, 0), (balanced["Pn"], 1, 0), (0, 1, 0), (9000, 1, 0))
    )["loads"]
    assert (rows[0]["phiMn_at_P"], rows[1]["Mn_at_P"]) == approx(
        (balanced["phiMn"], balanced["Mn"])
    )
    assert rows[2]["Mpr_at_P"] == approx(key_points(checked(fy=525))["flexure"]["Mn"])
    assert rows[3]["phiMn_at_P"] is None


@pytest.mark.parametrize("code", ["ACI 318-25", "NTC-2017", "E.060-2009"])
def test_the_design_moment_at_each_P_has_a_ratio_of_one(code):
    strength = result(code=code).strength
    forces = design_at_axial(strength, np.linspace(-1.5e6, 3.5e6, 41), 0.9)
    assert strength.capacities(forces).ratio == approx(1, rel=1e-6)


def test_the_linear_rule_stands_in_for_bresler_at_low_axial_load():
    column = checked(loads=loads((0, 100, 50), (-200, 0, 0)))
    Mx, My = (key_points(column, axis)["flexure"]["phiMn"] for axis in "xy")
    assert column["loads"][0]["ratio_bresler"] == approx(100 / Mx + 50 / My, rel=1e-6)
    assert column["loads"][1]["ratio_bresler"] == approx(column["loads"][1]["ratio"])
