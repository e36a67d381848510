"""ACI 318: cover, ties and spirals."""

from tests.register.aci import (
    ACI_14,
    ACI_25,
    MODERN,
    SETS,
    area,
    down_to,
    squash,
    trial,
    tried,
    up_to,
)
from tests.register.edges import exactly_down_to, exactly_up_to

SPIRAL = {"D": 500, "transverse": "spiral", "tie": 12, "s": 60}


def cover(_, u):
    usual = u.mm(40, 1.5)
    for least, exposure, tie in ((usual, "interior", 18), (50, "exposed", 18), (75, "ground", 12)):
        sides = exactly_down_to(least + tie + 12.5)
        yield trial("COVER", "cover_min", "cover", sides, tie=tie, exposure=exposure)
    for least, exposure, db in ((usual, "exposed", 12), (50, "exposed", 25), (75, "ground", 25)):
        sides = exactly_down_to(least + db / 2)
        yield trial("BAR_COVER", "bar_cover_min", "cover", sides, tie=10, db=db, exposure=exposure)
    # With about 45 mm over it, a #5 passes and anything larger does not.
    sides = u.mm(16, 0.625), u.mm(16.1, 0.635)
    yield trial("BAR_COVER", "bar_cover_min", "db", sides, tie=10, cover=53, exposure="exposed")
    for least, bundle in ((28 * 2**0.5, 2), (50, 4)):
        sides = down_to(least + 14)
        yield trial("BUNDLE_COVER", "bar_cover_min", "cover", sides, tie=13, db=28, bundle=bundle)


def ties(_, u):
    light, heavy = u.mm(9.5, 0.375), u.mm(12.7, 0.5)
    for least, figures in ((light, {}), (heavy, {"db": 36}), (heavy, {"bundle": 2})):
        yield trial("TIE_DIAMETER", "tie_diameter_min", "tie", exactly_down_to(least), **figures)
    yield trial("TIE_DIAMETER", "tie_diameter_min", "db", exactly_up_to(u.mm(32.3, 1.27)), tie=10)
    sides = exactly_up_to(2 * (65 + 150 + 25))
    yield trial("FREE_CLEARANCE", "free_clearance_max", "b", sides, tie=10, legs=2, h=400)


def spacing(*_):
    for most, figures in ((16 * 20, {"edge_db": 20}), (48 * 8, {"tie": 8}), (300, {"b": 300})):
        yield trial("TIE_SPACING", "spacing_max", "s", exactly_up_to(most), **{"tie": 10} | figures)
    yield trial("FREE_BARS", "free_bars_max", "nx", (3, 4), tie=10, legs=2)
    yield trial("CLOSEST_GAP", "closest_gap_min", "s", exactly_down_to(10 + 4 / 3 * 18), tie=10)


def spiral(_, u):
    sides = exactly_down_to(u.mm(9.5, 0.375))
    yield trial("TIE_DIAMETER", "tie_diameter_min", "tie", sides, **SPIRAL)
    for gap, aggregate in ((25, 15), (40, 30)):
        sides = exactly_down_to(12 + gap)
        yield trial("CLOSEST_GAP", "closest_gap_min", "s", sides, aggregate=aggregate, **SPIRAL)
    yield trial("SPIRAL_PITCH", "widest_gap_max", "s", exactly_up_to(12 + 75), **SPIRAL)
    yield trial(
        "SPIRAL_RATIO", "spiral_ratio_min", "s", up_to(_pitch(u.grade_100)), fyt=800, **SPIRAL
    )


def _pitch(fyt):
    core = 500 - 2 * 65 + 25 + 2 * 12
    return 4 * area(12) / (core * 0.45 * ((500 / core) ** 2 - 1) * 28 / fyt)


def spiral_credit(*_):
    """A spiral that is too light leaves the column the φ and the cap of a tied one."""
    P = 0.6 * squash(Ag=area(500))
    yield trial("SPIRAL_RATIO", "strength", "s", up_to(_pitch(420)), P=P, **SPIRAL)


EDGES = [
    *tried(cover, ties, spiral, sets=SETS),
    *tried(cover, ties, spiral, codes=[ACI_25, ACI_14]),
    *tried(spacing, codes=MODERN),
    *tried(spiral_credit),
]
