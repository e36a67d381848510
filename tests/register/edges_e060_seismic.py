"""E.060 chapter 21, and the ties of any joint. Medium ductility is 21.4, and high is 21.6."""

import math

from tests.register import metric as m
from tests.register.edges import ABSENT, down_to, exactly_down_to, exactly_up_to, up_to
from tests.register.metric import AG, DEPTH, FC, FY, LAPSES, B, H, area, hoop_spacing, pitch

MEDIUM, HIGH = {"ductility": "medium"}, {"ductility": "high"}
STEEL = {"steel": (1500, 1500)}
FOUR_BEAMS = {"confinement": "four", "As_bottom": 500}
P, MN = m.two_layers(250, *m.e060_block())


def spacings(code):
    for level, row, topic, limits in (
        (
            MEDIUM,
            "end_spacing_max",
            "END_SPACING",
            ((96, {"bar": 12}), (95, {"b": 190}), (100, {})),
        ),
        (HIGH, "end_spacing_max", "END_SPACING", ((96, {"bar": 16}), (90, {"b": 270}), (100, {}))),
        (MEDIUM, "spacing_max_2", "MIDDLE_SPACING", ((335 / 2, {}), (300, {"b": 800, "h": 800}))),
        (HIGH, "spacing_max_2", "MIDDLE_SPACING", ((200, {"bar": 20}), (250, {"bar": 32}))),
    ):
        for most, fixed in limits:
            yield code(topic, row, "spacing", exactly_up_to(most), **fixed, **level)
    for least, fixed in ((500, {"h": 450} | MEDIUM), (800, {"h": 800}), (900, {"lu": 5400})):
        sides = exactly_down_to(least)
        yield code(
            "END_LENGTH", "end_length_min", "end_length", sides, **HIGH | {"lu": 2400} | fixed
        )
    tied = HIGH | {"spacing": 100}
    yield code("HELD_SPACING", "held_spacing_max", "h", exactly_up_to(130 + 2 * 350), **tied)
    thick, states = exactly_up_to(100 + 22.5), ("pass", "not checked")
    yield code("THICK_COVER", "thickest_cover_max", "cover", thick, states, **tied)
    lapped = tied | {"P": 1e6, "lu": 3000, "length": 1200}
    yield code("LAP_ZONE", "lap_zone", "length", exactly_up_to(1500), **lapped)
    yield code("LAP_SPACING", "lap_spacing_max", "tie_spacing", exactly_up_to(100), **lapped)
    class_B = 1.3 * FY * 25 / (1.1 * 5 * 2.5)  # though the bars stay compressed
    yield code("LAP_ZONE TENSION_LAP", "lap_length", "length", down_to(class_B), **lapped)


def confinement(code):
    """No fyt above 550 counts (9.5.1)."""
    for b, h, fyt in ((B, H, 600), (1000, 1000, FY)):
        sides = up_to(hoop_spacing(b, h, 0.09, min(fyt, 550), to_centres=True))
        yield code("HOOP_AREA", "confinement_x_min", "spacing", sides, b=b, h=h, fyt=fyt, **HIGH)
    for D, fyt in ((500, 600), (1000, FY)):
        sides = up_to(pitch(D, 0.12, min(fyt, 550)))
        yield code("ROUND_HOOPS", "end_spiral_ratio_min", "spacing", sides, D=D, fyt=fyt, **HIGH)


def capacity_design(code):
    most = 0.85 * (0.17 * (1 + P / (14 * AG)) + 0.66) * math.sqrt(FC) * B * DEPTH
    row, loaded = ("CAPACITY_SHEAR", "shear_limit_Vy"), STEEL | {"P": P, "spacing": 100}
    yield code(*row, "lu", down_to(2 * MN / most), **loaded, **MEDIUM)
    yield code(*row, "amplified_shear", up_to(most), lu=1000, **loaded, **MEDIUM)
    yield code(*row, "lu", down_to(2 * 1.25 * MN / most), **loaded, **HIGH)
    beams = {"beams_top": 8e8, "beams_bottom": 6e8}  # half of each goes to this column
    yield code(*row, "lu", down_to(1.25 * 7e8 / most), **loaded, **beams, **HIGH)

    strong, frame = ("STRONG_COLUMN", "strong_column_x_top"), STEEL | HIGH | {"P": P}
    yield code(*strong, "beams_top", up_to(2 * MN / 1.2), **frame)
    yield code(*strong, "beams_top", up_to(MN / 1.2), roof=True, **frame)
    weak = frame | {"beams_top": 2 * MN}
    yield code(*strong, "P", exactly_up_to(0.1 * FC * AG), (ABSENT, "fail"), **weak)
    hooped = weak | {"lu": 3000, "spacing": 200, "end_spacing": 100}
    yield code("WEAK_COLUMN", "confined_length_min", "end_length", exactly_down_to(1500), **hooped)


