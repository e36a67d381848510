"""The NTC on shear, capacity design and joints."""

import math

from tests.register import metric as m
from tests.register.edges import ABSENT, exactly_down_to, exactly_up_to, up_to
from tests.register.metric import AG, DEPTH, FC, FLOOR, FY, OPENS, STARTS, B, H, area, ntc_block

WEB = B * DEPTH
AV = 2 * area(10)
STEEL = {"steel": (1500, 1500)}
STRENGTH = "SHEAR CONCRETE_SHEAR SHEAR_FYT", "shear_Vy", "Vy"


def FR(code):
    return 0.8 if code.year <= 2004 else 0.75


def root(code, SI, MKS):
    """Of f*c up to 2004."""
    return code.root(SI, MKS, 0.8 * FC if code.year <= 2004 else FC)


def concrete_stress(code, p):
    """Up to 2017, with no axial load."""
    if code.year == 1987:
        return root(code, 0, min(0.2 + 30 * p, 0.5))
    return root(code, 0.3, 1) * (0.2 + 20 * p) if p < 0.015 else root(code, 0.16, 0.5)


def strength(code):
    def edge(p, axial=1, fyt=FY, **fixed):
        As = p * (AG if code.year == 1987 else WEB)
        Vs = AV * min(fyt, code.pick(412, 420)) * DEPTH / 300
        sides = up_to(FR(code) * (concrete_stress(code, p) * axial * WEB + Vs))
        return code(*STRENGTH, sides, steel=(As, As), spacing=300, fyt=fyt, **fixed)

    yield edge(0.006, fyt=500)
    # VcR peaks at `turn`, and is gone at `end`.
    Ast, share = 0.012 * (AG if code.year == 1987 else WEB), 1 if code.year == 1987 else FR(code)
    turn = share * (0.7 * (FC if code.year == 2017 else 0.8 * FC) * AG + 200 * Ast)
    end = share * (ntc_block(code)[0] * AG + FY * Ast)
    yield edge(0.006, (1 + 0.07 * turn / AG) / 2, P=(turn + end) / 2)
    if code.year == 2017:
        return
    for p in (0.0098, 0.0102) if code.year == 1987 else (0.0147, 0.015, 0.0153):
        yield edge(p)
    yield edge(0.006, 1 + 0.07 * 5, P=5 * AG)
    if code.year == 2004:
        yield edge(0.006, 1 - 0.3 * 2, P=-2 * AG)
        yield edge(0.006, 0, P=-4 * AG)


def circle(code):
    if code.year == 1987:  # the thesis has no circles, so the web is ACI's
        most = 0.8 * root(code, 0, 2) * 500 * 400
        yield code("ROUND_WEB", "shear_limit_V", "Vy", up_to(most), D=500, spacing=100)
        return
    if code.year == 2023:
        Vc, d = code.root(0.17, 0.5, FC) * 500 * 400, 400
    else:
        Vc, d = concrete_stress(code, 0.33 * 8 * area(25) / area(500)) * area(500), 500
    sides = up_to(FR(code) * (Vc + AV * FY * d / 200))
    yield code("ROUND_WEB", "shear_V", "Vy", sides, D=500, spacing=200)


def section_limit(code):
    return FR(code) * root(code, 0.6, 2) * WEB


def least_ties(code):
    tied = STEEL | {"spacing": 200}
    VcR = FR(code) * concrete_stress(code, 1500 / (AG if code.year == 1987 else WEB)) * WEB
    least = 0.35 / 0.8 if code.year == 1987 else root(code, 0.1, 0.3)
    high = FR(code) * root(code, 0.47, 1.5) * WEB
    steel, spacing = ("SHEAR_STEEL", "shear_steel_Vy"), ("SHEAR_SPACING", "shear_spacing_Vy")
    yield code("SHEAR_LIMIT", "shear_limit_Vy", "Vy", up_to(section_limit(code)), **tied)
    yield code(*steel, "spacing", up_to(AV * FY / (least * B)), Vy=2 * VcR, **STEEL)
    yield code(*spacing, "Vy", exactly_up_to(high), **tied)
    if code.units == "SI" or code.year == 1987:
        yield code(*steel, "Vy", exactly_up_to(VcR), STARTS, **tied)
        yield code(*spacing, "Vy", exactly_up_to(VcR), STARTS, **tied)
        yield code(*spacing, "spacing", exactly_up_to(DEPTH / 2), Vy=0.9 * high, **STEEL)
        yield code(*spacing, "spacing", exactly_up_to(DEPTH / 4), Vy=1.1 * high, **STEEL)
    if code.year == 2004:
        yield code("DEPTH_FACTOR", "depth_factor", "h", exactly_up_to(700), OPENS, spacing=100)


