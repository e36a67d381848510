"""The tables under the views: key points, moments and code checks."""

from PySide6.QtCore import QModelIndex

from diin_app.state.analysis import Analysis
from diin_app.views.base import View
from diin_app.widgets.basic import Choice, LineEdit, Notice, button, described, label, row, stack
from diin_app.widgets.tables import ResultView
from diin_core.checks.results import ColumnResult
from diin_core.checks.section.diagrams import KEY_POINTS, typed_point
from diin_core.codes.common import customary
from diin_core.i18n import _
from diin_core.messages import InputError, read_number
from diin_core.model.schema import Range
from diin_core.model.studies import AXES
from diin_core.tables.checks import checks_table
from diin_core.tables.strength import key_points_table, moments_table, points_table
from diin_core.tables.table import Table
from diin_core.units import Kind

_CLAUSE = 6  # the column of the code checks; the standing and the formula follow it
_TYPED = {"c": Range(Kind.LENGTH, 0, 1e9), "εt": Range(Kind.STRAIN, -0.003, 1e3)}


class KeyPointsPanel(View):
    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis)
        self.table, self.notice, self.unit = ResultView(_("Key points")), Notice(), label()
        self.table.activated.connect(self._open)
        self.outputs = [self.table]
        self.axis = described(Choice(AXES), _("Moment"), _("The moment that bends the section."))
        help = _("Adds a row for the neutral-axis depth or the net tensile strain that you type.")
        self.given = described(Choice({name: name for name in _TYPED}), _("Your point"), help)
        self.typed = described(LineEdit(), _("Your point"), help)
        self.typed.setFixedWidth(90)
        self._value: float | None = None
        self._units = self.display
        self.axis.activated.connect(self.redraw)
        self.given.activated.connect(self._read)
        self.typed.textEdited.connect(self._read)
        controls = row(
            self.axis,
            label(_("Your point")),
            self.given,
            self.typed,
            self.unit,
            None,
            button(_("Copy table"), self.table.copy_all),
        )
        self.setLayout(stack(controls, self.notice, self.table, grow=self.table, margin=3))

    def _read(self) -> None:
        allowed, text = _TYPED[self.given.key], self.typed.text().strip()
        self._value = None
        try:
            self._value = (
                allowed.check(read_number(text, allowed.kind, self.display)) if text else None
            )
            self.notice.say("")
        except InputError as error:
            self.notice.say(error.message.render(self.display))
        self.redraw()

    def draw(self, result: ColumnResult) -> None:
        axis, display, kind = self.axis.key, self.display, _TYPED[self.given.key].kind
        self.unit.setText(display.unit(kind))
        if display != self._units and self._value is not None:
            self.typed.setText(display.short(self._value, kind))
        self._units = display
        table = key_points_table(result, axis, display)
        rows = [table.row(index) for index in range(table.count)]
        if self._value is not None:
            point = typed_point(result.strength, axis, self._value, by_strain=kind is Kind.STRAIN)
            rows.insert(0, points_table("", point, [_("Your point")], display).row(0))
        self.table.show_table(Table.of(table.title, table.headings, display, rows))

    def _open(self, index: QModelIndex) -> None:
        place = index.row() - (self._value is not None)
        if place >= 0:
            self.wants_page.emit("calculation", (list(KEY_POINTS)[place], self.axis.key))


class MomentsPanel(View):
    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis)
        self.table, self.caption = ResultView(_("Moments at each load's own P")), label()
        self.table.clicked.connect(lambda index: analysis.choose(index.row()))
        self.outputs = [self.table]
        controls = row(self.caption, None, button(_("Copy table"), self.table.copy_all))
        self.setLayout(stack(controls, self.table, grow=self.table, margin=3))

    def depends_on(self) -> object:
        return None

    def draw(self, result: ColumnResult) -> None:
        factor = result.column.overstrength or customary.OVERSTRENGTH
        self.caption.setText(
            _("At each load's own P and in its direction. Mpr takes {factor}·fy.").format(
                factor=f"{factor:g}"
            )
        )
        self.table.show_table(moments_table(result, self.display))

    def refresh(self) -> None:
        super().refresh()
        if self.isVisible() and self.analysis.chosen is not None:
            self.table.selectRow(self.analysis.chosen)


class ChecksPanel(View):
    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis)
        self.table, self.detail = ResultView(_("Code checks")), label(wrap=True)
        self.table.selectionModel().currentRowChanged.connect(self._explain)
        self.outputs = [self.table]
        self.setLayout(stack(self.table, self.detail, grow=self.table, margin=3))

    def depends_on(self) -> object:
        return None

    def draw(self, result: ColumnResult) -> None:
        self.table.show_table(checks_table(result, self.display))
        # One long list of clauses must not push every standing out of sight.
        self.table.setColumnWidth(_CLAUSE, 19 * self.fontMetrics().averageCharWidth())
        self._explain()

    def _explain(self) -> None:
        """The formula is the last column, and is often out of sight."""
        index, model = self.table.currentIndex(), self.table.results
        if index.isValid():
            clause, standing, formula = (model.text(index.row(), _CLAUSE + n) for n in range(3))
            source = "; ".join(filter(None, (clause, standing)))
            self.detail.setText(
                f"{model.labels[-1]}: {formula}" + (f"  ({source})" if source else "")
            )
        else:
            self.detail.setText(_("Click a check to read its formula here."))
