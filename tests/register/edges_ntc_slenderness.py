"""The NTC on slenderness."""

import math

from tests.register import metric as m
from tests.register.edges import ABSENT, exactly_down_to, exactly_up_to, up_to
from tests.register.metric import AG, FC, LAPSES, SIDE, H, ntc_block, sway


def Ec(code, fc=FC):
    if code.year == 2023 and fc >= 40:
        MPa = code.pick(1, 0.980665)  # printed in MPa alone
        return (2700 * math.sqrt(fc * MPa) + 11_000) / MPa
    return code.root(4400, 14_000, fc) if fc >= 25 else code.root(2500, 8000, fc)


def compression_FR(code):
    return 0.7 if code.year <= 2004 else 0.65


def on_Pc(code):
    return compression_FR(code) if code.year == 1987 else 0.75


def radius(code):
    return H / math.sqrt(12) if code.year == 2023 else 0.3 * H


def neglect(code):
    """A column on the limit is slender. 2023 leaves k out."""
    per_unit = radius(code) / (1 if code.year == 2023 else 0.8)
    for end_ratio, limit in ((0.5, 28), (-1, 46)):
        load = {"P": 1e5, "Mx": 1e7, "Mx_bottom": end_ratio * 1e7, "lu_y": 1000, "k_x": 0.8}
        sides = exactly_down_to(limit * per_unit)[::-1]
        yield code("NEGLECT_BRACED RADIUS", "short_x", "lu", sides, LAPSES, **load)
    if code.year > 1987:
        most = exactly_up_to(100 * radius(code) / 0.8)
        yield code("MOST_SLENDERNESS", "slenderness_x", "lu", most, P=-1e5, k_x=0.8)


def buckling(code):
    for fc in {2017: (25,), 2023: (25, 39.9, 40, 70)}.get(code.year, (24.9, 25)):
        lu = m.buckling_length(1e6 / on_Pc(code), Ec(code, fc))
        member = {"fc": fc, "P": 1e6, "beta_dns": 0.5, "lu_y": 1000}
        yield code("MAGNIFIER EI_GROSS MODULUS", "buckling_x", "lu", up_to(lu), **member)


def square_at_strength(code):
    P, M = (compression_FR(code) * force for force in m.diagonal(520, *ntc_block(code)))

    def height(used):
        return m.buckling_length(P / used / on_Pc(code), Ec(code), SIDE, SIDE)

    return M, height, {"P": P, "beta_dns": 0.5, **m.square()}


def end_moments(ratio):
    return lambda M2: {"Mx": M2, "My": M2, "Mx_bottom": ratio * M2, "My_bottom": ratio * M2}


def magnifier(code):
    """`used` is Pu over the reduced buckling load."""
    M, height, fixed = square_at_strength(code)
    for end_ratio, Cm, used in ((0.5, 0.8, 0.4), (-0.8, 0.4, 0.7)):
        sides = up_to(M * (1 - used) / Cm)
        yield code("MAGNIFIER", "strength", end_moments(end_ratio), sides, lu=height(used), **fixed)
    if code.year > 1987:  # Cm is 1 where the least moment governs
        sides = up_to(height(1 - fixed["P"] * 0.05 * SIDE / M))
        yield code(
            "MAGNIFIER ECCENTRICITY", "strength", "lu", sides, **end_moments(0)(1e6), **fixed
        )


def storey(code):
    member = {"lu": 2000, "lu_y": 1000, "k_x": 1.2}
    index = "SWAY_BY_INDEX", "sway_x", lambda Q: sway("index", Q=Q)
    yield code(*index, exactly_up_to(1 / 3), P=1e5, **member)
    P, M = (compression_FR(code) * force for force in m.two_layers(400, *ntc_block(code)))
    bent = member | {"steel": (1500, 1500)}
    yield code.strength("SWAY_BY_INDEX", P, 0.8 * M, **sway("index", Q=0.2), **bent)
    # At Pu = 0.25·f'c·Ag, 35/√0.25 is 70.
    loaded = member | sway("index", Q=0.1) | {"P": 0.25 * FC * AG}
    sides = exactly_down_to(70 * radius(code))[::-1]
    yield code("LENGTH_IN_SWAY", "buckling_x", "lu", sides, (ABSENT, "pass"), **loaded)
    if code.year == 2023:
        critical = "SWAY_BY_BUCKLING", "sway_x", lambda x: sway("critical", sum_Pu=x, sum_Pc=4e7)
        yield code(*critical, exactly_down_to(3e7)[::-1], P=1e5, **member)


def storey_1987(code):
    def by_stiffness(Wu):
        return sway("stiffness", Wu=Wu, R=6e4, Q=2, height=4000)

    falls = exactly_down_to(6e4 / 2 * 4000 / 1.2)[::-1]
    yield code("SWAY_BY_STIFFNESS", "sway_x", by_stiffness, falls, P=1e5, lu=2000, k_x=1.2)
    M, height, fixed = square_at_strength(code)
    Fab, Fas, Ms = 1 / (1 - 0.2), 1 + 1e4 / (3e4 - 1.2 * 1e4), 0.2 * M
    restraint = by_stiffness(4e7)["x"]
    yield code(
        "LENGTH_IN_SWAY SWAY_BY_STIFFNESS",
        "strength",
        lambda Mb: {"Mx": Mb + Ms, "My": Mb + Ms},
        up_to((M - Fas * Ms) / Fab),
        **fixed | {"Mx_sway": Ms, "My_sway": Ms, "lu": height(0.2), "x": restraint, "y": restraint},
    )


EDGES = m.gather(
    (neglect, m.NTC_ONCE),
    (buckling, m.NTC),
    (magnifier, m.NTC_ONCE),
    (storey, m.NTC_ONCE[1:]),
    (storey_1987, [m.NTC_1987]),
)
