"""Combinations, slenderness, shear, ties and capacity design, against hand calculations."""

import math
import re

import numpy as np
import pytest
from pytest import approx

from diin_core import InputError
from diin_core.codes import EDITIONS
from tests.support import (
    by_key,
    checked,
    circle,
    key_points,
    loads,
    perimeter,
    rectangle,
    result,
    ring,
)

# 400 x 600 with f'c 28: Ec = 4700·√28, and βdns = 0.6.
EI_X, EI_Y = (0.4 * 4700 * 28**0.5 * inertia / 1.6 for inertia in (7.2e9, 3.2e9))


def magnifier(P, EI, length, Cm=1.0):
    return max(Cm / (1 - P * 1e3 / (0.75 * math.pi**2 * EI / length**2)), 1)


CASES = [
    {"name": "D", "kind": "dead", "P": 100, "Mx": 10},
    {"name": "L", "kind": "live", "P": 50},
    {"name": "W", "kind": "wind", "P": 10},
    {"name": "X", "kind": "seismic_x", "P": 20},
    {"name": "Y", "kind": "seismic_y", "P": 0},
]


@pytest.mark.parametrize(
    ("code", "options", "gravity", "with_accidental", "wind", "quake"),
    [
        ("ACI 318-19", {}, [140, 200], [170, 120, 90], 10, 20),
        ("NTC-1987", {"group": "A"}, [225, 150], [165, 110], 11, 22),
        ("NTC-2004", {}, [210, 140], [165, 110, 90], 11, 22),
        ("NTC-2017", {}, [205, 130], [165, 110, 90], 11, 22),
        ("NTC-2023", {"group": "A"}, [235, 150], [165, 110, 90], 11, 22),
        ("E.060-2009", {}, [225, 140], [187.5, 125, 90], 12.5, 20),
    ],
)
def test_combinations(code, options, gravity, with_accidental, wind, quake):
    swings = [wind, -wind] + [quake, -quake, 0.3 * quake, -0.3 * quake] * 2
    expected = gravity + [base + swing for base in with_accidental for swing in swings]
    found = checked(code=code, top={"options": options}, cases=CASES)["loads"]
    assert sorted(load["P"] for load in found) == approx(sorted(expected))


def test_edited_factors_typed_loads_and_alternative_cases():
    cases = [*CASES[:3], {"name": "W2", "kind": "wind", "P": -30}]
    found = checked(
        top={"combinations": [{"name": "U", "dead": 2, "wind": 1}]},
        cases=cases,
        loads=loads((7, 0, 0)),
    )
    assert [(load["name"], load["P"]) for load in found["loads"]] == [
        ("1", 7),
        ("U (W)", 210),
        ("U (W2)", 170),
    ]
    assert any("Live" in warning for warning in found["warnings"])


def test_vertical_earthquake():
    found = checked(top={"options": {"SDS": 1}}, cases=[CASES[0], CASES[4]])["loads"]
    assert {round(load["P"]) for load in found} == {140, 120, 70}


@pytest.mark.parametrize(("bottom", "Cm"), [(200, 1), (100, 0.8), (-100, 0.4)])
def test_braced_magnification(bottom, Cm):
    load = checked(
        member={"lu": 8000, "lu_y": 2000}, loads=[{"P": 2000, "Mx": 200, "Mx_bottom": bottom}]
    )["loads"][0]
    assert (load["Cm_x"], load["Mx_design"]) == approx((Cm, 200 * magnifier(2000, EI_X, 8000, Cm)))


def test_the_least_moment_acts_about_one_axis_at_a_time_under_aci():
    load = checked(member={"lu": 6000}, loads=loads((2000, 0, 0)))["loads"][0]
    assert (load["Mx_design"], load["My_design"]) == approx(
        (0, 2000 * 0.027 * magnifier(2000, EI_Y, 6000))
    )


def test_the_least_eccentricity_acts_on_both_axes_under_the_ntc_and_not_in_tension():
    first, second = checked(code="NTC-2017", loads=loads((1000, 0, -5), (-100, 1, 0)))["loads"]
    assert (first["Mx_design"], first["My_design"], second["Mx_design"]) == approx((30, -20, 1))


def test_the_least_eccentricity_takes_the_worse_sign():
    bars = {
        "layout": "layers",
        "cover": 60,
        "layers": [{"depth": 60, "area": 6000}, {"depth": 540, "area": 400}],
    }
    assert checked(code="NTC-2017", bars=bars, loads=loads((3000, 1, 0)))["loads"][0][
        "Mx_design"
    ] == approx(-90)


