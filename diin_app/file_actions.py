"""Everything the window does with files."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QInputDialog, QMessageBox, QWidget

from diin_app.analysis import Analysis
from diin_app.autosave import Autosave, abandoned_copies
from diin_app.dialogs.assignment import ask_assignment
from diin_app.dialogs.files import ask_to_open, ask_to_save
from diin_app.dialogs.importing import ImportDialog
from diin_app.dialogs.messages import Button, ask, reporting
from diin_app.dialogs.progress import with_progress
from diin_app.dialogs.report import REPORT_KINDS, ReportDialog
from diin_app.preferences import Preferences
from diin_core.checks.results import ColumnResult, check_all
from diin_core.files.dxf import DRAWING_UNITS, UnitlessDrawingError, read_dxf
from diin_core.files.examples import example
from diin_core.files.load_tables.sources import Grid, open_table, text_grids
from diin_core.files.project_file import read_project, write_project
from diin_core.i18n import _
from diin_core.messages import InputError, Message
from diin_core.model.layouts import Contour
from diin_core.model.schema import edited
from diin_core.model.starters import new_project, starter
from diin_core.reports.writing import write_report


class FileActions(QObject):
    about_to_use_project = Signal()
    saved = Signal(str)
    imported_building = Signal()

    def __init__(self, window: QWidget, analysis: Analysis, preferences: Preferences) -> None:
        super().__init__(window)
        self.window, self.analysis, self.preferences = window, analysis, preferences
        self.document = analysis.document
        self.autosave = Autosave(self.document, self)

    @property
    def stem(self) -> str:
        return self.document.path.stem if self.document.path else _("Untitled")

    def may_discard(self) -> bool:
        self.about_to_use_project.emit()
        if self.document.undo_stack.isClean():
            return True
        question = _("Save the changes to “{name}”?").format(name=self.stem)
        answer = ask(
            self.window,
            question,
            Button.Save | Button.Discard | Button.Cancel,
            QMessageBox.Icon.Question,
        )
        return self.save() if answer == Button.Save else answer == Button.Discard

    def new(self) -> None:
        if self.may_discard():
            present = self.document.project
            self.document.open(
                replace(new_project(present.units, present.code), compression=present.compression),
                None,
            )

    def open_example(self, name: str) -> None:
        if self.may_discard():
            self.document.open(example(name), None)

    def open(self, path: Path | None = None) -> None:
        chosen = path or ask_to_open(self.window, _("Open"), _("DIIN projects"), "*.diin")
        if chosen:
            with reporting(self.window, subject=str(chosen)):
                project = with_progress(
                    self.window, _("Reading…"), lambda _progress: read_project(chosen)
                )
                if self.may_discard():
                    # The prompt may just have saved over the very file that was read.
                    same = chosen == self.document.path
                    self.document.open(read_project(chosen) if same else project, chosen)
                    self.preferences.remember_file(chosen)

    def open_any(self, path: Path) -> None:
        """A dropped file."""
        actions: dict[str, Callable[[Path], None]] = {".diin": self.open, ".dxf": self.import_dxf}
        actions.get(path.suffix.lower(), self.import_table)(path)

    def save(self, choose_name: bool = False) -> bool:
        self.about_to_use_project.emit()
        document = self.document
        path = None if choose_name else document.path
        path = path or ask_to_save(
            self.window, _("Save as"), self.stem, {".diin": _("DIIN projects")}
        )
        if path is None:
            return False
        project, target = document.project, path
        with reporting(self.window):
            with_progress(
                self.window,
                _("Saving…"),
                lambda _progress: write_project(project, target),
                cancellable=False,
            )
            document.path = path
            document.undo_stack.setClean()
            self.preferences.remember_file(path)
            self.saved.emit(path.name)
            return True
        return False

    def offer_recovery(self) -> None:
        """The newest copy first. One that is put off is offered again next time."""
        for copy in abandoned_copies():
            name = copy.original.name if copy.original else _("Untitled")
            question = _(
                "DIIN closed before the changes to “{name}” were saved. Recover them?"
            ).format(name=name)
            answer = ask(
                self.window,
                question,
                Button.Yes | Button.Discard | Button.Cancel,
                QMessageBox.Icon.Question,
            )
            if answer == Button.Discard:
                copy.discard()
            elif answer == Button.Yes:
                with reporting(self.window, subject=str(copy.path)):
                    self.document.open(read_project(copy.path), copy.original, is_saved=False)
                    self.autosave.take_over(copy)
                    return

    def import_table(self, path: Path | None = None) -> None:
        chosen = path or ask_to_open(
            self.window,
            _("Import loads"),
            _("Load tables"),
            "*.csv *.txt *.tsv *.xlsx *.xlsm *.xls",
        )
        if chosen:
            with reporting(self.window, subject=str(chosen)):
                self._import(
                    with_progress(self.window, _("Reading…"), lambda _progress: open_table(chosen))
                )

    def import_text(self, text: str | None = None) -> None:
        with reporting(self.window):
            self._import(text_grids(QApplication.clipboard().text() if text is None else text))

    def _import(self, grids: Sequence[Grid]) -> None:
        self.about_to_use_project.emit()
        document = self.document
        dialog = ImportDialog(self.window, grids, document.project, document.index)
        if dialog.run() and dialog.imported:
            document.apply(dialog.project(), document.index)
            if len({load.member for load in (*dialog.imported.loads, *dialog.imported.cases)}) > 1:
                self.imported_building.emit()

    def assign_members(self) -> None:
        self.about_to_use_project.emit()
        with reporting(self.window):
            if project := ask_assignment(self.window, self.document.project, self.document.index):
                self.document.apply(project, self.document.index)

    def import_dxf(self, path: Path | None = None) -> None:
        chosen = path or ask_to_open(self.window, _("Import a section"), _("Drawings"), "*.dxf")
        if chosen is None:
            return
        document, table = self.document, self.document.column.bars.table
        with reporting(self.window, document.display, str(chosen)):
            try:
                drawing = with_progress(
                    self.window, _("Reading…"), lambda _progress: read_dxf(chosen, table)
                )
            except UnitlessDrawingError as error:
                unit, accepted = QInputDialog.getItem(
                    self.window, "DIIN", str(error), list(DRAWING_UNITS), 2, False
                )
                if not accepted:
                    return
                drawing = with_progress(
                    self.window, _("Reading…"), lambda _progress: read_dxf(chosen, table, unit)
                )
            column = replace(document.column, section=drawing.section)
            bars = drawing.bars or starter(Contour, column, document.display)
            document.edit(document.column_path(), edited(column, ("bars",), bars))
            notes = (
                []
                if drawing.bars
                else [_("The drawing has no bars, so some were placed along the faces.")]
            )
            if drawing.ignored:
                notes.append(
                    _("Shapes ignored as ties or as outside the section: {count}.").format(
                        count=drawing.ignored
                    )
                )
            if notes:
                ask(self.window, "\n".join(notes), icon=QMessageBox.Icon.Information)

    def _results(self) -> list[ColumnResult]:
        """Never stale ones: a report must not show what is no longer in the project."""
        self.about_to_use_project.emit()
        if self.document.rejected:
            raise InputError(Message("Correct the marked input first."))
        project, earlier = self.document.project, self.analysis.outcomes
        return list(
            with_progress(
                self.window,
                _("Calculating…"),
                lambda progress: check_all(project, earlier, progress),
            )
        )

    def write_report(self) -> None:
        with reporting(self.window):
            results = self._results()
            dialog = ReportDialog(self.window, self.document.project)
            if dialog.run():
                suffix, all_loads = dialog.kind.key, dialog.all_loads.isChecked()
                self.document.edit(("details",), dialog.details)
                self._write(
                    results,
                    _("Calculation report"),
                    {suffix: REPORT_KINDS[suffix]} | REPORT_KINDS,
                    all_loads,
                )

    def export_dxf(self) -> None:
        with reporting(self.window):
            self._write(
                [self._results()[self.document.index]], _("Export the section"), {".dxf": "DXF"}
            )

    def _write(
        self,
        results: list[ColumnResult],
        title: str,
        kinds: dict[str, str],
        all_loads: bool = False,
    ) -> None:
        project = self.document.project
        if path := ask_to_save(self.window, title, self.stem, kinds):
            with_progress(
                self.window,
                _("Writing…"),
                lambda progress: write_report(project, results, path, all_loads, progress),
            )
            self.saved.emit(path.name)
