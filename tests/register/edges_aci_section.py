"""ACI 318: strength, load factors, materials, sizes and bars."""

from tests.register.aci import (
    ACI_14,
    ACI_19,
    ACI_25,
    ACI_83,
    KN,
    MKS,
    MODERN,
    SETS,
    area,
    bar_for,
    down_to,
    squash,
    trial,
    tried,
    two_layers,
    up_to,
)
from tests.register.edges import exactly_down_to, exactly_up_to

AG, AST, TENTH = 500**2, 8 * area(25), 0.1 * 28 * 500**2
CAP, PULL = 0.65 * 0.8 * squash(), -0.9 * 420 * AST
SPIRAL = {"D": 500, "transverse": "spiral"}


def _on_ray(topics, point, phi, **figures):
    P, Mx = point
    return trial(topics, "strength", "factor", up_to(phi), P=P, Mx=Mx, ny=2, **figures)


def _balanced(fy=420, Es=200_000, **figures):
    return two_layers(435 * 0.003 / (0.003 + fy / Es), fy=fy, Es=Es, **figures)[0]


def axial(code, _):
    tied = 0.7 if code == ACI_83 else 0.65
    round_P0 = squash(Ag=area(500))
    yield trial("PHI BLOCK", "strength", "P", up_to(tied * 0.8 * squash()))
    yield trial("PHI", "strength", "P", up_to(0.75 * 0.85 * round_P0), **SPIRAL)
    yield trial("PHI", "strength", "P", down_to(PULL))
    yield trial("PHI", "strength", "P", down_to(PULL), **SPIRAL)


def block(_, u):
    near_the_end = u.pick((54.5, 0.85 - 0.05 * 26.5 / 7), *[(55, 0.85 - 0.05 * 27 / 7)] * 2)
    for fc, beta1 in ((21, 0.85), (42, 0.75), near_the_end, (u.pick(55, 57, 57), 0.65)):
        yield _on_ray("BLOCK", two_layers(350, fc=fc, beta1=beta1, Es=u.Es), 0.65, fc=fc)


def steel_in_P0(_, u):
    yield trial("FY_IN_P0", "strength", "P", up_to(0.52 * squash(fy=u.grade_80)), fy=690)


def transition(code, _):
    """At εt = 0.004, and then tension-controlled under a light load."""
    P, Mx = two_layers(435 * 3 / 7)
    phi = 0.65 + 0.25 * 0.0019 / (0.0029 if code == ACI_14 else 0.003)
    if code == ACI_25:
        phi = min(phi, 0.9 - 0.25 * (P - TENTH) / (_balanced() - TENTH))
    yield _on_ray("PHI PHI_LIMIT", (P, Mx), phi)
    yield _on_ray("PHI", two_layers(95), 0.9)


def by_axial_load(*_):
    """318-83: φ = 0.9 − 0.2·φPn/P*, where P* is φPb if that is less and fy is over 60 ksi."""
    Es = 204_320
    yield _on_ray("PHI BLOCK", two_layers(350, Es=Es), 0.7)
    P, Mx = two_layers(95, Es=Es)
    yield _on_ray("PHI", (P, Mx), 0.9 / (1 + 0.2 * P / TENTH))
    heavy = {"fy": 700, "db": 40}
    P, Mx = two_layers(185, Es=Es, **heavy)
    yield _on_ray("PHI", (P, Mx), 0.9 / (1 + 0.2 * P / (0.7 * _balanced(Es=Es, **heavy))), **heavy)


def least_eccentricity(*_):
    """In a thin section, 15 mm + 0.03·h takes the load below the cap.

    MODULUS is only named here: no check of 318-83 depends on Ec.
    """
    thin, low, high = {"b": 600, "h": 150, "cover": 40, "db": 12}, 100, 170
    for _ in range(40):
        c = (low + high) / 2
        P, M = two_layers(c, Es=204_320, **thin)
        low, high = (c, high) if M / P > 15 + 0.03 * 150 else (low, c)
    thin |= {"ny": 2, "options": {"minimum_eccentricity": True}}
    yield trial("ECCENTRICITY MODULUS", "strength", "P", up_to(0.7 * P), **thin)


