"""The key points, marked and named on a P-M diagram."""

import numpy as np
from matplotlib.axes import Axes

from diin_core.checks.section.diagrams import Spot, named_points
from diin_core.checks.section.equivalent import lies_in_plane
from diin_core.checks.section.strength import Strength
from diin_core.mechanics.arrays import Array
from diin_core.plots import style
from diin_core.plots.curves import on_plane
from diin_core.tables.strength import point_name
from diin_core.units import Display

NAME_ROOM, _LINE = 80, 9.5  # points


def draw_key_points(
    ax: Axes, strength: Strength, axis: str, spot: Spot, display: Display
) -> tuple[list[str], Array]:
    """Gives each one's key and place, on both curves. Call it once the limits are set.

    In an unsymmetrical section, a point that also bends about the other axis is not on this cut.
    """
    keys, points = named_points(strength, axis, spot)
    kept = lies_in_plane(points.states.forces, points.angle)
    keys = [key for key, is_kept in zip(keys, kept, strict=True) if is_kept]
    nominal = on_plane(points.states.forces[:, kept], points.angle, display)
    both = np.hstack([nominal, nominal * points.scale[kept]])
    style.marks(ax, both, "s", color=style.INK, markersize=3.2, zorder=3)
    chosen = spot.key if axis == spot.axis else None
    if chosen in keys:
        places = both[:, keys.index(chosen) :: len(keys)]
        look = {"markerfacecolor": "none", "markersize": 9, "markeredgewidth": 1.6}
        style.marks(ax, places, "s", color=style.PROBABLE, **look)
    heights = ax.transData.transform(nominal.T)[:, 1] * 72 / ax.figure.dpi
    above, widest = np.inf, heights[nominal[0].argmax()] if keys else 0
    for at in np.argsort(-heights.round(3), kind="stable"):
        # Where the factor steps, the tension-controlled point is the balanced one.
        if keys[at] == "tension_controlled" and np.allclose(nominal[:, at], nominal[:, at - 1]):
            both[:, at] = np.nan  # so that a click there finds that one
            continue
        # Away from the curve, which runs on towards its widest point.
        above = min(heights[at] + 5 * np.sign(heights[at] - widest), above - _LINE)
        colour = style.PROBABLE if keys[at] == chosen else style.INK
        offset = 6, above - heights[at]
        style.note(ax, nominal[:, at], point_name(keys[at]), offset, colour)
    return keys * 2, both
