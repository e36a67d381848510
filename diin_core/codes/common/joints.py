"""Beam-column joints."""

import math

from diin_core.codes.expression import Expression
from diin_core.codes.facts import JointFacts, TieFacts
from diin_core.codes.tolerance import falls_short

BEAM_OVERSTRENGTH = 1.25


def strength(f: JointFacts, *, phi: float, gamma: float, fc: float, width: float) -> Expression:
    value = phi * gamma * math.sqrt(fc) * width * f.depth
    formula = "{phi}·{gamma}·√{fc}·{bj}·{h}"
    return f.express(value, formula, phi=phi, gamma=gamma, fc=fc, bj=width, h=f.depth)


def by_confined_faces(f: JointFacts, four: float, three: float, other: float) -> float:
    """Two opposite faces count as three."""
    return {"four": four, "other": other}.get(f.confinement, three)


def effective_width(f: JointFacts) -> float:
    """ACI 318-25 15.5.2.2, and E.060 21.7.4.1."""
    if not falls_short(f.beam_width, f.width + 2 * f.beam_offset):
        return f.width
    return max(min(f.beam_width + f.depth, f.width - 2 * f.beam_offset), 0)


def strength_by_faces(f: JointFacts) -> Expression:
    """ACI 318-14 table 18.8.4.1, and E.060 21.7.4.1."""
    row = f.eq.pick(SI=(1.7, 1.2, 1.0), MKS=(5.3, 4.0, 3.2), US=(20, 15, 12))
    return strength(
        f, phi=0.85, gamma=by_confined_faces(f, *row), fc=f.fc, width=effective_width(f)
    )


def depth_for_bars(f: JointFacts, diameters: int = 20) -> Expression | None:
    """For beam bars that pass through."""
    if not f.beam_continuous:
        return None
    return f.express(diameters * f.beam_bar, f"{diameters}·{{beam_bar}}")


def hoop_spacing(f: TieFacts, in_end_zones: Expression) -> Expression:
    """Four wide beams let the hoops spread."""
    return Expression.plain(f.eq.mm(150, inches=6)) if f.four_beams else in_end_zones


def hoop_amount(f: TieFacts, in_end_zones: Expression) -> Expression:
    return in_end_zones.times(0.5 if f.four_beams else 1)
