"""The working for a key point, a load or any depth."""

from collections.abc import Iterable
from html import escape

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QSlider, QTextBrowser

from diin_app.state.analysis import Analysis
from diin_app.views.base import View
from diin_app.widgets.basic import Choice, button, described, label, named, row, stack
from diin_app.widgets.canvas import Canvas
from diin_core.checks.results import ColumnResult
from diin_core.checks.section.diagrams import KEY_POINTS, key_points
from diin_core.checks.section.working import Working, working_at
from diin_core.i18n import _
from diin_core.mechanics.kernel import AXIS_ANGLE
from diin_core.model.studies import AXES
from diin_core.plots.working import WIDTHS, draw_working
from diin_core.tables.table import Table
from diin_core.tables.working import Step, working_for_load, working_steps

# Slider steps in one depth of the section, and how many depths it spans.
_STEPS, _SPAN = 200, 1.5
_SET_BY_STRAIN = ("zero_strain", "balanced", "tension_controlled")


class CalculationView(View):
    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis)
        states = {name: _(text) for name, text in KEY_POINTS.items()}
        states |= {"load": _("The chosen load"), "depth": _("Depth on the slider")}
        self.state = described(Choice(states), _("State"), _("The point whose working is shown."))
        self.state.select("balanced")
        self.axis = described(Choice(AXES), _("Moment"), _("The moment that bends the section."))
        self.slider = described(QSlider(Qt.Orientation.Horizontal), _("Depth of the neutral axis"))
        self.slider.setRange(1, int(_STEPS * _SPAN))
        self.canvas = Canvas(_("Strain, stress and force"), WIDTHS, (2, 4, 2, 20))
        self.canvas.setFixedHeight(215)
        self.text = named(QTextBrowser(), _("Calculation"))
        self.outputs = [self.canvas]
        self.state.activated.connect(self.redraw)
        self.axis.activated.connect(self.redraw)
        self.canvas.reshaped.connect(self.redraw)
        self.slider.valueChanged.connect(self._slide)
        controls = row(
            self.state,
            self.axis,
            label("c"),
            self.slider,
            button(_("Save plot…"), self.canvas.save),
            grow=self.slider,
        )
        self.setLayout(stack(controls, self.canvas, self.text, grow=self.text, margin=3))

    def go_to(self, place: tuple[str, str]) -> None:
        state, axis = place
        self.state.select(state)
        self.axis.select(axis)
        self.redraw()

    def _slide(self) -> None:
        self.go_to(("depth", self.axis.key))

    def _working(self, result: ColumnResult) -> Working | None:
        state, axis, strength = self.state.key, self.axis.key, result.strength
        if state == "load":
            chosen = self.analysis.chosen
            return None if chosen is None else working_for_load(result, chosen)
        if state == "depth":
            c = (
                (strength.shape.depth if axis == "x" else strength.shape.width)
                * self.slider.value()
                / _STEPS
            )
        else:
            c = float(key_points(strength, axis).states.c[list(KEY_POINTS).index(state)])
        return working_at(strength, AXIS_ANGLE[axis], c)

    def refresh(self) -> None:
        super().refresh()
        self.text.setEnabled(not self.analysis.is_stale)

    def clear(self) -> None:
        super().clear()
        self.text.clear()

    def draw(self, result: ColumnResult) -> None:
        working, chosen, is_load = (
            self._working(result),
            self.analysis.chosen,
            self.state.key == "load",
        )
        self.axis.setEnabled(not is_load)
        if working is None:
            self.clear()
            self.text.setPlainText(_("Choose a load that is neither zero nor unstable."))
            return
        with QSignalBlocker(self.slider):
            self.slider.setValue(round(_STEPS * min(working.c / working.height, _SPAN)))
        draw_working(self.canvas.axes, working, self.display)
        self.canvas.present()
        load = (result, chosen) if is_load and chosen is not None else None
        title = (
            _("Worked calculation for load {name}").format(
                name=result.efficiency.loads[load[1]].label
            )
            if load
            else ""
        )
        steps = working_steps(working, self.display, load, self.state.key in _SET_BY_STRAIN)
        scrolled = self.text.verticalScrollBar().value()
        self.text.setHtml(_html(title, steps))
        self.text.verticalScrollBar().setValue(scrolled)


def _html(title: str, steps: Iterable[Step]) -> str:
    parts = [f"<h4>{escape(title)}</h4>"] if title else []
    for number, step in enumerate(steps, 1):
        parts.append(f"<p style='margin: 6px 0 1px 0'><b>{number}. {escape(step.title)}</b></p>")
        parts += [f"<p style='margin: 1px 0 1px 14px'>{escape(line)}</p>" for line in step.lines]
        if step.table:
            parts.append(_table_html(step.table))
    return "".join(parts)


def _table_html(table: Table) -> str:
    def line(tag: str, texts: list[str]) -> str:
        cells = (
            f"<{tag} align='{'right' if i else 'left'}'>{escape(text)}</{tag}>"
            for i, text in enumerate(texts)
        )
        return f"<tr>{''.join(cells)}</tr>"

    rows = line("th", table.labels()) + "".join(line("td", texts) for texts in table.texts())
    look = "border-collapse: collapse; border-color: #9aa4af; margin: 3px 0 3px 14px"
    return f"<table border='1' cellpadding='3' style='{look}'>{rows}</table>"
