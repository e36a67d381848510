"""E.060 on shear, torsion, cover, ties and splices.

The text is in MPa. The MKS coefficients are the customary kgf forms of its equations.
"""

import math

from tests.register import metric as m
from tests.register.edges import down_to, exactly_down_to, exactly_up_to, up_to
from tests.register.metric import AG, DEPTH, FC, FY, STARTS, B, H, area

WEB = B * DEPTH
AV = 2 * area(10)
STEEL = {"steel": (1500, 1500)}
SPIRAL = {"D": 500, "transverse": "spiral"}


def root(code, SI, MKS, fc=FC):
    """√f'c counts up to 8.3 MPa (11.1.2, 12.1.2)."""
    return code.root(SI, MKS, min(fc, code.pick(8.3**2, 26.5**2 / 10)))


def shear(code):
    for axial, fixed in (
        (1 + 5 / 14, {"P": 5 * AG}),
        (1 - 2 * code.pick(0.29, 1 / 3.5), {"P": -2 * AG}),
        (0, {"P": -4 * AG}),
        (1, {"fc": 80}),
    ):
        Vc = root(code, 0.17, 0.53, fixed.get("fc", FC)) * axial * WEB
        sides = up_to(0.85 * (Vc + AV * 420 * DEPTH / 300))
        tied = STEEL | fixed | {"spacing": 300, "fyt": 500}
        yield code("SHEAR CONCRETE_SHEAR SHEAR_FYT", "shear_Vy", "Vy", sides, **tied)
    for fc in (FC, 80):
        tied = STEEL | {"spacing": 200, "fc": fc}
        most, high = (
            0.85 * root(code, 0.17 + a, 0.53 + b, fc) * WEB for a, b in ((0.66, 2.1), (0.33, 1.1))
        )
        yield code("SHEAR_LIMIT", "shear_limit_Vy", "Vy", up_to(most), **tied)
        yield code("SHEAR_SPACING", "shear_spacing_Vy", "Vy", up_to(high), **tied)
    for fc in (FC, 50, 80)[: code.pick(3, 2)]:
        sides = up_to(AV * FY / (max(root(code, 0.062, 0.2, fc), 0.35) * B))
        yield code("SHEAR_STEEL", "shear_steel_Vy", "spacing", sides, Vy=2e5, fc=fc, **STEEL)
    for stress in (0, 5, -1):
        gain = math.sqrt(1 + stress / root(code, 0.33, 1.06))
        sides = up_to(0.85 * root(code, 0.083, 0.265) * AG**2 / (2 * (B + H)) * gain)
        states = "pass", "not checked"
        yield code("TORSION", "torsion", "T", sides, states, P=stress * AG, spacing=100)


def least_ties(code):
    spacing, half = ("SHEAR_SPACING", "shear_spacing_Vy"), exactly_up_to(0.5 * 0.85 * 0.85 * WEB)
    yield code("SHEAR_STEEL", "shear_steel_Vy", "Vy", half, STARTS, spacing=200, **STEEL)
    yield code(*spacing, "Vy", half, STARTS, spacing=200, **STEEL)
    for most, h, Vy in (
        (DEPTH / 2, H, 2e5),
        (DEPTH / 4, H, 6e5),
        (600, 1500, 5e5),
        (300, 1500, 15e5),
    ):
        yield code(*spacing, "spacing", exactly_up_to(most), h=h, Vy=Vy, **STEEL)
    sides = up_to(0.85 * (0.85 * 500 * 400 + AV * FY * 400 / 200))
    yield code("ROUND_WEB", "shear_V", "Vy", sides, D=500, spacing=200)


def cover(code):
    """`cover` runs to the bars' centres."""
    for least, exposure, tie in (
        (40, "interior", 10),
        (40, "exposed", 16),
        (50, "exposed", 16.1),
        (70, "ground", 10),
    ):
        sides = exactly_down_to(least + tie + 12.5)
        yield code("COVER", "cover_min", "cover", sides, exposure=exposure, tie=tie)
    for least, exposure, bar in ((40, "exposed", 16), (50, "exposed", 19), (70, "ground", 25)):
        sides = exactly_down_to(least + bar / 2)
        yield code("BAR_COVER", "bar_cover_min", "cover", sides, exposure=exposure, bar=bar)
    for least, bar, bundle in ((25 * math.sqrt(2), 25, 2), (50, 32, 3)):
        sides = down_to(least + bar / 2)
        yield code("BUNDLE_COVER", "bar_cover_min", "cover", sides, bar=bar, bundle=bundle, tie=13)


