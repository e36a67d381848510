"""ACI 318 chapter 18: the hoops of intermediate, special and gravity columns."""

from tests.register.aci import (
    ACI_14,
    ACI_25,
    KN,
    MKS,
    MODERN,
    SETS,
    UNDECIDED,
    US,
    area,
    squash,
    trial,
    tried,
    up_to,
)
from tests.register.edges import ABSENT, exactly_down_to, exactly_up_to

MEDIUM, HIGH, GRAVITY = (
    {"level": level, "tie": 12, "so": 100} for level in ("medium", "high", "gravity-checked")
)
CRUSH = 500**2 * 28
LARGE = {"b": 700, "h": 700, "db": 28}
APPEARS = (ABSENT, "fail")


def _most(topic, row, varied, base, *rows):
    for most, figures in rows:
        yield trial(topic, row, varied, exactly_up_to(most), **base | figures)


def end_length(*_):
    for least, figures in (
        (700, MEDIUM | {"h": 700, "lu": 3000}),
        (800, HIGH | {"lu": 4800}),
        (450, GRAVITY | {"b": 400, "h": 400, "lu": 2400}),
    ):
        yield trial("END_LENGTH", "end_length_min", "lo", exactly_down_to(least), **figures)


def intermediate(code, u):
    rows = [(160, {"edge_db": 20}), (150, {"b": 300})]
    if code == ACI_14:
        rows += [(24 * 8, {"tie": 8}), (300, LARGE | {"db": 40, "tie": 14})]
    else:
        strong = {"fy": u.grade_80}
        rows += [(200, LARGE), (120, strong | {"db": 20}), (150, strong | LARGE)]
        rows += [(140, strong | {"b": 280})]
    yield from _most("END_SPACING", "end_spacing_max", "so", MEDIUM, *rows)


def special(_, u):
    rows = (125, {}), (120, {"edge_db": 20}), (150, LARGE), (100, {"db": 20, "fy": u.grade_80})
    yield from _most("END_SPACING", "end_spacing_max", "so", HIGH, *rows)
    rows = (150, {}), (100 + 100 / 3, {"b": 130 + 2 * 250}), (100, {"b": 130 + 2 * 400})
    yield from _most("END_SPACING_BY_HX", "end_spacing_max_2", "so", HIGH, *rows)
    for base in (HIGH, GRAVITY):
        yield from _most(
            "MIDDLE_SPACING", "spacing_max_2", "s", base, (120, {"db": 20}), (150, LARGE)
        )
    rows = (130 + 2 * 350, {}), (130 + 2 * 200, {"fc": 80})
    yield from _most("HELD_SPACING", "held_spacing_max", "b", HIGH, *rows)
    yield trial(
        "EVERY_BAR_HELD", "free_bars_max_2", "fc", exactly_up_to(70), APPEARS, legs=2, **HIGH
    )
    sides = exactly_up_to(100 + 12 + 12.5)
    for figures in (HIGH, GRAVITY | {"P": 0.5 * CRUSH}):
        yield trial("THICK_COVER", "thickest_cover_max", "cover", sides, UNDECIDED, **figures)


def _hoops(b, h):
    """bc across the legs along y, Ach, and rows (a) and (b) over f'c/fyt."""
    bc, hc = (side - 2 * 65 + 25 + 2 * 12 for side in (b, h))
    return bc, bc * hc, max(0.3 * (b * h / (bc * hc) - 1), 0.09)


def _round(D):
    core = D - 2 * 65 + 25 + 2 * 12
    return core, area(core), max(0.45 * ((D / core) ** 2 - 1), 0.12)


def amounts(_, u):
    """With fyt above the greatest that counts."""
    fyt, figures = u.grade_100, HIGH | {"fyt": 800}
    for b, h in ((500, 600), (900, 900)):
        bc, _, share = _hoops(b, h)
        sides = up_to(3 * area(12) / (bc * share * 28 / fyt))
        yield trial("HOOP_AREA", "confinement_y_min", "so", sides, b=b, h=h, **figures)
    for D in (500, 1200):
        core, _, share = _round(D)
        sides = up_to(4 * area(12) / (core * share * 28 / fyt))
        yield trial("ROUND_HOOPS", "end_spiral_ratio_min", "so", sides, D=D, **figures)
    figures["P"] = P = 4000 * KN
    bc, Ach, _ = _hoops(500, 500)
    sides = up_to(3 * area(12) / (bc * 0.2 * (84 / 175 + 0.6) * 8 / 6 * P / (fyt * Ach)))
    yield trial("HEAVY_HOOP_AREA", "confinement_y_min_2", "so", sides, fc=84, **figures)
    core, Ach, _ = _round(500)
    sides = up_to(4 * area(12) / (core * 0.35 * P / (fyt * Ach)))
    yield trial("HEAVY_ROUND_HOOPS", "end_spiral_ratio_min_2", "so", sides, D=500, **figures)


def gravity(*_):
    figures = GRAVITY | {"P": 0.5 * CRUSH}
    bc, _, share = _hoops(500, 500)
    sides = up_to(3 * area(12) / (bc * share / 2 * 28 / 420))
    yield trial("HOOP_AREA", "confinement_y_min", "so", sides, **figures)
    core, _, share = _round(500)
    sides = up_to(4 * area(12) / (core * share / 2 * 28 / 420))
    yield trial("ROUND_HOOPS", "end_spiral_ratio_min", "so", sides, D=500, **figures)


def under_a_wall(*_):
    wall = {"under_wall": True, "lu": 3000}
    sides = exactly_up_to(CRUSH / 10)
    yield trial("UNDER_WALL", "confined_length_min", "P", sides, APPEARS, **MEDIUM | wall)
    sides = exactly_down_to(1500)
    yield trial("UNDER_WALL", "confined_length_min", "lo", sides, P=CRUSH / 5, **HIGH | wall)


def spiral_under_a_wall(*_):
    spiral = MEDIUM | {"under_wall": True, "lu": 3000, "D": 500, "transverse": "spiral", "db": 16}
    yield trial("MIDDLE_SPACING", "spacing_max", "s", exactly_up_to(8 * 16), P=2e6, **spiral)


def thresholds(*_):
    heavy, loaded = exactly_up_to(0.3 * CRUSH), exactly_up_to(0.35 * squash())
    yield trial("EVERY_BAR_HELD", "free_bars_max_2", "P", heavy, APPEARS, legs=2, **HIGH)
    yield trial("EVERY_BAR_HELD", "free_bars_max_2", "legs", (3, 2), fc=80, **HIGH)
    wide = {"so": 300, "s": 300}
    # Row (c) goes by any load, seismic or not.
    figures = HIGH | wide | {"seismic": False}
    yield trial("HEAVY_HOOP_AREA", "confinement_y_min_2", "P", heavy, APPEARS, **figures)
    yield trial("HOOP_AREA", "confinement_y_min", "P", loaded, APPEARS, **GRAVITY | wide)
    # 60 ksi, converted to 422, is still Grade 60.
    yield trial("MIDDLE_SPACING", "spacing_max_2", "fy", (422, 432), db=20, s=110, **HIGH)


EDGES = [
    *tried(end_length, intermediate, special, amounts, sets=SETS),
    *tried(end_length, intermediate, special, amounts, codes=[ACI_25, ACI_14]),
    *tried(intermediate, codes=[ACI_14], sets=[MKS, US]),
    *tried(gravity, under_a_wall, codes=MODERN),
    *tried(spiral_under_a_wall, codes=(ACI_14, *MODERN)),
    *tried(thresholds),
]
