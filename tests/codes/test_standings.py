"""A rule is shown as confirmed only in the editions, units and methods that its source covers."""

import pytest

from tests.support import by_key, checked, circle, loads, perimeter, rectangle, ring

YES, NO = "confirmed", "unconfirmed"
US = {"fc": 4000, "fy": 60_000, "section": rectangle(20, 20), "bars": perimeter(2.5, 3, 3, "#8")}
SPIRAL = {"section": circle(500), "bars": ring(65, 8, "#8"), "transverse": "spiral"}
JOINT = {"ductility": "medium", "frame_x": {"joint": {"As_top": 1500, "beam_width": 300}}}


def slender(**member):
    return {"member": {"lu": 7000, "k_x": 1, "k_y": 1, **member}}


def sway(**method):
    return slender(x={"sway": method})


@pytest.mark.parametrize(
    ("units", "code", "column", "key", "standing"),
    [
        ("US", "ACI 318-25", US, "fc_min", YES),
        ("US", "ACI 318-19", US, "fc_min", NO),
        ("US", "ACI 318-14", US, "fc_min", NO),
        ("SI", "ACI 318-25", {}, "fc_min", NO),
        ("SI", "ACI 318-25", JOINT, "joint_x", YES),
        ("SI", "ACI 318-19", JOINT, "joint_x", NO),
        ("SI", "ACI 318-19", JOINT | {"ductility": "high"}, "joint_x", YES),
        ("SI", "NTC-2004", {}, "strength", NO),
        ("SI", "NTC-2017", {}, "steel_ratio_min", YES),
        ("SI", "NTC-2017", {}, "bar_count_min", NO),
        ("SI", "NTC-2023", {}, "bar_count_min", YES),
        ("SI", "NTC-2023", {"ductility": "high"}, "bar_count_min", NO),
        ("SI", "E.060-2009", {}, "strength", YES),
        ("SI", "E.060-2009", SPIRAL, "strength", YES),
        ("SI", "E.060-2009", slender(), "buckling_x", YES),
        ("SI", "E.060-2009", slender(ei="with-steel"), "buckling_x", YES),
        ("SI", "ACI 318-19", slender(ei="with-steel"), "buckling_x", YES),
        ("SI", "E.060-2009", sway(method="index", Q=0.1), "sway_x", YES),
        ("SI", "E.060-2009", sway(method="critical", sum_Pu=1, sum_Pc=9), "sway_x", YES),
        ("US", "ACI 318-25", US, "fy_max", YES),
        ("SI", "ACI 318-25", {}, "fy_max", NO),
        ("SI", "NTC-2017", {"ductility": "medium"}, "steel_ratio_max", NO),
        ("SI", "NTC-2017", JOINT | {"ductility": "high"}, "joint_x", NO),
    ],
)
def test_standing(units, code, column, key, standing):
    found = checked(units, code, loads=loads((500, 50, 0)), **column)
    assert by_key(found)[key]["standing"] == standing
