"""The P-Mx-My surface, turned by dragging."""

from typing import Any

from diin_app.state.analysis import Analysis
from diin_app.views.base import View
from diin_app.widgets.basic import button, label, row, stack
from diin_app.widgets.canvas import Canvas
from diin_core.checks.results import ColumnResult
from diin_core.i18n import _
from diin_core.plots.surface import SurfacePlot, draw_ratio_scale

_FIRST_VIEW = (-55.0, 14.0)  # azimuth and elevation
_DEGREES_A_PIXEL = 0.4


class SurfaceView(View):
    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis)
        self.canvas = Canvas(_("Interaction surface"), margins=(4, 22, 70, 4))
        self.canvas.pans = False
        draw_ratio_scale(self.canvas.figure.add_axes((0.93, 0.25, 0.012, 0.5)))
        self.outputs = [self.canvas]
        self.angles = _FIRST_VIEW
        self._plot: SurfacePlot | None = None
        self._held: tuple[float, float] | None = None
        self.canvas.mpl_connect("button_press_event", self._hold)
        self.canvas.mpl_connect("motion_notify_event", self._drag)
        controls = row(
            label(_("Drag to turn the surface.")),
            None,
            button(_("Reset view"), self._reset),
            *self.canvas.buttons(),
        )
        self.setLayout(stack(controls, self.canvas, grow=self.canvas, margin=3))

    def _hold(self, event: Any) -> None:
        self._held = event.x, event.y

    def _drag(self, event: Any) -> None:
        if self._held and event.buttons:
            step = _DEGREES_A_PIXEL / self.canvas.device_pixel_ratio
            azimuth = self.angles[0] - step * (event.x - self._held[0])
            elevation = self.angles[1] - step * (event.y - self._held[1])
            self._hold(event)
            self._turn((azimuth, min(max(elevation, -90), 90)))

    def _reset(self) -> None:
        self.canvas.forget_zoom()
        self._turn(_FIRST_VIEW)

    def _turn(self, angles: tuple[float, float]) -> None:
        self.angles = angles
        if self._plot:
            self._plot.draw(self.canvas.axes[0], *angles)
            self.canvas.present()

    def clear(self) -> None:
        super().clear()
        self._plot = None

    def draw(self, result: ColumnResult) -> None:
        self._plot = SurfacePlot(result.efficiency, self.analysis.chosen, self.display)
        self._turn(self.angles)