@pytest.mark.parametrize("share", [1, 1.001, 3, 1000])
@pytest.mark.parametrize("code", ["ACI 318-19", "E.060-2009"])
def test_at_or_past_buckling_is_unstable(code, share):
    P = share * 0.75 * math.pi**2 * EI_Y / 11_000**2 / 1e3 * (1 + 1e-12)
    column = checked(code=code, member={"lu": 11_000}, loads=loads((P, 1, 1)))
    load = column["loads"][0]
    assert (column["ok"], load["unstable"], load["ratio"], load["delta_y"]) == (
        False,
        True,
        None,
        None,
    )
    assert by_key(column)["buckling_y"]["status"] == "fail"


def test_growth_past_1_4_fails_a_section_that_is_strong_enough():
    column = checked(member={"lu": 8000}, loads=loads((1800, 0, 60)))
    check = by_key(column)["second_order_y"]
    assert (check["demand"], check["limit"]) == approx((60 * magnifier(1800, EI_Y, 8000), 84))
    assert column["ratio"] < 1
    assert not column["ok"]


def test_both_ends_are_checked():
    load = checked(loads=[{"P": 500, "Mx": 10, "Mx_bottom": -900}])["loads"][0]
    assert (load["place"], load["Mx_design"], load["ok"]) == ("bottom", approx(-900), False)


@pytest.mark.parametrize(
    ("code", "sway", "delta"),
    [
        ("ACI 318-19", {"method": "index", "Q": 0.2}, 1.25),
        ("ACI 318-19", {"method": "critical", "sum_Pu": 15_000, "sum_Pc": 100_000}, 1.25),
        ("ACI 318-19", {"method": "index", "Q": 1.2}, None),
        ("NTC-2023", {"method": "critical", "sum_Pu": 80_000, "sum_Pc": 100_000}, None),
        # Wu/h = 2 and R/Q = 22.4.
        ("NTC-1987", {"method": "stiffness", "Wu": 7000, "height": 3500, "R": 44.8, "Q": 2}, 1.1),
    ],
)
def test_sway(code, sway, delta):
    row = {"P": 300, "Mx": 150, "Mx_bottom": -100, "Mx_sway": 100, "Mx_sway_bottom": -80}
    column = checked(code=code, member={"lu": 3500, "k_x": 1.5, "x": {"sway": sway}}, loads=[row])
    assert column["slenderness"]["x"]["delta_s"] == approx(delta)
    assert column["ok"] == (delta is not None)
    if delta:
        assert column["loads"][0]["Mx_design"] == approx(50 + 100 * delta)


def test_k_above_one_without_sway_data_is_listed_as_not_checked():
    assert (
        by_key(checked(member={"lu": 3000, "k_x": 2}, loads=loads((500, 50, 0))))["sway_x"][
            "status"
        ]
        == "not checked"
    )


# The 600 L with legs of 200 has Ix = Iy = 5.787e9 and |Ixy| = 2.88e9, so its least r is 120.6.
@pytest.mark.parametrize(
    ("shape", "lu", "is_listed"), [("L", 2600, False), ("L", 2700, True), ("T", 6000, False)]
)
def test_buckling_about_an_inclined_axis_is_listed_as_not_checked(shape, lu, is_listed):
    column = checked(
        section={"shape": shape, "b": 600, "h": 600, "web": 200, "flange": 200},
        bars={"layout": "contour", "table": "MX", "cover": 50, "spacing": 200, "size": "#5"},
        member={"lu": lu},
        loads=loads((500, 50, 0)),
    )
    assert ("buckling_minor" in by_key(column)) is is_listed


def test_psi_from_adjoining_members():
    # Two columns of 400 x 600 x 3000 and two beams of 300 x 600 x 6000: ψ = 2·(4/3)·2.
    column, beam = (
        {"kind": "column", "b": 400, "h": 600, "length": 3000},
        {"kind": "beam", "b": 300, "h": 600, "length": 6000},
    )
    adjoining = [member | {"end": "top"} for member in (column, column, beam, beam)]
    found, typed = (
        checked(member={"lu": 2400, "x": {"psi_bottom": 1, **top}})["slenderness"]["x"]["k"]
        for top in ({"adjoining": adjoining}, {"psi_top": 16 / 3})
    )
    assert found == approx(typed)