def ties(code):
    diameter = "TIE_DIAMETER", "tie_diameter_min", "tie"
    for least, bar in ((8, 15.9), (9.5, 16.1), (9.5, 25.4), (12.7, 25.6)):
        yield code(*diameter, exactly_down_to(least), bar=bar)
    yield code(*diameter, exactly_down_to(12.7), bar=16, bundle=2)
    yield code(*diameter, exactly_down_to(9.5), **SPIRAL)
    for most, fixed in ((16 * 20, {"bar": 20}), (48 * 8, {"tie": 8}), (350, {"b": 350})):
        yield code("TIE_SPACING", "spacing_max", "spacing", exactly_up_to(most), **fixed)
    yield code("FREE_BARS", "free_bars_max", "ny", (5, 6), legs=3)
    yield code("FREE_CLEARANCE", "free_clearance_max", "h", exactly_up_to(m.clear(150)), legs=2)
    yield code("CLOSEST_GAP", "closest_gap_min", "spacing", exactly_down_to(10 + 25), **SPIRAL)
    yield code("SPIRAL_PITCH", "widest_gap_max", "spacing", exactly_up_to(10 + 75), **SPIRAL)


def ld(code, bar=25, cb=65, Ktr=0, fc=FC):
    size, confinement = 0.8 if bar <= 19.05 else 1, min((cb + Ktr) / bar, 2.5)
    return max(FY * size * bar / (root(code, 1.1, 3.5, fc) * confinement), 300)


def ldc(code, bar=25, fc=FC):
    by_concrete = code.pick(0.24 / math.sqrt(fc), 0.75 / math.sqrt(10 * fc))
    return max(max(by_concrete, code.pick(0.043, 0.044)) * FY * bar, 200)


def in_both_units(code):
    sides = up_to(m.pitch(500, 0, 700))
    yield code("SPIRAL_RATIO", "spiral_ratio_min", "spacing", sides, fyt=800, **SPIRAL)
    # One leg crosses the splitting plane for each bar. No fyt above 550 counts (9.5.1).
    Ktr = area(10) * 550 / (code.pick(10, 10.5) * 200)
    lap, pulled = ("lap_length", "length"), {"P": -1e5, "bar": 32, "cover": 50, "fyt": 600}
    sides = down_to(1.3 * ld(code, 32, 50, Ktr))
    yield code("TENSION_LAP DEVELOPMENT", *lap, sides, spacing=200, **pulled)
    for fc in (FC, 40):
        sides = down_to(ldc(code, fc=fc))
        yield code("COMPRESSION_DEVELOPMENT", "embedment", "embedment", sides, P=1e6, fc=fc)
    usual = code.pick(0.071, 0.073)
    for length, fixed in (
        (usual * 420 * 25, {"fy": 420}),
        ((0.13 * 425 - 24) * 25, {"fy": 425}),
        (usual * FY * 25, {"fc": 21}),
        (1.3 * usual * FY * 25, {"fc": 20.9}),
    ):
        yield code("COMPRESSION_LAP", *lap, down_to(length), P=1e6, spacing=300, **fixed)


def splices(code):
    embedment = "embedment", "embedment"
    for fixed in ({"bar": 19.05}, {"bar": 19.2}, {"bar": 10}, {"fc": 80}):
        yield code("DEVELOPMENT", *embedment, down_to(ld(code, **fixed)), P=-1e5, **fixed)
    for factor, bar, bundle in ((1, 8, 1), (1, 25, 2), (1.2, 25, 3), (1.33, 25, 4)):
        sides = down_to(factor * ldc(code, bar))
        yield code("COMPRESSION_DEVELOPMENT", *embedment, sides, P=1e6, bar=bar, bundle=bundle)
    lap, plain = ("COMPRESSION_LAP", "lap_length"), 0.071 * FY * 25
    for length, fixed in (
        (0.83 * plain, {}),
        (0.75 * plain, SPIRAL | {"spacing": 50}),
        (plain, SPIRAL | {"spacing": 150}),
        (300, {"bar": 10}),
    ):
        yield code(*lap, "length", down_to(length), P=1e6, **fixed)
    enough = exactly_up_to(3 * area(10) / (0.0015 * H))
    yield code(*lap, "spacing", enough, P=1e6, length=0.9 * plain)
    yield code("MOST_FYT", "fyt_max", "fyt", exactly_up_to(550), spacing=100)
    yield code("LAP_BAR", "lap_bar_max", "bar", (35.8, 36.1), P=1e6, length=2000)  # 1 3/8"

    steel = (2 * area(25),) * 2

    def at_strength(c):
        P, M = m.two_layers(c, *m.e060_block(), steel)
        return {"P": 0.7 * P, "Mx": 0.7 * M, "steel": steel}

    # The bars reach 0.5·fy at c = 0.75·d, and no tension at c = d.
    lap = "TENSION_LAP", "lap_length"
    yield code(*lap, "length", down_to(ld(code)), staggered=True, **at_strength(450))
    yield code(*lap, at_strength, down_to(0.75 * DEPTH), staggered=True, length=1.1 * ld(code))
    yield code(*lap, at_strength, down_to(DEPTH), length=1.1 * ld(code))


EDGES = m.gather(
    *((subject, m.E060) for subject in (shear, in_both_units)),
    *((subject, m.E060[:1]) for subject in (least_ties, cover, ties, splices)),
)
