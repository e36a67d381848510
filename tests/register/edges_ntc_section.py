"""The NTC on section strength, load factors, materials, sizes and bars."""

from tests.register import metric as m
from tests.register.edges import down_to, exactly_down_to, exactly_up_to, up_to
from tests.register.metric import AG, DEPTH, FC, FLOOR, FY, OPENS, area, ntc_block, two_layers

STEEL = {"steel": (1500, 1500)}
BALANCED = 0.6 * DEPTH  # εy = 0.002
# FR: unconfined in compression, with a spiral, and in tension.
FR = {1987: (0.7, 0.8, 0.8), 2004: (0.7, 0.8, 0.8), 2017: (0.65, 0.75, 0.75)}
FR[2023] = 0.65, 0.75, 0.9
# To both sides of where the block starts to shrink, and where it stops.
STRENGTHS = {1987: (30.5, 32, 50), 2004: (34.5, 35.7, 50, 80), 2017: (25, 50), 2023: (30, 30.1, 70)}


def squash(code, Ag=AG, Ast=3000):
    stress, _, deducts = ntc_block(code)
    return stress * (Ag - Ast * deducts) + FY * Ast


def at(code, c, factor, fc=FC):
    P, M = two_layers(c, *ntc_block(code, fc))
    return code.strength("", factor * P, factor * M, fc=fc, **STEEL)


def blocks(code):
    for fc in STRENGTHS[code.year]:
        yield at(code, 400, FR[code.year][0], fc)


def factors(code):
    tied, spiral, tension = FR[code.year]
    round_P0 = squash(code, area(500), 8 * area(25))
    yield code.strength("", tied * squash(code), **STEEL)
    yield code.strength("", -tension * 3000 * FY, **STEEL)
    yield code.strength("", spiral * round_P0, D=500, transverse="spiral")
    confined = tied if code.year == 2023 else spiral
    yield code.strength("", confined * squash(code), confined=True, **STEEL)
    yield at(code, 1.005 * BALANCED, tied)
    yield at(code, 150, tension)
    if code.year < 2023:
        yield at(code, 0.995 * BALANCED, tension)
        # The higher FR is lost with the hoops that earn it.
        hoops = {"confined": True, "tie": 16, "minimum_eccentricity": False}
        P = 0.99 * spiral * squash(code, Ast=8 * area(25))
        yield code("PHI CONFINED_SPACING", "strength", "spacing", exactly_up_to(100), P=P, **hoops)
    if code.year > 1987:
        loaded = {"D": 500, "tie": 16, "P": 0.99 * spiral * round_P0, "minimum_eccentricity": False}
        widest = exactly_up_to(16 + (80 if code.year == 2023 else 70))
        yield code("PHI SPIRAL_PITCH", "strength", "spacing", widest, transverse="spiral", **loaded)


def factors_2023(code):
    yield at(code, DEPTH * 3 / 6.5, 0.775)  # εt = εty + 0.0015
    steel = 3000, 1500
    (P, M), (Pb, _) = (two_layers(c, *ntc_block(code), steel) for c in (190, BALANCED))
    tenth = 0.1 * FC * AG
    slope = 0.25 / (0.65 * Pb - tenth)
    factor = (0.9 + slope * tenth) / (1 + slope * P)
    yield code.strength("PHI_LIMIT", factor * P, factor * M, steel=steel)


def eccentricity(code):
    """Equal about both axes, so that a square bends about its diagonal."""
    for side, e in ((600, 30), (360, 20)):
        low, high = side, 1.6 * side
        for _ in range(40):
            c = (low + high) / 2
            P, M = m.diagonal(c, *ntc_block(code), side)
            low, high = (c, high) if e < M / P else (low, c)
        yield code("ECCENTRICITY", "strength", "P", up_to(FR[code.year][0] * P), **m.square(side))


def combinations(code):
    tied, _, tension = FR[code.year]
    push, pull = tied * squash(code), tension * 3000 * FY
    gravity = {"dead": 2, "live": 1}
    B, A = (3 * 1.4, 3 * 1.5) if code.year <= 2004 else (2 * 1.3 + 1.5, 2 * 1.5 + 1.7)
    yield code.combined(push, B, gravity, **STEEL)
    yield code.combined(push, A, gravity, group="A", **STEEL)
    favourable = 1.1 if code.year == 1987 else 0.9
    yield code.combined(pull, 1.1 * 3 - favourable, {"dead": 1, "seismic_x": 3}, **STEEL)
    if code.year == 2017:
        for total, cases in (
            (4 + 0.5 + 3 + 0.3 * 2, {"live_instant": 0.5, "seismic_x": 3, "seismic_y": 2}),
            (4 + 1 + 3 + 0.3 * 2, {"seismic_x": -2, "seismic_y": 3}),
            (4 + 0.5 + 3, {"live_instant": 0.5, "wind": -3}),
        ):
            yield code.combined(push, 1.1 * total, {"dead": 4, "live": 1} | cases, **STEEL)


