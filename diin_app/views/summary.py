"""Every member of the building, with its governing load."""

from PySide6.QtCore import QModelIndex, Qt

from diin_app.state.analysis import Analysis
from diin_app.views.base import View
from diin_app.widgets.basic import label, stack
from diin_app.widgets.tables import ResultView
from diin_core.i18n import _
from diin_core.tables.checks import overall_verdict, summary_places, summary_table

_RATIO_COLUMN = 3


class SummaryView(View):
    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis)
        self.verdict = label(wrap=True)
        self.table = ResultView(_("Summary"))
        self.table.setSortingEnabled(True)
        self.table.sortByColumn(_RATIO_COLUMN, Qt.SortOrder.DescendingOrder)
        self.table.clicked.connect(self._go)
        self.table.activated.connect(self._go)
        self._shown: object = None
        hint = label(_("Click a heading to sort, and a row to go to that member."))
        self.setLayout(stack(self.verdict, self.table, hint, grow=self.table, margin=6))

    def refresh(self) -> None:
        analysis = self.analysis
        if not self.isVisible() or analysis.project is None:
            return
        if analysis.outcomes is not self._shown:
            self._shown = analysis.outcomes
            self.table.show_table(summary_table(analysis.project, analysis.outcomes))
            self.verdict.setText(overall_verdict(analysis.project, analysis.outcomes))
        is_stale = not analysis.is_current or bool(self.document.rejected)
        self.table.set_stale(is_stale)
        self.verdict.setEnabled(not is_stale)

    def _go(self, index: QModelIndex) -> None:
        analysis = self.analysis
        if not analysis.is_current:
            return
        column, load = summary_places(self.document.project, analysis.outcomes)[
            self.table.source_row(index)
        ]
        if column is None:
            self.wants_assignment.emit()
            return
        self.document.select_column(column)
        analysis.choose(load)
        self.wants_page.emit("diagrams", None)
