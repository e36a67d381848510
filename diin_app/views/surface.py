"""The P-Mx-My surface, turned by dragging."""

from diin_app.state.analysis import Analysis
from diin_app.views.base import View
from diin_app.widgets.basic import button, label, row, stack
from diin_app.widgets.canvas import Canvas
from diin_core.checks.results import ColumnResult
from diin_core.i18n import _
from diin_core.plots.surface import draw_ratio_scale, draw_surface


class SurfaceView(View):
    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis)
        self.canvas = Canvas(_("Interaction surface"), margins=(0, 40, 70, 0), is_3d=True)
        self.canvas.axes[0].mouse_init(rotate_btn=1, pan_btn=2, zoom_btn=[])
        draw_ratio_scale(self.canvas.figure.add_axes((0.9, 0.25, 0.015, 0.55)))
        self.outputs = [self.canvas]
        controls = row(
            label(_("Drag to turn the surface.")),
            None,
            button(_("Reset view"), self._reset),
            button(_("Save plot…"), self.canvas.save),
        )
        self.setLayout(stack(controls, self.canvas, grow=self.canvas, margin=3))
        self._reset()

    def _reset(self) -> None:
        self.canvas.axes[0].view_init(18, -55, 0)
        self.redraw()

    def draw(self, result: ColumnResult) -> None:
        draw_surface(self.canvas.axes[0], result.efficiency, self.analysis.chosen, self.display)
        self.canvas.present()
