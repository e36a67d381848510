"""P-M diagrams and Mx-My contours, with the loads on them."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon

from diin_core.checks.efficiency import Efficiency, moment_angle
from diin_core.checks.records import holds
from diin_core.checks.section.diagrams import DiagramPoints, axis_curve, contours, curve
from diin_core.i18n import _
from diin_core.mechanics.arrays import Array, Indices
from diin_core.mechanics.kernel import AXIS_ANGLE
from diin_core.messages import Quantity, render
from diin_core.plots import style
from diin_core.units import Display, Kind

MOST_DRAWN, _MOST_RAYS = 1500, 100


def drawn_loads(efficiency: Efficiency) -> Indices:
    """Every load or, of very many, the worst and an even sample of the rest."""
    if len(efficiency) <= MOST_DRAWN:
        return np.arange(len(efficiency))
    order = efficiency.worst_first()
    half = MOST_DRAWN // 2
    return np.concatenate([order[:half], order[half :: len(order) // half + 1]])


def on_plane(forces: Array, angle: float, display: Display) -> Array:
    """(M, P) in display units, for (P, Mx, My) seen in the plane of `angle`."""
    M = forces[1] * np.sin(angle) + forces[2] * np.cos(angle)
    return np.array([display.show(M, Kind.MOMENT), display.show(forces[0], Kind.AXIAL)])


def _segments(ax: Axes, starts: Array, ends: Array, **look: Any) -> None:
    """Many segments as one line, which draws far faster."""
    x, y = np.stack([starts, ends, np.full_like(ends, np.nan)], axis=2).reshape(2, -1)
    style.line(ax, [x, y], **look)


def draw_cut(
    ax: Axes,
    points: DiagramPoints,
    display: Display,
    title: str,
    moment: str,
    probable: Array | None = None,
    others: Sequence[tuple[str, DiagramPoints]] = (),
) -> None:
    """The nominal and design curves, with compression upward. `others` are overlaid."""
    style.wipe(ax)
    style.label_axes(
        ax, title, display.heading(moment, Kind.MOMENT), display.heading("P", Kind.AXIAL)
    )
    nominal = on_plane(points.states.forces, points.angle, display)
    # Not ax.fill, which walks every segment to update limits that are set by hand anyway.
    ax.add_artist(Polygon((nominal * points.scale).T, color=style.DESIGN, alpha=0.06, linewidth=0))
    style.line(ax, nominal, color=style.NOMINAL, linewidth=1.1, linestyle="--", label=_("Nominal"))
    style.line(ax, nominal * points.scale, color=style.DESIGN, linewidth=1.8, label=_("Design"))
    if probable is not None:
        xy = on_plane(probable, points.angle, display)
        style.line(ax, xy, color=style.PROBABLE, linewidth=1.1, linestyle=":", label=_("Probable"))
    for (name, other), colour in zip(others, cycle(style.SERIES)):
        xy = on_plane(other.states.forces * other.scale, other.angle, display)
        style.line(ax, xy, color=colour, linewidth=1.1, linestyle="-.", label=name)


def draw_loads(
    ax: Axes, efficiency: Efficiency, rows: Indices, angle: float, display: Display
) -> None:
    """A load that also bends out of this plane is only a shadow here, so it is drawn hollow."""
    demand = efficiency.demand[:, rows]
    xy = on_plane(demand, angle, display)
    if rows.size <= _MOST_RAYS:
        _segments(ax, 0 * xy, xy, color=style.MUTED, linewidth=0.5, alpha=0.5)
    before = on_plane(efficiency.first_order[:, rows], angle, display)
    moved = ~np.isclose(before, xy).all(axis=0)
    if moved.any():
        _segments(ax, before[:, moved], xy[:, moved], color=style.INK, linewidth=0.7)
        style.marks(ax, before[:, moved], "+", color=style.INK, markersize=5, label=_("As given"))
    passes = holds(efficiency.ratio[rows])
    sideways = on_plane(demand, angle + np.pi / 2, display)[0]
    in_plane = np.abs(sideways) <= 1e-6 * np.abs(xy[0]) + 1e-9
    for wanted, marker, colour, face, label in (
        (passes & in_plane, "o", style.PASS, style.PASS, _("Passes")),
        (passes & ~in_plane, "o", style.PASS, "white", _("Passes, biaxial")),
        (~passes, "X", style.FAIL, style.FAIL, _("Fails")),
    ):
        # All three are always in the legend, which is slow to rebuild.
        if rows.size:
            style.marks(
                ax,
                xy[:, wanted],
                marker,
                color=colour,
                markerfacecolor=face,
                markersize=5.5,
                label=label,
            )


def draw_chosen(ax: Axes, load: Array, capacity: Array, name: str) -> None:
    """One load, ringed and named, with its ray out to the capacity. Both are (x, y)."""
    if np.isfinite(capacity).all():
        far = load if np.abs(load).sum() > np.abs(capacity).sum() else capacity
        style.line(ax, [[0, far[0]], [0, far[1]]], color=style.CHOSEN, linewidth=1.1)
        style.marks(ax, capacity, "D", color=style.CHOSEN, markersize=4.5, label=_("Capacity"))
    style.marks(
        ax,
        load,
        "o",
        color=style.CHOSEN,
        markerfacecolor="none",
        markersize=11,
        markeredgewidth=1.6,
    )
    # In a corner, where it crosses no curve and no other load.
    text = "○ " + "\n".join(style.shortened(part, 19) for part in name.split(" · ", 1))
    ax.text(
        0.99, 0.99, text, transform=ax.transAxes, ha="right", va="top", color="#a85b00", fontsize=8
    )


def draw_chosen_load(
    ax: Axes, efficiency: Efficiency, row: int, angle: float, display: Display
) -> None:
    load, capacity = (
        on_plane(f[:, row], angle, display) for f in (efficiency.demand, efficiency.capacity)
    )
    draw_chosen(ax, load, capacity, efficiency.loads[row].label)


def frame_lines(ax: Axes, flipped: bool, also: Array | None = None) -> None:
    """Fits the limits to what is drawn, and rules the two axes."""
    x, y = np.concatenate(
        [np.asarray(line.get_xydata()) for line in ax.lines] + ([] if also is None else [also.T])
    ).T
    ax.set_xlim(*style.round_limits(x))
    ax.set_ylim(*style.round_limits(1.06 * y)[:: -1 if flipped else 1])
    far = 50 * max(*map(abs, ax.get_xlim()), *map(abs, ax.get_ylim()))
    style.line(
        ax,
        [[-far, far, np.nan, 0, 0], [0, 0, np.nan, -far, far]],
        color=style.MUTED,
        linewidth=0.6,
        zorder=1,
    )


def draw_diagram(
    ax: Axes,
    efficiency: Efficiency,
    axis: str,
    chosen: int | None,
    display: Display,
    others: Sequence[tuple[str, DiagramPoints]] = (),
) -> DiagramPoints:
    """The whole P-Mx or P-My diagram."""
    strength, angle = efficiency.strength, AXIS_ANGLE[axis]
    points = axis_curve(strength, axis)
    probable = strength.probable.cut(angle, 160).forces if strength.column.overstrength else None
    if probable is not None:
        probable = np.hstack([probable, probable[:, :1]])
    draw_cut(ax, points, display, f"P – M{axis}", f"M{axis}", probable, others)
    draw_loads(ax, efficiency, drawn_loads(efficiency), angle, display)
    if chosen is not None:
        draw_chosen_load(ax, efficiency, chosen, angle, display)
    frame_lines(ax, display.compression == "negative")
    return points


def draw_load_cut(ax: Axes, efficiency: Efficiency, row: int, display: Display) -> DiagramPoints:
    """The true cut through one load, on which its capacity lies."""
    angle = float(moment_angle(efficiency.demand[:, [row]])[0])
    points = curve(efficiency.strength, angle, through=efficiency.states[[row]])
    title = _("Cut at {angle}° from +x").format(angle=f"{np.degrees(angle) % 360:.0f}")
    draw_cut(ax, points, display, title, "M")
    draw_loads(ax, efficiency, np.array([row]), angle, display)
    draw_chosen_load(ax, efficiency, row, angle, display)
    frame_lines(ax, display.compression == "negative")
    return points


def draw_contour(
    ax: Axes, efficiency: Efficiency, P: float, row: int | None, display: Display
) -> None:
    """Mx against My at one axial force. The frame is the same at every P."""
    strength = efficiency.strength
    style.wipe(ax)
    style.label_axes(
        ax, "Mx – My", display.heading("Mx", Kind.MOMENT), display.heading("My", Kind.MOMENT)
    )
    towards = 0.0 if row is None else float(moment_angle(efficiency.demand[:, [row]])[0])
    nominal, design = (
        display.show(loop[1:], Kind.MOMENT) for loop in contours(strength, P, towards)
    )
    style.line(ax, nominal, color=style.NOMINAL, linewidth=1.1, linestyle="--", label=_("Nominal"))
    style.line(ax, design, color=style.DESIGN, linewidth=1.8, label=_("Design"))
    caption = f"P = {render(Quantity(P, Kind.AXIAL), display)}"
    if np.isnan(design).all():
        caption += "\n" + _("No design strength at this P")
    ax.text(0.02, 0.02, caption, transform=ax.transAxes, va="bottom", color=style.INK)
    extent = display.show(strength.surface.mesh(25, 20).forces[1:], Kind.MOMENT)
    if row is not None:
        load = display.show(efficiency.demand[1:, row], Kind.MOMENT)
        extent = np.column_stack([extent, load])
        if np.isclose(efficiency.demand[0, row], P):
            passes = holds(efficiency.ratio[row])
            style.marks(
                ax, load, "o" if passes else "X", color=style.PASS if passes else style.FAIL
            )
            draw_chosen(ax, load, np.full(2, np.nan), efficiency.loads[row].label)
    frame_lines(ax, flipped=False, also=extent * 1.08)
