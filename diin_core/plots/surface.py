"""The P-Mx-My surface."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize

from diin_core.checks.efficiency import Efficiency
from diin_core.checks.records import holds
from diin_core.checks.section.diagrams import meshes
from diin_core.i18n import _
from diin_core.mechanics.arrays import Array
from diin_core.plots import style
from diin_core.plots.interaction import drawn_loads
from diin_core.units import Display, Kind


def draw_surface(ax: Any, efficiency: Efficiency, chosen: int | None, display: Display) -> None:
    """`ax` is a 3D axes."""

    def xyz(forces: Array) -> Array:
        return np.array(
            [*display.show(forces[1:], Kind.MOMENT), display.show(forces[0], Kind.AXIAL)]
        )

    style.wipe(ax)
    nominal, design = map(xyz, meshes(efficiency.strength))
    ax.plot_wireframe(
        *nominal,
        rstride=3,
        cstride=3,
        color=style.NOMINAL,
        linewidth=0.4,
        alpha=0.7,
        label=_("Nominal"),
    )
    ax.plot_surface(
        *design,
        rstride=1,
        cstride=1,
        color=style.DESIGN,
        alpha=0.22,
        linewidth=0,
        label=_("Design"),
    )
    rows = drawn_loads(efficiency)
    loads, ratios = (
        xyz(efficiency.demand[:, rows]),
        np.nan_to_num(efficiency.ratio[rows], nan=9, posinf=9),
    )
    passes = holds(ratios)
    ax.scatter(
        *loads[:, passes],
        c=ratios[passes],
        cmap="viridis",
        vmin=0,
        vmax=1,
        s=26,
        depthshade=False,
        zorder=5,
    )
    if not passes.all():
        ax.scatter(
            *loads[:, ~passes],
            marker="X",
            color=style.FAIL,
            s=36,
            depthshade=False,
            zorder=5,
            label=_("Fails"),
        )
    if chosen is not None:
        load, capacity = xyz(efficiency.demand[:, chosen]), xyz(efficiency.capacity[:, chosen])
        ax.plot(*np.column_stack([np.zeros(3), load, capacity]), color=style.CHOSEN, zorder=6)
        ax.plot(
            *capacity[:, None],
            "D",
            color=style.CHOSEN,
            markersize=4.5,
            zorder=6,
            label=_("Capacity"),
        )
        ax.plot(
            *load[:, None], "o", color=style.CHOSEN, markerfacecolor="none", markersize=11, zorder=6
        )
    every = np.hstack([nominal.reshape(3, -1), loads])
    (x0, y0, z0), (x1, y1, z1) = every.min(axis=1), every.max(axis=1)
    ax.set(
        xlim=(x0, x1),
        ylim=(y0, y1),
        zlim=(z1, z0) if display.compression == "negative" else (z0, z1),
    )
    ax.set_xlabel(display.heading("Mx", Kind.MOMENT))
    ax.set_ylabel(display.heading("My", Kind.MOMENT))
    ax.set_zlabel(display.heading("P", Kind.AXIAL), labelpad=8)
    ax.locator_params(nbins=4)


def draw_ratio_scale(ax: Axes) -> None:
    ax.figure.colorbar(ScalarMappable(Normalize(0, 1), "viridis"), cax=ax, label=_("Ratio"))
