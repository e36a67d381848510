"""Sections and bar layouts, and what is said of impossible ones."""

import numpy as np
import pytest
from pytest import approx

from diin_core import InputError, check_project
from diin_core.model.project import Column
from diin_core.model.schema import slots
from diin_core.model.starters import new_project, with_started, with_table
from tests.support import (
    checked,
    circle,
    loads,
    perimeter,
    points,
    polygon,
    project,
    rectangle,
    ring,
)

CONTOUR = {"layout": "contour", "table": "MX", "cover": 50, "spacing": 200, "size": "#6"}
FLANGED = {"b": 800, "h": 600, "web": 200, "flange": 200}
SQUARE = [[0, 0], [600, 0], [600, 600], [0, 600]]
WALL = {"shape": "wall", "b": 200, "h": 3000, "end_width": 400, "end_length": 400}


def geometry(**column):
    return project(**column).columns[0].geometry()


@pytest.mark.parametrize(
    ("section", "area", "centroid"),
    [
        ({"shape": "T", **FLANGED}, 240_000, (0, 100)),
        ({"shape": "L", **FLANGED}, 240_000, (-100, -100)),
        ({"shape": "I", **FLANGED}, 360_000, (0, 0)),
        ({"shape": "C", **FLANGED}, 360_000, (-100 / 3, 0)),
        ({"shape": "box", "b": 800, "h": 600, "thickness": 200}, 400_000, (0, 0)),
        ({"shape": "hollow-circle", "diameter": 800, "thickness": 200}, 120_000 * np.pi, (0, 0)),
        (WALL, 760_000, (0, 0)),
    ],
)
def test_shapes_with_bars_along_their_faces(section, area, centroid):
    shape, bars = geometry(section=section, bars=CONTOUR)
    assert (shape.area, *shape.centroid) == approx((area, *centroid))
    assert shape.depth_inside(bars.points).min() == approx(50)
    assert (bars.clear_distances().min(axis=1) + bars.diameter).max() <= 200 + 1e-6


def test_wall_bars():
    layout = {
        "layout": "wall",
        "table": "MX",
        "cover": 50,
        "nx": 3,
        "ny": 3,
        "size": "#6",
        "web_size": "#4",
        "spacing": 300,
    }
    _shape, bars = geometry(section=WALL, bars=layout)
    # Eight bars in each end; 2300 mm between them takes seven pairs.
    assert ((bars.diameter > 19).sum(), (bars.diameter < 13).sum(), bars.is_symmetric) == (
        16,
        14,
        True,
    )


def test_layers_spread_over_each_stretch_of_concrete():
    layers = {"layout": "layers", "cover": 50, "layers": [{"depth": 300, "count": 4, "size": "#6"}]}
    _shape, bars = geometry(
        section={"shape": "box", "b": 800, "h": 600, "thickness": 200}, bars=layers
    )
    assert sorted(bars.points[:, 0]) == approx([-350, -250, 250, 350])


def test_bar_tables_and_the_first_bar_of_a_ring():
    areas = [
        geometry(bars=perimeter(60, 2, 2, size, table=table))[1].area[0]
        for table, size in (("MX", "#10"), ("ASTM", "#10"), ("metric", 20))
    ]
    assert areas == approx([791.73, 819.35, 314.16], abs=0.01)
    assert geometry(section=circle(500), bars=ring(50, 7, "#6"))[1].points[0] == approx([0, 200])


@pytest.mark.parametrize(
    ("column", "field", "words"),
    [
        ({"section": rectangle(0, 600)}, "section.b", "greater than zero"),
        ({"fc": float("nan")}, "fc", "finite"),
        ({"fy": float("inf")}, "fy", "finite"),
        ({"fc": "28"}, "fc", "without quotes"),
        ({"fc": True}, "fc", "without quotes"),
        ({"fc": 10**400}, "fc", "at most"),
        ({"bars": perimeter(5, 3, 3, "#8")}, "bars.cover", "not wholly inside"),
        ({"bars": perimeter(250, 3, 3, "#8")}, "bars.cover", "less than 200 mm"),
        ({"bars": perimeter(60, 30, 3, "#8")}, "bars.cover", "overlaps"),
        ({"bars": perimeter(60, 2.5, 3, "#8")}, "bars.nx", "whole number"),
        ({"bars": perimeter(60, 3, 3, "#13")}, "bars.corner", "#12"),
        ({"bars": perimeter(60, 1000, 1000, "#3")}, "bars.cover", "2000 bars"),
        ({"bars": points([])}, "bars.points", "between 1"),
        ({"bars": points([[0, 0]])}, "bars.points[1]", "3 numbers"),
        (
            {"bars": CONTOUR | {"spacing": 1}, "section": rectangle(9e4, 9e4)},
            "bars.cover",
            "2000 bars",
        ),
        ({"section": circle(500)}, "bars.layout", "needs a rectangle"),
        ({"section": {"shape": "T", **FLANGED, "web": 800}}, "section.web", "less than 800"),
        (
            {"section": polygon([[0, 0], [600, 600], [600, 0], [0, 600]])},
            "section.outline",
            "cross",
        ),
        ({"section": polygon([[0, 0], [1, 1], [2, 2]])}, "section.outline", "in a line"),
        ({"section": polygon([[0, 0]] * 1001)}, "section.outline", "1000"),
        (
            {"section": polygon(SQUARE, [[[500, 100], [700, 100], [700, 200]]])},
            "section.holes[1]",
            "Hole 1",
        ),
        (
            {
                "section": polygon(
                    SQUARE,
                    [[[200, 200], [300, 200], [300, 300]], [[100, 100], [500, 100], [500, 550]]],
                )
            },
            "section.holes[2]",
            "Hole 2",
        ),
        (
            {
                "section": polygon(SQUARE, [[[200, 200], [400, 200], [400, 400], [200, 400]]]),
                "bars": points([[300, 300, 200]]),
            },
            "bars.points",
            "not wholly",
        ),
        ({"name": "a\nb"}, "name", "one line"),
    ],
)
def test_bad_input_names_its_field_and_cure(column, field, words):
    with pytest.raises(InputError) as caught:
        check_project(project(**column))
    assert caught.value.field == f"columns[1].{field}"
    assert words in str(caught.value)


@pytest.mark.parametrize(
    ("column", "words"),
    [
        ({"fc": 250}, "f'c = 250 MPa"),
        ({"fy": 4200}, "fy = 4200 MPa"),
        ({"loads": loads((-5, 0, 0))}, "tension"),
        ({"member": {"lu": 3}}, "lu = 3 mm"),
    ],
)
def test_likely_slips_draw_a_warning(column, words):
    assert words in " ".join(checked(**column)["warnings"])
    assert not checked()["warnings"]


@pytest.mark.parametrize("units", ["SI", "US"])
def test_every_change_of_shape_brings_bars_that_fit(units):
    kinds = slots(Column)["section"].types
    for first in kinds:
        for second in kinds:
            made = new_project(units)
            for kind in (first, second):
                made = with_started(made, 0, ("columns", 0, "section"), kind)
            assert len(made.columns[0].geometry()[1]) >= 4


def test_another_bar_table_takes_the_nearest_sizes():
    bars = with_table(project(bars=perimeter(60, 3, 3, "#8", "#5")).columns[0], "metric").bars
    assert (bars.corner, bars.edge) == ("25", "16")
