"""The section to scale, where bars can also be added, dragged and removed."""

import contextlib
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.backend_bases import MouseButton
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox

from diin_app.state.analysis import Analysis
from diin_app.views.base import View
from diin_app.widgets.basic import Choice, described, label, row, stack
from diin_app.widgets.canvas import BARE, Canvas
from diin_app.widgets.curve_canvas import nearest
from diin_core.i18n import _
from diin_core.mechanics.bars import Bars, bar_tables
from diin_core.mechanics.shapes import Shape
from diin_core.messages import InputError
from diin_core.model.project import SIGNS
from diin_core.model.starters import as_points, nearest_size
from diin_core.plots.section import draw_section
from diin_core.tables.inputs import properties
from diin_core.tables.working import working_for_load

_SNAP = {"SI": 5.0, "MKS": 5.0, "US": 6.35}  # mm


class SectionPanel(View):
    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis)
        self.canvas = Canvas(_("Section"), margins=BARE)
        self.canvas.reshaped.connect(self.redraw)
        self.editing = described(
            QCheckBox(_("Edit bars")),
            _("Edit bars"),
            _("Click to add a bar, drag to move it, right-click to remove it."),
        )
        self.size_choice = described(
            Choice(), _("Bar size"), _("The size of the bars that you add.")
        )
        self.hint = label(
            _("Click to add a bar, drag to move it, right-click to remove it."), wrap=True
        )
        self.figures, self.signs, self.key = label(wrap=True), label(wrap=True), label(wrap=True)
        self.editing.toggled.connect(self._set_editing)
        self._shape: Shape | None = None
        self._dragged: list[int] | None = None
        self.canvas.mpl_connect("button_press_event", self._press)
        self.canvas.mpl_connect("motion_notify_event", self._drag)
        self.canvas.mpl_connect("button_release_event", self._drop)
        controls = row(self.editing, None, self.size_choice)
        texts = self.hint, self.key, self.figures, self.signs
        layout = stack(self.canvas, controls, *texts, None, margin=3)
        layout.setStretchFactor(self.canvas, 100)
        self.setLayout(layout)
        self.canvas.setMaximumHeight(400)
        self._set_editing(False)

    def _set_editing(self, editing: bool) -> None:
        self.canvas.pans = not editing
        policies = Qt.ContextMenuPolicy
        self.canvas.setContextMenuPolicy(
            policies.PreventContextMenu if editing else policies.ActionsContextMenu
        )
        self.canvas.setCursor(Qt.CursorShape.CrossCursor if editing else Qt.CursorShape.ArrowCursor)
        self.size_choice.setVisible(editing)
        self.hint.setVisible(editing)

    def _as_typed(self) -> tuple[Shape | None, Bars | None]:
        """As much as can be drawn, since seeing a misplaced bar is the way to mend it."""
        column, shape, bars = self.document.column, None, None
        with contextlib.suppress(InputError):
            shape = column.shape()
            bars = column.bars.place(column.section, shape)
        return shape, bars

    def refresh(self) -> None:
        analysis, column, display = self.analysis, self.document.column, self.display
        if not self.isVisible():
            return
        result = None if analysis.is_stale else analysis.result
        if self.needs_frame():
            self.canvas.forget_zoom()
        if not self.needs_drawing((result, column.section, column.bars, analysis.chosen, display)):
            return
        shape, bars = (result.strength.shape, result.strength.bars) if result else self._as_typed()
        self._shape, chosen = shape, analysis.chosen
        working = working_for_load(result, chosen) if result and chosen is not None else None
        if shape:
            cage = result.schedule.cage if result and result.schedule else None
            draw_section(self.canvas.axes[0], shape, bars, display, cage, working)
            self.canvas.present()
        self.canvas.set_stale(shape is None)
        name = result.efficiency.loads[chosen].label if result and chosen is not None else ""
        self.key.setText(
            _("Stress block and neutral axis of load {name}.").format(name=name) if working else ""
        )
        self.figures.setText("\n".join(properties(result, display)) if result else "")
        sign = _(SIGNS[display.compression])
        self.signs.setText(
            _(
                "Compression is {sign}.\nMx > 0 compresses the +y face.\nMy > 0 compresses the +x "
                "face."
            ).format(sign=sign.lower())
        )
        sizes = bar_tables()[column.bars.table]
        if self.size_choice.key not in sizes:
            self.size_choice.offer({name: name for name in sizes})
            self.size_choice.select(nearest_size(column.bars.table, 19).name)

    def _snapped(self, event: Any, shape: Shape) -> tuple[float, float]:
        step = _SNAP[self.display.units]
        x, y = np.round((shape.centroid + np.array([event.xdata, event.ydata])) / step) * step + 0.0
        return float(x), float(y)

    def _store(self, points: list[tuple[float, ...]], gesture: object = None) -> None:
        # Past the limit on the number of bars, a click adds nothing.
        with contextlib.suppress(InputError):
            layout = replace(as_points(self.document.column), points=tuple(points))
            self.document.edit(self.document.column_path("bars"), layout, gesture)

    def _press(self, event: Any) -> None:
        if not self.editing.isChecked() or not event.inaxes or self._shape is None:
            return
        layout = as_points(self.document.column)
        points = list(layout.points)
        centres = np.array([point[:2] for point in points]).reshape(-1, 2) - self._shape.centroid
        found = nearest(event, centres.T, reach=8)
        if event.button == MouseButton.RIGHT and found:
            self._store(points[: found[0]] + points[found[0] + 1 :])
        elif event.button == MouseButton.LEFT:
            self._dragged = [found[0] if found else len(points)]
            if not found:
                area = bar_tables()[layout.table][self.size_choice.key].area
                self._store([*points, (*self._snapped(event, self._shape), area)], self._dragged)

    def _drag(self, event: Any) -> None:
        points = list(as_points(self.document.column).points) if self._dragged else []
        if self._dragged and event.inaxes and self._shape and self._dragged[0] < len(points):
            index = self._dragged[0]
            points[index] = (*self._snapped(event, self._shape), points[index][2])
            self._store(points, self._dragged)

    def _drop(self, _event: object) -> None:
        self._dragged = None
