"""ACI 318: the strong column, and the shear, depth and hoops of joints."""

from tests.register.aci import (
    ACI_14,
    ACI_19,
    ACI_25,
    KN,
    KNM,
    MKS,
    MODERN,
    SETS,
    UNDECIDED,
    US,
    area,
    below,
    down_to,
    trial,
    tried,
    two_layers,
    up_to,
)
from tests.register.edges import ABSENT, exactly_down_to, exactly_up_to

JOINT = {"As_top": 2000, "As_bottom": 500, "beam_width": 400, "beam_depth": 600, "beam_bar": 25}
HOOPED = JOINT | {"tie": 12, "so": 100, "hoop_spacing": 100}
GAMMA = {24: (2.0, 6.4), 20: (1.7, 5.3), 15: (1.2, 4.0), 12: (1.0, 3.2), 8: (0.7, 2.1)}
CONFINED, ROOF, ENDS = {"transverse_beams": True}, {"roof": True}, {"As_bottom": 0}


def _shear(code, u, level, psi, Aj=500**2, **figures):
    """The top steel that uses up the joint."""
    printed = (1.3, 4.0) if (code, psi) == (ACI_25, 15) else GAMMA[psi]
    phi, stress = (0.85, 1.25 * 420) if level == "high" else (0.75, 420)
    figures = JOINT | figures
    pull = phi * u.root(28, *printed, psi) * Aj + figures.get("column_shear", 0)
    sides = up_to(pull / stress - figures["As_bottom"])
    return trial("JOINT_SHEAR", "joint_x", "As_top", sides, level=level, **figures)


def gamma(code, u):
    if code == ACI_14:
        for psi, faces in ((20, "four"), (15, "three"), (12, "other")):
            yield _shear(code, u, "high", psi, confinement=faces)
        return
    for level, steps in (("low", (24, 20, 15, 12)), ("high", (20, 15, 12, 8))):
        for psi, figures in zip(steps, (CONFINED, {}, ROOF, ROOF | ENDS), strict=True):
            yield _shear(code, u, level, psi, **figures)
    yield _shear(code, u, "medium", 15, **CONFINED | ENDS)


def joint_area(code, u):
    for Aj, figures in (
        (500 * 500, {"beam_width": 700}),
        (500 * 800, {"b": 1000, "beam_width": 300}),
        (500 * 300, {"beam_width": 250, "beam_offset": 100}),
        (area(500), {"D": 500}),
        (500 * 500, {"column_shear": 200 * KN}),
    ):
        yield _shear(code, u, "high", 12 if code == ACI_14 else 15, Aj, **figures)


def depth(code, u):
    rows = ["joint_depth_min_x", "joint_depth_min_x_2", "joint_depth_min_x_3"]
    if code != ACI_14:
        yield trial(
            "SQUAT_JOINT", rows.pop(0), "beam_depth", exactly_up_to(1000), UNDECIDED, **JOINT
        )
    special = JOINT | {"level": "high"}
    yield trial("JOINT_BARS", rows[0], "h", exactly_down_to(20 * 25), **special)
    yield trial("JOINT_BARS", rows[0], "h", exactly_down_to(26 * 25), fy=u.grade_80, **special)
    yield trial("JOINT_DEPTH", rows[1], "beam_depth", exactly_up_to(1000), **special)


def hooks(code, u):
    """A hook reaches the inside of the hoops, 52.5 mm from the far face."""
    for ldh, figures in (
        (420 * 25 / u.root(28, 5.4, 17.2, 65), {}),
        (420 * 25 / u.root(u.capped(80), 5.4, 17.2, 65), {"fc": 80}),
        (8 * 25, {"fy": 280, "fc": 56}),
        (150, {"beam_bar": 8, "level": "high" if code == ACI_14 else "medium"}),
    ):
        figures = JOINT | ENDS | {"level": "high", "ny": 2} | figures
        yield trial("JOINT_HOOK", "joint_anchorage_min_x", "h", down_to(ldh + 52.5), **figures)


def hoop_spacing(code, _):
    rows = [(125, {"level": "high"}), (150, {"level": "high", "confinement": "four"})]
    if code != ACI_14:
        rows += [(200, {}), (160, {"level": "medium", "db": 20})]
        sides = exactly_up_to(600 / 2)
        yield trial("JOINT_LAYERS", "joint_spacing_max_2", "hoop_spacing", sides, **HOOPED)
    for most, figures in rows:
        sides = exactly_up_to(most)
        yield trial("JOINT_SPACING", "joint_spacing_max", "hoop_spacing", sides, **HOOPED | figures)


def hoop_amount(*_):
    core, P, special = 500 - 2 * 65 + 25 + 2 * 12, 4000 * KN, HOOPED | {"level": "high"}
    light = ((500 / core) ** 2 - 1) * 28 / 420
    for ratio, figures in (
        (0.3 * light, {}),
        (0.3 * light / 2, {"confinement": "four"}),
        (0.2 * 8 / 6 * P / (420 * core**2), {"P": P}),
    ):
        sides = up_to(3 * area(12) / (core * ratio))
        row = "joint_confinement_y_min"
        yield trial("JOINT_HOOP_AREA", row, "hoop_spacing", sides, **special | figures)
    for ratio, figures in ((0.45 * light, {}), (0.35 * P / (420 * area(core)), {"P": P})):
        sides = up_to(4 * area(12) / (core * ratio))
        row = "joint_spiral_ratio_min"
        yield trial("JOINT_ROUND_HOOPS", row, "hoop_spacing", sides, D=500, **special | figures)
    # Four beams relax the hoops if each covers three quarters of its face.
    special |= {"confinement": "four", "hoop_spacing": 140}
    yield trial("JOINT_SPACING", "joint_spacing_max", "beam_width", exactly_down_to(375), **special)


def strong_column(code, _):
    P, M = two_layers(150)
    row, special = "strong_column_x_top", {"level": "high", "ny": 2, "P": P}
    for total, figures in ((2 * M, {}), (M, ROOF), (M + 200 * KNM, {"column_above": 200 * KNM})):
        yield trial("STRONG_COLUMN", row, "beams", up_to(total * 5 / 6), **special | figures)
    states = ("fail" if code == ACI_14 else ABSENT, "fail")
    sides = below(500**2 * 28 / 10)
    yield trial("STRONG_COLUMN", row, "P", sides, states, beams=2 * M, **special | ROOF)


EDGES = [
    *tried(gamma, codes=MODERN, sets=SETS),
    *tried(depth, hooks, hoop_spacing, hoop_amount, strong_column, codes=MODERN),
    *tried(hooks, hoop_spacing, sets=[MKS, US]),
    *tried(joint_area, codes=[ACI_19, ACI_14]),
]