def test_shear_by_hand():
    ties = {"size": "#3", "spacing": 150, "legs_x": 2, "legs_y": 3}
    column = checked(ties=ties, loads=[{"P": 720, "Vx": 200, "Vy": 320}])
    leg, stress = math.pi * 9.525**2 / 4, 0.17 * 28**0.5 + 0.5
    Vy = 0.75 * (stress * 400 * 535 + 3 * leg * 420 * 535 / 150) / 1e3
    Vx = 0.75 * (stress * 600 * 335 + 2 * leg * 420 * 335 / 150) / 1e3
    checks = by_key(column)
    assert (checks["shear_Vx"]["limit"], checks["shear_Vy"]["limit"]) == approx((Vx, Vy))
    assert checks["biaxial_shear"]["demand"] == approx(200 / Vx + 320 / Vy)
    assert "b = 400.0 mm, d = 535.0 mm" in checks["shear_Vy"]["note"]


def test_a_circle_takes_the_resultant_and_shear_comes_from_the_end_moments():
    row = {"P": 0, "Mx": 90, "Mx_bottom": -90, "Vx": 80}
    column = checked(
        section=circle(500),
        bars=ring(65, 8, "#8"),
        ties={},
        member={"lu": 3000},
        loads=[row | {"seismic": False}],
    )
    shear = column["ties"]["shear"]["V"]
    assert (shear["Vu"], shear["b"], shear["d"]) == approx((100, 500, 400))


@pytest.mark.parametrize(("My", "is_listed"), [(0, False), (50, True)])
def test_a_circles_missing_shear_is_zero_only_with_no_moment(My, is_listed):
    row = {"P": 0, "Mx": 90, "My": My, "Vy": 60, "seismic": False}
    column = checked(section=circle(500), bars=ring(65, 8, "#8"), ties={}, loads=[row])
    assert column["ties"]["shear"]["V"]["Vu"] == approx(60)
    assert ("shear_V_loads" in by_key(column)) == is_listed


def test_what_lacks_data_is_not_checked():
    ell = {
        "section": {"shape": "L", "b": 800, "h": 800, "web": 300, "flange": 300},
        "bars": {"layout": "contour", "table": "MX", "cover": 65, "spacing": 200, "size": "#8"},
        "loads": [{"P": 100, "Vx": 10, "Vy": 10}],
    }
    checks = by_key(checked(**ell, ties={"web_y": {"b": 300, "d": 735}}))
    assert (checks["shear_Vx"]["status"], checks["shear_Vy"]["status"]) == ("not checked", "pass")
    assert (
        by_key(checked(ties={}, loads=loads((100, 10, 0))))["shear_Vy_loads"]["status"]
        == "not checked"
    )
    assert (
        by_key(checked(code="ACI 318-83", ties={}, member={"lu": 9000}))["slenderness"]["status"]
        == "not checked"
    )
    assert checked()["status"] == "not checked"


@pytest.mark.parametrize(
    ("ties", "failing"),
    [
        ({"size": "#3", "spacing": 450}, "spacing_max"),
        ({"size": "#2.5", "spacing": 100}, "tie_diameter_min"),
        ({"size": "#5", "spacing": 100}, "cover_min"),
        ({"size": "#3", "spacing": 100, "legs_x": 2}, "free_bars_max"),
    ],
)
def test_the_users_ties_can_fail(ties, failing):
    column = checked(ties=ties, loads=loads((100, 0, 0)))
    assert (by_key(column)[failing]["status"], column["ok"]) == ("fail", False)


def test_a_bar_within_150_of_its_neighbours_needs_no_cross_tie():
    # Along b the clear gap is 135 − 25.4 mm; along h two bars in a row would be free.
    ties = checked(ties={}, loads=loads((100, 0, 0)))["ties"]
    assert (ties["legs_y"], ties["legs_x"], ties["spacing"], ties["spacing_rule"]) == (
        2,
        3,
        400,
        "25.7.2.1(b)",
    )


def test_a_spiral_by_hand():
    # Core 414.45 mm; ρs = 0.45·((500/414.45)² − 1)·28/420 = 0.01366, so a #3 needs 50.3 mm.
    column = checked(
        section=circle(500),
        bars=ring(65, 8, "#8"),
        transverse="spiral",
        ties={},
        loads=loads((100, 0, 0)),
    )
    assert (column["ties"]["schedule"], column["ties"]["spacing_rule"]) == (
        "#3 spiral at 50 mm throughout",
        "25.7.3.3",
    )


def test_the_probable_moment_is_the_greatest_over_the_range():
    column = checked(
        ductility="high", ties={}, member={"lu": 3000}, loads=loads((0, 0, 0), (5000, 0, 0))
    )
    at_each = checked(loads=loads(*((float(P), 1, 0) for P in np.linspace(0, 5000, 400))))["loads"]
    shear = column["ties"]["shear"]["Vy"]
    assert shear["Mpr"] == approx(max(load["Mpr_at_P"] for load in at_each), rel=5e-4)
    assert (shear["Ve"], shear["phiVc"]) == approx((2 * shear["Mpr"] / 3, 0))


