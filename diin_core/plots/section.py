"""The section to scale: concrete, bars, ties, axes, sizes and a neutral axis."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import EllipseCollection
from matplotlib.patches import PathPatch, Polygon
from matplotlib.path import Path

from diin_core.checks.member.cage import Cage
from diin_core.checks.section.working import Working
from diin_core.mechanics.arrays import Array
from diin_core.mechanics.bars import Bars
from diin_core.mechanics.shapes import Shape
from diin_core.messages import Quantity, render
from diin_core.plots import style
from diin_core.units import Display, Kind

_AS_DRAWN = np.eye(2)


def blank(ax: Axes, low: Array, high: Array) -> None:
    """A frameless axes that shows the box from `low` to `high` undistorted, in all its room."""
    style.wipe(ax)
    ax.set_axis_off()
    room = np.maximum(np.multiply(ax.get_position(original=True).size, ax.figure.bbox.size), 1)
    half = room * ((high - low) / room).max() / 2
    centre = (low + high) / 2
    ax.set_xlim(centre[0] - half[0], centre[0] + half[0])
    ax.set_ylim(centre[1] - half[1], centre[1] + half[1])


def draw_concrete(ax: Axes, shape: Shape, working: Working | None, turn: Array = _AS_DRAWN) -> None:
    """With the stress block and neutral axis of `working`. `turn` rotates the drawing."""
    rings = [Path(np.vstack([ring, ring[:1]]) @ turn, closed=True) for ring in shape.boundaries()]
    path = Path.make_compound_path(*rings)
    body = PathPatch(path, facecolor=style.CONCRETE, edgecolor="none")
    ax.add_artist(body)
    if working:
        normal = np.array([np.cos(working.theta), np.sin(working.theta)])
        along = np.array([normal[1], -normal[0]])
        reach = np.concatenate(shape.boundaries()) @ along
        sides = np.outer([reach.min(), reach.max()], along)
        block = np.vstack(
            [sides + (working.top - working.a) * normal, sides[::-1] + working.top * normal]
        )
        patch = Polygon(block @ turn, facecolor=style.BLOCK, edgecolor="none")
        ax.add_artist(patch)
        patch.set_clip_path(body)
        if 0 < working.c <= working.height:
            line = np.linspace(sides[0], sides[1], 200) + (working.top - working.c) * normal
            margin = 0.03 * max(shape.width, shape.depth)
            near = ((line > shape.low - margin) & (line < shape.high + margin)).all(axis=1)
            line = line[near] @ turn
            style.line(ax, line.T, color=style.CHOSEN, linewidth=1.3, linestyle="--")
    ax.add_artist(PathPatch(path, facecolor="none", edgecolor=style.INK, linewidth=1.2))


def draw_bars(ax: Axes, bars: Bars, turn: Array = _AS_DRAWN) -> None:
    # In a long wall a bar to scale would vanish.
    seen = np.maximum(bars.diameter, 0.009 * np.ptp(ax.get_ylim()))
    circles = EllipseCollection(
        seen,
        seen,
        0 * seen,
        units="xy",
        offsets=bars.points @ turn,
        offset_transform=ax.transData,
        facecolors=style.INK,
        zorder=4,
    )
    ax.add_collection(circles, autolim=False)


def draw_section(
    ax: Axes,
    shape: Shape,
    bars: Bars | None,
    display: Display,
    cage: Cage | None = None,
    working: Working | None = None,
    axis_names: tuple[str, str] = ("x", "y"),
) -> None:
    """Coordinates run from the centroid."""
    gap = 0.06 * max(shape.width, shape.depth)
    low, high = shape.low, shape.high
    blank(ax, low - 2.8 * gap, high + 3.2 * gap)
    draw_concrete(ax, shape, working)
    gaps = np.full((1, 2), np.nan)
    if cage:
        lines = np.vstack(
            [part for line in (*cage.hoops(), *cage.cross_ties()) for part in (line, gaps)]
            or [gaps]
        )
        style.line(ax, lines.T, color=style.PASS, linewidth=1.3)
    if bars:
        draw_bars(ax, bars)
    x, y = high + 1.6 * gap
    style.line(ax, [[x, 0, 0], [0, 0, y]], color=style.DESIGN, linewidth=0.7)
    for tip, marker in (([x, 0], ">"), ([0, y], "^")):
        style.marks(ax, tip, marker, color=style.DESIGN, markersize=4)
    ax.text(x, 0.5 * gap, axis_names[0], color=style.DESIGN, ha="center", va="bottom")
    ax.text(0.5 * gap, y, axis_names[1], color=style.DESIGN, ha="left", va="center")
    left, under = low - gap
    width, depth = (
        render(Quantity(size, Kind.LENGTH, exact=True), display)
        for size in (shape.width, shape.depth)
    )
    for ends, marker in (
        ([[low[0], high[0]], [under] * 2], "|"),
        ([[left] * 2, [low[1], high[1]]], "_"),
    ):
        style.line(ax, ends, marker=marker, color=style.MUTED, linewidth=0.7)
    ax.text((low[0] + high[0]) / 2, under - 0.35 * gap, width, ha="center", va="top")
    ax.text(left - 0.2 * gap, (low[1] + high[1]) / 2, depth, ha="right", va="center", rotation=90)
