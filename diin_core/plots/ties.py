"""The ties in elevation."""

import math

import numpy as np
from matplotlib.axes import Axes

from diin_core.checks.member.ties import Schedule
from diin_core.messages import Quantity, render
from diin_core.plots import style
from diin_core.tables.member import size_name
from diin_core.units import Display, Kind


def draw_elevation(ax: Axes, schedule: Schedule, display: Display) -> None:
    """The width is not to scale, so that a tall column stays readable."""

    def length(value: float) -> str:
        return render(Quantity(value, Kind.LENGTH, exact=True), display)

    style.wipe(ax)
    ax.set_axis_off()
    end = schedule.end_length or 0
    height = schedule.height or 2 * end + 10 * schedule.spacing
    zones = [
        (0, end, schedule.end_spacing),
        (end, height - end, schedule.spacing),
        (height - end, height, schedule.end_spacing),
    ]
    core = schedule.cage.core
    places = (np.unique(core.bars.points[:, 0].round()) - core.shape.low[0]) / core.shape.width
    ax.fill([0, 1, 1, 0], [0, 0, height, height], facecolor=style.CONCRETE, edgecolor=style.INK)
    ax.vlines(places, 0, height, color=style.MUTED, linewidth=1)
    for start, stop, spacing in zones:
        if stop <= start:
            continue
        count = min(math.ceil((stop - start) / spacing - 1e-9), 400)
        levels = start + (np.arange(count) + 0.5) * (stop - start) / count
        ax.hlines(levels, places[0] - 0.03, places[-1] + 0.03, color=style.PASS, linewidth=0.9)
        ax.plot([1.2, 1.2], [start, stop], "_-", color=style.MUTED, linewidth=0.7)
        text = f"{size_name(schedule.cage.size.name)} @ {length(spacing)}"
        if schedule.height or (start, stop) != (end, height - end):
            text += f"\n{length(stop - start)}"
        ax.text(1.35, (start + stop) / 2, text, va="center", fontsize=8)
    ax.set_xlim(-0.1, 3.6)
    ax.set_ylim(-0.02 * height, 1.02 * height)