def test_strong_column_and_its_roof_exemption():
    Mn = key_points(checked())["flexure"]["Mn"]
    frame = {"beams_top": 2 * Mn / 1.2 + 1, "beams_bottom": 100, "column_below": 50}
    checks = by_key(checked(ductility="high", frame_x=frame, loads=loads((0, 0, 0), (500, 0, 0))))
    assert (
        checks["strong_column_x_top"]["status"],
        checks["strong_column_x_bottom"]["demand"],
    ) == ("fail", approx(Mn + 50))
    assert "strong_column_x_top" not in by_key(
        checked(ductility="high", frame_x=frame | {"roof": True}, loads=loads((500, 0, 0)))
    )


def test_ntc_2004_shear_comes_from_the_beams():
    frame = {"beams_top": 300, "beams_bottom": 200}
    column = checked(
        code="NTC-2004",
        ductility="high",
        ties={},
        member={"lu": 3000},
        frame_x=frame,
        loads=loads((900, 0, 0)),
    )
    assert column["ties"]["shear"]["Vy"]["Ve"] == approx(0.5 * 1.5 * 500 / 3)


def test_a_missing_modulus_or_method_names_its_field():
    with pytest.raises(InputError, match=r"columns\[1\]\.Ec"):
        checked(code="NTC-2023", fc=20, member={"lu": 3000})
    with pytest.raises(InputError, match=r"columns\[1\]\.member\.x\.sway"):
        checked(code="NTC-1987", member={"lu": 3000, "x": {"sway": {"method": "index", "Q": 0.1}}})


def evaluated(text):
    text = re.sub(r"√([\d.]+(?:e[+-]\d+)?)", r"sqrt(\1)", text)
    text = text.translate(str.maketrans({"·": "*", "−": "-", "^": "**", "π": "pi"}))
    return eval(text, {"sqrt": math.sqrt, "pi": math.pi})


def full_member(code, equations, ductility, round_core, seed):
    rng = np.random.default_rng(seed)
    frame = {
        "beams_top": 300,
        "beams_bottom": 300,
        "joint": {"As_top": 1200, "As_bottom": 600, "beam_width": 300},
    }
    rows = [
        {"P": float(P), "Mx": 80, "Mx_bottom": -60, "Vx": float(rng.uniform(0, 150))}
        for P in rng.uniform(-300, 3500, 3)
    ]
    shape = (
        {"section": circle(600), "bars": ring(70, 10, "#8"), "transverse": "spiral"}
        if round_core
        else {"section": rectangle(500, 600), "bars": perimeter(70, 4, 4, "#8")}
    )
    return {
        "code": code,
        "top": {"equations": equations},
        "fy": 411,  # within Grade 60 in every set of equations
        "ductility": ductility,
        "member": {"lu": 4200},
        "frame_x": frame,
        "loads": rows,
        **shape,
    }


EVERY_RULE_SET = [
    (code, eq.name, ductility, round_core)
    for code, edition in EDITIONS.items()
    if code != "ACI 318-83"
    for eq in edition.equation_sets
    for ductility in ("low", "medium", "high")
    for round_core in (False, True)
]


@pytest.mark.parametrize(
    ("seed", "case"), list(enumerate(EVERY_RULE_SET)), ids=lambda case: str(case)
)
def test_formulas_give_their_limits_and_a_proposal_passes_when_typed_back(seed, case):
    column = full_member(*case, seed)
    found = result(**column, ties={})
    for check in found.checks:
        if check.working:
            assert evaluated(check.working.numbers()) == approx(check.working.value, rel=1e-3), (
                check.key
            )
        if check.clause.standing.name == "DOUBTFUL":
            assert check.status.key == "not checked"
    schedule = found.schedule
    assert not schedule.failures
    cage = schedule.cage
    typed = {
        "size": cage.size.name,
        "spacing": schedule.spacing,
        "end_spacing": schedule.end_spacing,
        "legs_x": cage.legs_x,
        "legs_y": cage.legs_y,
    }
    assert not result(**column, ties=typed).schedule.failures
    wider = {"spacing": schedule.spacing + 15, "end_spacing": schedule.end_spacing + 15}
    column["top"]["options"] = {"seismic_rules": schedule.guide} if schedule.guide else {}
    assert result(**column, ties=typed | wider).schedule.failures