def bars(code, **level):
    """At low ductility; in 2023 at the higher levels too."""
    least = down_to(2 / FY) if code.year <= 2004 else exactly_down_to(0.01)
    yield code("LEAST_STEEL", "steel_ratio_min", "rho", least, **level)
    if code.units == "MKS" and code.year == 2004:
        return
    yield code("MOST_STEEL", "steel_ratio_max", "rho", exactly_up_to(0.06), **level)
    yield code("BAR_COUNT", "bar_count_min", m.bottom_bars, (2, 1), **level)
    yield code("BAR_COUNT", "bar_count_min", "count", (6, 5), D=500, **level)
    yield code("SIDE_RATIO", "side_ratio_max", "h", exactly_up_to(1600), **level)
    side = "LEAST_SIDE", "least_side_min", "b"
    if code.year <= 2004:
        yield code(*side, exactly_down_to(200))
    elif code.year == 2017:
        yield code(*side, exactly_down_to(250), OPENS)
        yield code(*side, exactly_down_to(200), FLOOR)
    else:
        for group, least in (("A", 300), ("B", 300), ("B2", 250)):
            yield code(*side, exactly_down_to(least), group=group, **level)


def clearance(code):
    for least, bar, aggregate in ((40, 25, 19), (48, 32, 19), (57, 25, 38)):
        sides = exactly_down_to(m.clear(least, bar))
        yield code("BAR_CLEARANCE", "bar_clearance_min", "b", sides, bar=bar, aggregate=aggregate)
    # Pairs of bars count as one of their area.
    sides = down_to(2 * 65 + 3 * 25 + 1.5 * 25 * 2**0.5)
    yield code("BAR_CLEARANCE", "bar_clearance_min", "b", sides, nx=2, bundle=2)


def materials(code):
    concrete = "LEAST_FC", "fc_min", "fc"
    if code.year == 2017:
        yield code("LEAST_FC", "least_fc", "fc", exactly_down_to(25), OPENS)
    elif code.year > 1987:
        yield code(*concrete, exactly_down_to(20 if code.year == 2004 else 25))
    yield code(*concrete, exactly_down_to(20 if code.year == 1987 else 25), ductility="medium")
    if code.year <= 2004:
        yield code("MOST_FY", "fy_max", "fy", exactly_up_to(code.pick(412, 420)), ductility="high")


def ductile(code):
    high, medium = {"ductility": "high"}, {"ductility": "medium"}
    yield code("GROSS_AREA", "gross_area_min", "P", exactly_up_to(0.5 * FC * AG), **high)
    if code.year == 2023:
        yield from bars(code, **medium)
        return
    yield code("LEAST_SIDE", "least_side_min", "b", exactly_down_to(300), **medium)
    yield code("SIDE_RATIO", "side_ratio_max", "h", exactly_up_to(1000), **medium)
    yield code("HEIGHT_RATIO", "height_ratio_max", "lu", exactly_up_to(6000), **medium)
    yield code("LEAST_STEEL", "steel_ratio_min", "rho", exactly_down_to(0.01), **medium)
    most = "MOST_STEEL", "steel_ratio_max", "rho"
    yield code(*most, exactly_up_to(0.04), **high)
    if code.year > 1987:
        yield code("BUNDLE", "bundle_max", "bundle", (2, 3), **medium)
    if code.year == 2017:
        yield code(*most, exactly_up_to(0.04), ("pass", "not checked"), **medium)
        yield code(*most, exactly_up_to(0.06), FLOOR, **medium)


EDGES = m.gather(
    (blocks, m.NTC),
    (factors, m.NTC_ONCE),
    (factors_2023, m.NTC_2023[:1]),
    (eccentricity, m.NTC_ONCE),
    (combinations, m.NTC_ONCE),
    (bars, (*m.NTC_ONCE, m.NTC_2004[1])),
    (clearance, m.NTC_ONCE[1:]),
    (materials, m.NTC),
    (ductile, m.NTC_ONCE),
)
