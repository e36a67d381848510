"""Dragging a typed load across a diagram."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from matplotlib.backend_bases import MouseButton

from diin_app.state.analysis import Analysis
from diin_app.widgets.curve_canvas import CurveCanvas, load_text
from diin_core.checks.efficiency import Efficiency
from diin_core.checks.section.equivalent import moment_towards
from diin_core.model.loads import Load
from diin_core.units import Kind

_A_CLICK = 4  # pixels


@dataclass
class _Drag:
    start: Any  # the event of the press
    row: int
    moved: Load | None = None


class LoadDragger:
    """Only that load is solved on the way. The project changes once, when it is dropped."""

    def __init__(self, canvas: CurveCanvas, analysis: Analysis) -> None:
        self.canvas, self.analysis = canvas, analysis
        self._drag: _Drag | None = None
        canvas.claims = self._take
        canvas.mpl_connect("motion_notify_event", self._move)
        canvas.mpl_connect("button_release_event", self._drop)

    def _take(self, event: Any) -> bool:
        found = self.canvas.load_under(event) if event.button == MouseButton.LEFT else None
        self._drag = _Drag(event, found[0]) if found else None
        return found is not None

    def _shifted(self, drag: _Drag, event: Any) -> Load:
        """To round figures, about as fine as a pixel."""
        ax, document = drag.start.inaxes, self.analysis.document
        load, display = document.column.loads[drag.row], document.display
        diagram = self.canvas.diagrams[ax]
        angle, to_data = diagram.curve.angle, ax.transData.inverted().transform
        x0, y0, x1, y1 = ax.bbox.extents
        start = to_data((drag.start.x, drag.start.y))
        dM, dP = to_data((np.clip(event.x, x0, x1), np.clip(event.y, y0, y1))) - start
        pixel = np.abs(to_data((drag.start.x + 1, drag.start.y + 1)) - start)
        digits = -np.round(np.log10(pixel)).astype(int)
        if diagram.is_half and moment_towards(np.array([load.P, load.Mx, load.My]), angle) < 0:
            dM = -dM
        changes: dict[str, Any] = {}
        for name, change, kind, places in (
            ("P", dP, Kind.AXIAL, digits[1]),
            ("Mx", dM * np.sin(angle), Kind.MOMENT, digits[0]),
            ("My", dM * np.cos(angle), Kind.MOMENT, digits[0]),
        ):
            if round(change, places):
                shown = round(display.show(getattr(load, name), kind) + change, places)
                changes[name] = display.to_model(float(shown), kind)
        return replace(load, **changes)

    def _move(self, event: Any) -> None:
        drag, result = self._drag, self.analysis.result
        if not drag or not result or self.analysis.is_stale or drag.row >= len(result.column.loads):
            return
        if drag.moved or abs(event.x - drag.start.x) + abs(event.y - drag.start.y) >= _A_CLICK:
            drag.moved = self._shifted(drag, event)
            alone = Efficiency(result.strength, [drag.moved])
            self.canvas.read_out((event.x, event.y), load_text(alone, 0, self.canvas.display))

    def _drop(self, _event: object) -> None:
        drag, self._drag, document = self._drag, None, self.analysis.document
        if drag:
            self.analysis.choose(drag.row)
        if drag and drag.moved:
            document.edit(document.column_path("loads", drag.row), drag.moved)
