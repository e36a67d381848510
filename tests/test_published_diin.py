"""DIIN 3.0 and 4.0 (Sangabriel Lomelí, BUAP, 2022), to 0.02 % or the last digit printed."""

from dataclasses import replace

import numpy as np
import pytest

from diin_core import check_project
from diin_core.checks.section.working import working_at
from diin_core.files.examples import example
from diin_core.model.schema import edited
from diin_core.tables.typeset import plain
from diin_core.tables.working import working_steps
from tests.support import key_points, output


def published(value):
    return pytest.approx(value, rel=2e-4, abs=0.0051)


@pytest.mark.parametrize(
    ("number", "P0", "capped", "tension"),
    [
        (1, -7148.36, -3717.15, 2048.36),
        (2, -5082.20, -3239.90, 1702.54),
        (3, -835.84, -543.30, 223.84),
        (4, -1284.62, -963.46, 216.48),
        (5, -566.02, -294.33, 156.95),
    ],
)
def test_axial_strengths(number, P0, capped, tension):
    found = key_points(output(example(f"diin-{number}")))
    assert (
        found["compression"]["Pn"],
        found["compression"]["phiPn"],
        found["tension"]["Pn"],
    ) == published((P0, capped, tension))


@pytest.mark.parametrize(
    ("number", "axis", "figures"),
    [
        (1, "x", (-5105.20, 448.96, -2412.12, 745.41, -1118.85, 682.59, 508.09)),
        (1, "y", (-4871.05, 317.00, -2250.79, 494.75, -1015.61, 433.87, 321.36)),
        (2, "x", (-3721.95, 182.74, -1531.07, 312.02, -214.01, 265.77, 250.61)),
        (3, "x", (-570.78, 112.61, -269.41, 169.85, -116.89, 147.19, 107.85)),
        (3, "y", (-549.19, 93.68, -252.08, 133.94, -102.08, 110.76, 83.07)),
        (4, "x", (-1005.89, 154.74, -482.74, 260.66, -192.72, 215.86, 134.66)),
        (5, "x", (-401.41, 32.80, -190.39, 53.74, -92.31, 49.32, 35.78)),
        (5, "y", (-378.79, 22.47, -175.60, 34.16, -79.04, 29.13, 21.05)),
    ],
)
def test_key_points(number, axis, figures):
    found = key_points(output(example(f"diin-{number}")), axis)
    ours = [
        found[name][key]
        for name in ("zero_strain", "balanced", "tension_controlled")
        for key in ("Pn", "Mn")
    ]
    assert (*ours, found["flexure"]["Mn"]) == published(figures)


# Tables 4.1 to 4.4, with their three slips corrected: Pn, Mn and, where it follows, φMn.
HAND_POINTS = {
    1: [
        (1022.06, 266.96, 240.27),
        (577.10, 377.93, 340.14),
        (-219.38, 549.59, 494.63),
        (33.03, 501.75, 451.58),
        (-1147.09, 685.36, 611.11),
        (-1458.43, 713.77, 576.96),
        (-1893.59, 735.24, 533.05),
    ],
    2: [
        (1327.99, 69.53, 62.58),
        (-701.62, 297.30, None),
        (476.36, 192.99, 173.69),
        (98.34, 242.23, None),
        (-245.35, 267.95, 239.82),
        (-580.91, 290.22, 245.24),
        (-967.75, 311.43, 247.58),
    ],
}


@pytest.mark.parametrize(
    ("number", "point"), [(n, p) for n, rows in HAND_POINTS.items() for p in rows]
)
def test_hand_calculated_points(number, point):
    Pn, Mn, design = point
    strength = check_project(example(f"diin-{number}"))[0].strength
    state = strength.surface.at_axial(-Pn * 1e3, np.pi / 2)
    assert state.Mx[0] / 1e6 == published(Mn)
    if design:
        assert strength.phi(state)[0] * state.Mx[0] / 1e6 == published(design)


def test_efficiencies_of_example_5():
    rows = output(example("diin-5"))["loads"]
    assert [row["ratio"] for row in rows] == pytest.approx(
        [0.8798, 0.9782, 0.7260, 0.3398], abs=5.1e-5
    )
    assert [row["ratio_bresler"] for row in rows] == pytest.approx(
        [0.8350, 0.9782, 0.7260, 0.3398], abs=5.1e-5
    )
    assert [row["phiPn"] for row in rows] == published([-39.78, -81.78, -96.41, -294.33])


def test_bresler_with_the_full_P0():
    rows = output(edited(example("diin-5"), ("options", "bresler_p0"), "full"))["loads"]
    assert [row["P"] / row["ratio_bresler"] for row in rows] == published(
        [-40.76, -81.78, -96.41, -294.33]
    )


def test_the_working_at_balance_reads_like_section_3_4():
    project = example("diin-1")
    working = working_at(check_project(project)[0].strength, np.pi / 2, 550 * 0.003 / 0.0051)
    steps = list(working_steps(working, project.display, from_strain=True))
    text = "\n".join(plain(line) for step in steps for line in step.lines)
    for piece in (
        "0.003/(0.003 + 0.00210)·550.0 mm = 323.5 mm",
        "0.85·25.00 MPa = 21.25 MPa",
        "0.85·323.5 mm = 275.0 mm",
        "275.0 mm·400.0 mm = 110000 mm²",
        "-2337.50 kN, at 162.5 mm",
        "= -2412.12 kN",
        "= 745.41 kN·m",
        "φ = 0.650\n(ACI 318-19, 21.2.2",
        "= -1567.88 kN",
    ):
        assert piece in text
    # The thesis rounds its strains, which moves the forces in the fifth figure.
    forces = [row[5] for row in steps[2].table.values()]
    assert forces == pytest.approx(
        [-2337.5, -665.053, -156.992, -24.877, 107.283, 665.053], abs=0.035
    )


@pytest.mark.parametrize("number", range(1, 6))
def test_display_units_and_sign_change_no_result(number):
    project = example(f"diin-{number}")
    ratios = [row["ratio"] for row in output(project)["loads"]]
    for units in ("US", "MKS", "SI"):
        project = replace(project.in_units(units), compression="positive")
        assert [row["ratio"] for row in output(project)["loads"]] == ratios