def joint_shear(code):
    for gamma, width, fixed in (
        ((1.7, 5.3), B, {"confinement": "four"}),
        ((1.2, 4.0), B, {"confinement": "three"}),
        ((1.0, 3.2), 300 + H, {"b": 1200}),
        ((1.0, 3.2), 2 * (B / 2 - 40), {"beam_offset": 40}),
    ):
        sides = up_to(0.85 * code.root(*gamma, FC) * width * H / (1.25 * FY) - 500)
        yield code("JOINT_SHEAR", "joint_x", "As_top", sides, As_bottom=500, **fixed, **HIGH)
    # A hook has the column's depth less the 52.5 of cover to its bars.
    ldg = code.pick(0.24 / math.sqrt(FC), 0.75 / math.sqrt(10 * FC)) * FY * 25
    yield code("JOINT_HOOK", "joint_anchorage_min_x", "h", down_to(ldg + 52.5), beam_bar=25, **HIGH)
    sides = up_to(3 * area(10) * 420 / (0.35 * H))
    yield code("JOINT_HOOP_AREA", "joint_confinement_x_min", "hoop_spacing", sides, fyt=500)


def joint_details(code):
    # A beam confines a face if it covers three quarters of it.
    pulled = HIGH | FOUR_BEAMS | {"As_top": 2500}
    yield code("JOINT_SHEAR", "joint_x", "beam_width", exactly_down_to(0.75 * B), **pulled)
    through = HIGH | {"beam_bar": 25, "As_bottom": 500}
    yield code("JOINT_BARS", "joint_depth_min_x", "h", exactly_down_to(20 * 25), **through)

    hook = "JOINT_HOOK", "joint_anchorage_min_x"
    covered = HIGH | {"beam_bar": 25, "beam_width": B - 2 * 65, "h": 450, "ny": 2}
    yield code(*hook, "h", down_to(0.7 * 480 + 52.5), **covered)
    yield code(*hook, "beam_width", exactly_up_to(B - 2 * 65), **covered)
    yield code(*hook, "cover", exactly_down_to(50 + 12.5), **covered)
    # The greater of 8·db and 150, as in ACI 318, where 12.5.1 prints the lesser.
    for bar in (22, 12):
        short = covered | {"beam_bar": bar, "fy": 280, "fc": 50, "bar": 12, "cover": 56}
        yield code(*hook, "h", down_to(max(8 * bar, 150) + 50), **short)

    tied = {"spacing": 100}
    spacing = "JOINT_SPACING", "joint_spacing_max", "hoop_spacing"
    for most, fixed in ((150, MEDIUM), (100, HIGH), (150, HIGH | FOUR_BEAMS)):
        yield code(*spacing, exactly_up_to(most), **tied, **fixed)
    amount = "JOINT_HOOP_AREA", "joint_confinement_x_min"
    sides = up_to(3 * area(10) * FY / (0.062 * math.sqrt(50) * H))
    yield code(*amount, "hoop_spacing", sides, fc=50, **tied, **MEDIUM)
    narrow = exactly_down_to(0.75 * B)[::-1]
    yield code(*amount, "beam_width", narrow, LAPSES, hoop_spacing=100, **tied, **FOUR_BEAMS)
    full = hoop_spacing(B, H, 0.09, to_centres=True)
    yield code(*amount, "hoop_spacing", up_to(full), **tied, **HIGH)
    yield code(*amount, "hoop_spacing", up_to(2 * full), **tied, **HIGH, **FOUR_BEAMS)
    round_hoops = "JOINT_ROUND_HOOPS", "joint_spiral_ratio_min", "hoop_spacing"
    yield code(*round_hoops, up_to(pitch(500, 0.12)), D=500, **tied, **HIGH)


EDGES = m.gather(
    *((subject, m.E060) for subject in (confinement, joint_shear)),
    *((subject, m.E060[:1]) for subject in (spacings, capacity_design, joint_details)),
)
