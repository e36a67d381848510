"""The arrangement of panels and views inside the window."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSplitter, QTabWidget, QWidget

from diin_app.analysis import Analysis
from diin_app.panels.columns import ColumnsPanel
from diin_app.panels.inputs import InputsPanel
from diin_app.panels.loads import LoadsPanel
from diin_app.panels.results import ChecksPanel, KeyPointsPanel, MomentsPanel
from diin_app.panels.section import SectionPanel
from diin_app.panels.top_bar import TopBar
from diin_app.views.base import LazyView, View
from diin_app.views.biaxial import BiaxialView
from diin_app.views.calculation import CalculationView
from diin_app.views.design import DesignView
from diin_app.views.diagrams import DiagramsView
from diin_app.views.member import MemberView
from diin_app.views.stiffness import StiffnessView
from diin_app.views.summary import SummaryView
from diin_app.views.surface import SurfaceView
from diin_app.widgets.basic import Choice, holder, named, stack
from diin_app.widgets.record_table import RecordView
from diin_core.i18n import N_, _

Pages = dict[str, tuple[str, Callable[[Analysis], View]]]

VIEWS: Pages = {
    "diagrams": ("P-M", DiagramsView),
    "biaxial": (N_("Biaxial"), BiaxialView),
    "surface": ("3D", SurfaceView),
    "calculation": (N_("Calculation"), CalculationView),
    "member": (N_("Member"), MemberView),
    "design": (N_("Design"), DesignView),
    "stiffness": (N_("Stiffness"), StiffnessView),
    "summary": (N_("Summary"), SummaryView),
}
TABLES: Pages = {
    "loads": (N_("Loads and efficiency"), LoadsPanel),
    "key_points": (N_("Key points"), KeyPointsPanel),
    "moments": (N_("Moments at own P"), MomentsPanel),
    "checks": (N_("Code checks"), ChecksPanel),
}
# The other views need the whole height.
_WITH_TABLES = ("diagrams", "biaxial", "surface", "member")


class Workspace(QWidget):
    table_pasted = Signal(str)
    wants_assignment = Signal()

    def __init__(self, analysis: Analysis) -> None:
        super().__init__()
        self.analysis = analysis
        self.top_bar, self.columns = TopBar(analysis), ColumnsPanel(analysis)
        self.inputs, self.section = InputsPanel(analysis), SectionPanel(analysis)
        self._pages: dict[str, LazyView] = {}
        self.views, self.tables = self._tabs(VIEWS, _("Views")), self._tabs(TABLES, _("Tables"))
        self.views.currentChanged.connect(self._fit_tables)
        self.middle = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.across = QSplitter(childrenCollapsible=False)
        left = holder(stack(self.columns, self.inputs, grow=self.inputs))
        letter = self.fontMetrics().averageCharWidth()
        for splitter, parts in (
            (self.middle, [(self.views, 3, 430), (self.tables, 1, 240)]),
            (
                self.across,
                [(left, 0, 45 * letter), (self.middle, 1, 850), (self.section, 0, 36 * letter)],
            ),
        ):
            for index, (part, stretch, _size) in enumerate(parts):
                splitter.addWidget(part)
                splitter.setStretchFactor(index, stretch)
            splitter.setSizes([size for _part, _stretch, size in parts])
        self.setLayout(stack(self.top_bar, self.across, grow=self.across, margin=3))

    def _tabs(self, pages: Pages, name: str) -> QTabWidget:
        tabs = named(QTabWidget(), name)
        tabs.tabBar().setAccessibleName(name)
        for key, (title, kind) in pages.items():
            self._pages[key] = LazyView(partial(self._build, kind))
            tabs.addTab(self._pages[key], _(title))
        return tabs

    def _build(self, kind: Callable[[Analysis], View]) -> View:
        view = kind(self.analysis)
        for table in view.findChildren(RecordView):
            table.header_pasted.connect(self.table_pasted)
        if isinstance(view, KeyPointsPanel):
            view.wants_working.connect(self._show_working)
        if isinstance(view, SummaryView):
            view.went_to_member.connect(lambda: self.show_page("diagrams"))
            view.wants_assignment.connect(self.wants_assignment)
        return view

    def _fit_tables(self, index: int) -> None:
        key = list(VIEWS)[index]
        self.tables.setVisible(key in _WITH_TABLES)
        if key == "member":
            self.tables.setCurrentWidget(self._pages["checks"])

    def show_page(self, key: str) -> View:
        if key in TABLES and self.tables.isHidden():
            self.show_page("diagrams")
        (self.views if key in VIEWS else self.tables).setCurrentWidget(self._pages[key])
        return self._pages[key].view

    def focus_page(self, key: str) -> None:
        view = self.show_page(key)
        if isinstance(view, LoadsPanel | KeyPointsPanel | MomentsPanel | ChecksPanel):
            view.table.setFocus()
        else:
            self.views.tabBar().setFocus()

    def focus_inputs(self) -> None:
        first = self.inputs.findChild(Choice, "section")
        if first:
            first.setFocus()

    def _show_working(self, state: str, axis: str) -> None:
        view = self.show_page("calculation")
        assert isinstance(view, CalculationView)
        view.show_state(state, axis)

    def finish_editing(self) -> None:
        """A cell that is still open goes into the project before it is saved or rebuilt."""
        for table in self.findChildren(RecordView):
            table.finish_editing()
