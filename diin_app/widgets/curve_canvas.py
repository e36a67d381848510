"""A canvas of interaction curves, which reads out the point under the pointer."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from diin_app.widgets.canvas import Canvas
from diin_core.checks.section.diagrams import DiagramPoints
from diin_core.mechanics.arrays import Array
from diin_core.messages import Formula, Quantity
from diin_core.plots.interaction import on_plane
from diin_core.units import Display, Kind

_REACH = 14  # pixels


def nearest(event: Any, xy: Array, reach: float = _REACH) -> tuple[int, Array] | None:
    """Which of the (x, y) columns is under the pointer, and its pixel."""
    if not xy.size:
        return None
    pixels = event.inaxes.transData.transform(xy.T)
    distance = np.nan_to_num(np.hypot(*(pixels - (event.x, event.y)).T), nan=np.inf)
    index = int(distance.argmin())
    return (
        (index, pixels[index])
        if distance[index] <= reach * event.canvas.device_pixel_ratio
        else None
    )


class CurveCanvas(Canvas):
    def __init__(self, name: str) -> None:
        super().__init__(name, (1, 1))
        self.curves: dict[Axes, DiagramPoints] = {}
        self.display = Display()
        self.mpl_connect("motion_notify_event", self._hover)
        self.mpl_connect("figure_leave_event", lambda _event: self.read_out(None))

    def _hover(self, event: Any) -> None:
        points = self.curves.get(event.inaxes)
        if points is None or event.buttons:
            self.read_out(None)
            return
        nominal = on_plane(points.states.forces, points.angle, self.display)
        found = nearest(event, np.hstack([nominal, nominal * points.scale]), 2 * _REACH)
        if found is None:
            self.read_out(None)
            return
        is_design, index = divmod(found[0], len(points.states))
        scale, state = points.scale[index] if is_design else 1, points.states
        text = Formula(
            "{phi_}Pn = {P}\n{phi_}Mn = {M}\nc = {c}\nεt = {et}\nφ = {phi}",
            phi_="φ" * is_design,
            P=Quantity(scale * state.P[index], Kind.AXIAL),
            M=Quantity(scale * points.M[index], Kind.MOMENT),
            c=Quantity(state.c[index], Kind.LENGTH),
            et=Quantity(state.et[index], Kind.STRAIN),
            phi=Quantity(points.phi[index], Kind.NUMBER),
        )
        self.read_out(found[1].tolist(), text.render(self.display))
