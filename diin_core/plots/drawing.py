"""A CAD drawing, with what was taken as concrete, holes, bars and ties."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from diin_core.files.dxf.reading import MILLIMETRES, Reading
from diin_core.i18n import _
from diin_core.mechanics.arrays import Array
from diin_core.plots import style
from diin_core.plots.section import blank

_BREAK = np.full((1, 2), np.nan)


def draw_reading(ax: Axes, reading: Reading) -> None:
    """Close on the section once there is one; until then, the whole drawing."""
    scale, parts = MILLIMETRES.get(reading.unit, 1.0), reading.parts
    drawn = [stroke.points * scale for stroke in reading.strokes]
    if not drawn:
        blank(ax, np.zeros(2), np.ones(2))
        return
    seen = shapely.get_coordinates(parts.outline.area) if parts else np.concatenate(drawn)
    low, high = seen.min(axis=0), seen.max(axis=0)
    margin = 0.1 * (high - low).max() or 1.0
    blank(ax, low - margin, high + margin)
    _lines(ax, drawn, color=style.MUTED, linewidth=0.6, label=_("As drawn"))
    if parts:
        _areas(ax, [parts.outline.area], style.BLOCK, style.DESIGN, _("Concrete"), 1)
        _areas(ax, [hole.area for hole in parts.holes], "white", style.CHOSEN, _("Holes"), 3)
        ties = [shapely.get_coordinates(tie) for tie in parts.ties]
        _lines(ax, ties, color=style.PASS, linewidth=1.6, label=_("Ties"))
        _areas(ax, [bar.disc for bar in parts.bars], style.INK, style.INK, _("Bars"), 4)
    for number, outline in enumerate(reading.outlines if len(reading.outlines) > 1 else (), 1):
        left, _bottom, _right, top = outline.loop.area.bounds
        style.note(ax, (left, top), str(number), (1, 7), style.DESIGN)


def _lines(ax: Axes, lines: Sequence[Array], **look: Any) -> None:
    if lines:
        style.line(ax, np.vstack([part for line in lines for part in (line, _BREAK)]).T, **look)


def _areas(ax: Axes, areas: Sequence[Any], fill: str, edge: str, name: str, order: int) -> None:
    if areas:
        rings = (Path(shapely.get_coordinates(area.exterior), closed=True) for area in areas)
        path = Path.make_compound_path(*rings)
        ax.add_artist(PathPatch(path, facecolor=fill, edgecolor=edge, zorder=order))
        # The legend lists lines only.
        style.marks(ax, [[], []], "s", markerfacecolor=fill, markeredgecolor=edge, label=name)