def strength_2023(code):
    def edge(stress, tie=10, As=1500, h=H, fyt=FY, **fixed):
        d, topics = h - 65, STRENGTH[0] + " CONCRETE_SHEAR_FEW_TIES" * (tie < 10)
        sides = up_to(0.75 * (stress * B * d + 2 * area(tie) * min(fyt, 420) * d / 300))
        given = {"tie": tie, "steel": (As, As), "h": h, "fyt": fyt, "spacing": 300}
        return code(topics, *STRENGTH[1:], sides, **given, **fixed)

    basic = code.root(0.17, 0.5, FC)
    yield edge(basic + 3 / 6, P=3 * AG, fyt=500)
    yield edge(code.root(0.42, 1.25, 40), P=11 * AG, fc=40)
    yield edge(code.root(0.08, 0.25, FC), tie=6, As=200)
    # In kgf the term is printed as 2·p^(1/3) (5.5.3.1.1.b).
    few, size_effect = code.root(0.66, 2, FC), math.sqrt(2 / (1 + 0.004 * DEPTH))
    yield edge(few * size_effect * (1500 / WEB) ** (1 / 3), tie=6)
    most = 0.75 * (basic + code.root(0.66, 2.2, FC)) * WEB
    yield code("SHEAR_LIMIT", "shear_limit_Vy", "Vy", up_to(most), spacing=100, **STEEL)
    if code.units == "SI":
        yield edge(few * (1500 / (B * 235)) ** (1 / 3), tie=6, h=300)
        yield edge(0.17 * math.sqrt(20) + 0.05 * 20, P=8 * AG, fc=20)
        yield edge(basic - 4 / 6, P=-4 * AG)
        yield edge(0, P=-6 * AG)
        yield code("SHEAR_STEEL", "shear_steel_Vy", "spacing", up_to(AV / 0.35), Vy=1, **STEEL)
        spacing = "SHEAR_SPACING", "shear_spacing_Vy"
        yield code(*spacing, "spacing", exactly_up_to(DEPTH / 2), Vy=1, **STEEL)
        yield code(*spacing, "Vy", up_to(0.75 * (0.17 + 0.33) * 5 * WEB), spacing=200, **STEEL)


def capacity_shear(code):
    """Each end takes half of 1.5·ΣMg, and the top one all of it at the roof."""
    frame = STEEL | {"ductility": "high", "P": 1e6, "lu": 3000, "spacing": 100, "beams_bottom": 4e8}
    total = section_limit(code) * 3000 - 0.75 * 4e8
    capacity = "CAPACITY_SHEAR", "shear_limit_Vy", "beams_top"
    yield code(*capacity, up_to(total / 0.75), **frame)
    yield code(*capacity, up_to(total / 1.5), roof=True, **frame)


def no_concrete_shear(code):
    level, FR = ("medium", 0.8) if code.year == 2004 else ("high", 0.75)
    tied, ends = STEEL | {"ductility": level, "spacing": 100}, "shear_Vy_ends"
    light = exactly_down_to(AG * FC / 20)
    yield code("NO_CONCRETE_SHEAR", ends, "P", light, STARTS, Vy=1e4, **tied)
    yield code("NO_CONCRETE_SHEAR", ends, "Vy", up_to(FR * AV * FY * DEPTH / 100), **tied)


def strong_column(code):
    """1987 sums design moments, and the later editions nominal ones."""
    share, factor = {1987: (0.8, 1.5), 2004: (1, 1.5), 2017: (1, 1.2)}[code.year]
    P, M = (share * force for force in m.two_layers(250, *ntc_block(code)))
    row, frame = ("STRONG_COLUMN", "strong_column_x_top"), STEEL | {"ductility": "high", "P": P}
    states = m.PASS_FAIL if code.year == 2004 else FLOOR
    yield code(*row, "beams_top", up_to(2 * M / factor), states, **frame)
    if code.year == 2004:
        yield code(*row, "roof", (True, False), (ABSENT, "fail"), beams_top=2 * M, **frame)


def joints(code):
    def edge(gamma, width, states=m.PASS_FAIL, h=H, **fixed):
        pull = FR(code) * root(code, *gamma) * width * h + 1e5
        sides, given = up_to(pull / (1.25 * FY) - 500), {"As_bottom": 500, "column_shear": 1e5}
        given |= {"ductility": "high", "h": h}
        return code("JOINT_SHEAR", "joint_x", "As_top", sides, states, **given, **fixed)

    other = (0, 4.5) if code.year == 1987 else (1.0, 3.5)
    yield edge((1.7, 5.5), 350, confinement="four")
    yield edge((1.3, 4.5), 350, confinement="three")
    yield edge(other, 350)
    yield edge(other, 350, FLOOR, beam_offset=20)
    yield edge(other, 300 + 400, b=1600, h=400)
    if code.year > 1987:
        yield edge(other, B, beam_width=500)


TO_2017 = (m.NTC_1987, *m.NTC_2004, m.NTC_2017[0])
EDGES = m.gather(
    (strength, TO_2017),
    (least_ties, TO_2017),
    (circle, m.NTC_ONCE),
    (strength_2023, m.NTC_2023),
    (capacity_shear, m.NTC_ONCE[:2]),
    (no_concrete_shear, m.NTC_ONCE[1:3]),
    (strong_column, m.NTC_ONCE[:3]),
    (joints, TO_2017),
)