def reduced_area(*_):
    """The area that the bars reinforce at 1 %, and at least half."""
    figures = {"oversized": True, "options": {"displaced_concrete": "ignore"}}
    for ratio, share in ((0.0075, 0.75), (0.004, 0.5), (0.012, 1)):
        P0 = (0.85 * 28 * share + 420 * ratio) * AG
        yield trial("REDUCED_AREA", "strength", "P", up_to(0.52 * P0), db=bar_for(ratio), **figures)


def reduced_area_less_bars(*_):
    """22.4.2.2 takes all of Ast off the reduced area."""
    db = bar_for(0.005)
    cap = 0.52 * squash(Ag=AG / 2, db=db)
    yield trial("REDUCED_AREA", "strength", "P", up_to(cap), db=db, oversized=True)


def combinations(code, _):
    """Each case is a multiple of P. With SDS = 1, E adds ±0.2·D."""
    rows = (
        (CAP / 1.4, {"dead": 1}),
        (CAP / (1.2 + 1.6), {"dead": 1, "live": 1}),
        (CAP / (1.2 + 1 + 2), {"dead": 1, "live": 1, "wind": 2}),
        (PULL / (0.9 - 4), {"dead": 1, "live": 1, "wind": 4}),
        (CAP / (1.4 + 1 + 1 + 0.15), {"dead": 1, "live": 1, "seismic_x": 1, "seismic_y": -0.5}),
        (PULL / (0.7 - 0.3 - 3), {"dead": 1, "live": 1, "seismic_x": 1, "seismic_y": 3}),
    )
    for P, cases in rows if code == ACI_19 else rows[:1]:
        yield trial("COMBINATIONS", "strength", "P", up_to(P), cases=cases, options={"SDS": 1})


def bars(*_):
    for least, figures in ((0.01, {}), (0.005, {"oversized": True}), (0.01, {"level": "high"})):
        sides = exactly_down_to(bar_for(least))
        yield trial("LEAST_STEEL", "steel_ratio_min", "db", sides, **figures)
    for most, level in ((0.08, "low"), (0.06, "high"), (0.06, "gravity-checked")):
        yield trial(
            "MOST_STEEL", "steel_ratio_max", "db", exactly_up_to(bar_for(most)), level=level
        )
    for least, figures in ((4, {"D": 500}), (6, SPIRAL), (6, {"D": 500, "level": "high"})):
        yield trial("BAR_COUNT", "bar_count_min", "count", (least, least - 1), **figures)
    yield trial("BUNDLE", "bundle_max", "touching", (4, 5))
    yield trial("SIDE_RATIO", "side_ratio_max", "h", exactly_up_to(400 / 0.4), b=400, level="high")


def clearance(_, u):
    for clear, db, aggregate in ((u.mm(40, 1.5), 20, 18), (48, 32, 18), (60, 20, 45)):
        sides = exactly_down_to(2 * (65 + db + clear))
        yield trial("BAR_CLEARANCE", "bar_clearance_min", "b", sides, db=db, aggregate=aggregate)
    yield trial("LEAST_SIDE", "least_side_min", "b", exactly_down_to(300), level="high")


def materials(code, u):
    yield trial("LEAST_FC", "fc_min", "fc", exactly_down_to(u.mpa(17, 175, 2500)))
    yield trial("LEAST_FC", "fc_min", "fc", exactly_down_to(21), level="high")
    usual, special = (u.grade_80, 420) if code == ACI_14 else (u.grade_100, u.grade_80)
    for most, figures in (
        (usual, {}),
        (u.grade_80, {"P": KN, "seismic": True}),
        (u.grade_80, {"level": "medium"}),
        (special, {"level": "high"}),
    ):
        yield trial("MOST_FY", "fy_max", "fy", exactly_up_to(most), **figures)


EDGES = [
    *tried(axial, transition, reduced_area, combinations, bars, codes=MODERN),
    *tried(block, steel_in_P0, clearance, materials, sets=SETS),
    *tried(clearance, materials, codes=[ACI_25, ACI_14]),
    *tried(steel_in_P0, reduced_area_less_bars, codes=[ACI_25]),
    *tried(axial, by_axial_load, least_eccentricity, codes=[ACI_83], sets=[MKS]),
]
