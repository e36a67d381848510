"""The open project. Every change to it is a command on one undo stack."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from diin_app.state.open_file import OpenFile
from diin_core.messages import FieldPath, InputError, Message
from diin_core.model.project import Column, Project
from diin_core.model.schema import edited, slots, slots_of, value_at
from diin_core.units import Display

_State = tuple[Project, int]


@dataclass(frozen=True)
class Rejected:
    """Typed text that the model refused. It stays in its field until it is mended."""

    text: str
    error: InputError


class _Change(QUndoCommand):
    def __init__(self, document: "Document", after: _State, gesture: object) -> None:
        super().__init__()
        self.document, self.gesture = document, gesture
        self.before, self.after = (document.project, document.index), after

    def id(self) -> int:
        return 1

    def redo(self) -> None:
        self.document.show_state(*self.after)

    def undo(self) -> None:
        self.document.show_state(*self.before)

    def mergeWith(self, other: QUndoCommand) -> bool:
        if (
            not isinstance(other, _Change)
            or self.gesture is None
            or other.gesture is not self.gesture
        ):
            return False
        self.after = other.after
        self.setObsolete(self.after == self.before)
        return True


class Document(QObject):
    changed = Signal()
    about_to_switch = Signal()  # to another column, so a cell that is open must be closed

    def __init__(self, project: Project) -> None:
        super().__init__()
        self.undo_stack = QUndoStack(self)
        self.project, self.index = project, 0
        self.file: OpenFile | None = None
        self.rejected: dict[FieldPath, Rejected] = {}
        self.opening = 0  # counts the projects opened
        self._is_editing = False

    @property
    def path(self) -> Path | None:
        return self.file.path if self.file else None

    def mark_saved(self, file: OpenFile, project: Project) -> None:
        """An edit made while it was being written is still unsaved."""
        self.file = file
        self.undo_stack.setClean() if project is self.project else self.undo_stack.resetClean()

    @property
    def column(self) -> Column:
        return self.project.columns[self.index]

    @property
    def display(self) -> Display:
        return self.project.display

    def column_path(self, *steps: str | int) -> FieldPath:
        return ("columns", self.index, *steps)

    def place(self, path: FieldPath) -> FieldPath:
        """From the top of the project, for a path that may start at the chosen column."""
        return self.column_path(*path) if path[0] in slots(Column) else path

    def value(self, path: FieldPath) -> Any:
        return value_at(self.project, path)

    def open(self, project: Project, file: OpenFile | None, is_saved: bool = True) -> None:
        self.about_to_switch.emit()
        self.file = file
        self.opening += 1
        self.undo_stack.clear()
        if not is_saved:
            self.undo_stack.resetClean()
        self.show_state(project, 0)

    def undo(self) -> None:
        """Refused text was the last thing typed, so it is the first thing undone."""
        self.about_to_switch.emit()
        if self.rejected:
            self.show_state(self.project, self.index)
        else:
            self.undo_stack.undo()

    def redo(self) -> None:
        self.about_to_switch.emit()
        self.undo_stack.redo()

    def select_column(self, index: int) -> None:
        if index != self.index:
            self.about_to_switch.emit()
            self.show_state(self.project, index)

    def show_state(self, project: Project, index: int) -> None:
        """Refused text outlives only other edits that leave its column and its units in place."""
        if not self._is_editing or index != self.index or project.display != self.display:
            self.rejected.clear()
        self.project, self.index = project, index
        self.changed.emit()

    def apply(self, project: Project, index: int | None = None, gesture: object = None) -> None:
        """Changes that share a `gesture`, such as the keystrokes in one field, undo as one."""
        self._is_editing = index is None
        try:
            self.undo_stack.push(
                _Change(self, (project, self.index if index is None else index), gesture)
            )
        finally:
            self._is_editing = False

    def edit(
        self,
        path: FieldPath,
        value: object,
        gesture: object = None,
        kept: dict[FieldPath, Rejected] | None = None,
    ) -> None:
        """Raises InputError, and changes nothing, if the field refuses the value.

        Refused text inside `path` is forgotten, except what is in `kept`.
        """
        project = edited(self.project, path, value)
        mended = self.forget_rejected(path)
        self.rejected.update(kept or {})
        if value_at(project, path) != self.value(path):
            self.apply(project, gesture=gesture)
        elif mended:
            self.changed.emit()

    def forget_rejected(self, path: FieldPath) -> bool:
        within = [other for other in self.rejected if other[: len(path)] == path]
        for other in within:
            del self.rejected[other]
        return bool(within)

    def reject(self, path: FieldPath, text: str, error: InputError) -> None:
        self.rejected[path] = Rejected(text, InputError(error.message, *path))
        self.changed.emit()

    def ask_for(self, path: FieldPath) -> None:
        """Empties the required fields of a record whose first values must not be taken as given."""
        for name, slot in slots_of(self.value(path)).items():
            if slot.required:
                self.reject((*path, name), "", InputError(Message("Give a value.")))
