"""The P-Mx and P-My diagrams."""

from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QCheckBox, QMenu, QPushButton

from diin_app.dialogs.files import save_table
from diin_app.state.analysis import Analysis
from diin_app.views.base import View
from diin_app.widgets.basic import button, described, row, stack
from diin_app.widgets.curve_canvas import CurveCanvas, nearest
from diin_core.checks.results import ColumnResult
from diin_core.checks.section.diagrams import axis_curve
from diin_core.checks.section.strength import Strength
from diin_core.codes import EDITIONS
from diin_core.i18n import _
from diin_core.model.project import PhiOverride
from diin_core.plots.interaction import draw_diagram, on_plane
from diin_core.tables.strength import curves_table


class DiagramsView(View):
    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis)
        self.canvas = CurveCanvas(_("Interaction diagrams"))
        self.canvas.clicked.connect(self._pick)
        self.outputs = [self.canvas]
        self._ghost: Strength | None = None
        self.ghost = described(
            QCheckBox(_("Keep this curve")),
            _("Keep this curve"),
            _("Leaves the present design curve on the plot while you edit."),
        )
        self.ghost.toggled.connect(self._keep)
        self.codes = QMenu(self)
        for name in EDITIONS:
            self.codes.addAction(name).setCheckable(True)
        self.codes.triggered.connect(self.redraw)
        compare = described(
            QPushButton(_("Compare")),
            _("Compare"),
            _("Overlays the same column under other codes."),
        )
        compare.setMenu(self.codes)
        controls = row(
            compare,
            self.ghost,
            None,
            button(
                _("Reset zoom"),
                self.canvas.reset_zoom,
                _("The wheel zooms, dragging pans, and a double click resets."),
            ),
            button(_("Save plot…"), self.canvas.save),
            button(_("Export points…"), self._export, _("Saves both curves as CSV.")),
        )
        self.setLayout(stack(controls, self.canvas, grow=self.canvas, margin=3))

    def _keep(self, checked: bool) -> None:
        result = self.analysis.result
        self._ghost = result.strength if checked and result else None
        self.redraw()

    def _others(self, strength: Strength) -> dict[str, Strength]:
        others = {_("Kept"): self._ghost} if self._ghost else {}
        for action in self.codes.actions():
            if action.isChecked() and action.text() != strength.edition.name:
                project = replace(strength.project, code=action.text(), phi=PhiOverride())
                others[action.text()] = Strength(
                    project, strength.column, (strength.shape, strength.bars)
                )
        return others

    def draw(self, result: ColumnResult) -> None:
        others = self._others(result.strength)
        for ax, axis in zip(self.canvas.axes, "xy", strict=True):
            overlaid = [(name, axis_curve(other, axis)) for name, other in others.items()]
            self.canvas.curves[ax] = draw_diagram(
                ax, result.efficiency, axis, self.analysis.chosen, self.display, overlaid
            )
        self.canvas.display = self.display
        self.canvas.present()

    def _pick(self, event: Any) -> None:
        result, points = self.analysis.result, self.canvas.curves.get(event.inaxes)
        if result and points:
            found = nearest(event, on_plane(result.efficiency.demand, points.angle, self.display))
            if found:
                self.analysis.choose(found[0])

    def _export(self) -> None:
        if self.analysis.result:
            save_table(self, curves_table(self.analysis.result, self.display))
