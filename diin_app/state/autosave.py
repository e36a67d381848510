"""A copy of unsaved work, which a later run offers back if this one dies."""

import contextlib
import secrets
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from diin_app.folders import data_folder
from diin_app.state.background import LatestJob
from diin_app.state.document import Document
from diin_app.state.open_file import OpenFile
from diin_core.files.project_file import write_project
from diin_core.files.storage import write_atomically
from diin_core.messages import InputError, Message
from diin_core.model.project import Project

_DELAY_MS = 1000


def _folder() -> Path:
    return data_folder() / "recovery"


@dataclass(frozen=True)
class Copy:
    """A project file, a note of where its original is, and a lock held while its owner lives."""

    path: Path
    lock: QLockFile

    @staticmethod
    def claim(path: Path) -> "Copy | None":
        lock = QLockFile(str(path.with_suffix(".lock")))
        # Only a dead owner makes the lock stale; age does not.
        lock.setStaleLockTime(0)
        return Copy(path, lock) if lock.tryLock(0) else None

    @property
    def note(self) -> Path:
        return self.path.with_suffix(".origin")

    @property
    def original(self) -> OpenFile | None:
        """A path that is not absolute could name another file from here, and is not trusted."""
        with contextlib.suppress(OSError, ValueError):
            path, _newline, digest = self.note.read_text(encoding="utf-8").partition("\n")
            if Path(path).is_absolute():
                return OpenFile(Path(path), digest)
        return None

    def discard(self) -> None:
        for path in (self.path, self.note):
            with contextlib.suppress(OSError):
                path.unlink()


def abandoned_copies() -> list[Copy]:
    """Newest first."""
    copies = filter(None, map(Copy.claim, _folder().glob("*.diin")))
    return sorted(copies, key=lambda copy: -copy.path.stat().st_mtime)


class Autosave(QObject):
    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.document = document
        self.job = LatestJob(self)
        with contextlib.suppress(OSError):
            _folder().mkdir(parents=True, exist_ok=True)
        self.copy = Copy.claim(_folder() / f"{secrets.token_hex(8)}.diin")
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.save_now)
        document.changed.connect(self._schedule)
        document.undo_stack.cleanChanged.connect(self._schedule)

    def take_over(self, copy: Copy) -> None:
        """Recovered work keeps its copy until it is saved."""
        self.close()
        self.copy = copy

    def _schedule(self) -> None:
        if not self._timer.isActive():
            # Writing a whole building takes seconds, so it is done less often.
            loads = sum(
                len(column.loads) + len(column.cases) for column in self.document.project.columns
            )
            self._timer.start(_DELAY_MS + loads // 4)

    def _write(self, project: Project, file: OpenFile | None) -> None:
        if self.copy is None:
            raise InputError(Message("The recovery copy could not be written. Save your work."))
        note = f"{file.path}\n{file.digest}" if file else ""
        write_atomically(self.copy.note, note.encode(errors="replace"))
        write_project(project, self.copy.path)

    def save_now(self) -> None:
        project, file = self.document.project, self.document.file
        if not self.document.undo_stack.isClean():
            self.job.start(lambda _progress: self._write(project, file))
        elif copy := self.copy:
            self.job.start(lambda _progress: copy.discard())

    def secure(self) -> bool:
        """Waits for a copy, and says whether the work is now safe."""
        self.job.cancel()
        self.job.wait()
        try:
            if not self.document.undo_stack.isClean():
                self._write(self.document.project, self.document.file)
        except InputError:
            return False
        return True

    def close(self) -> None:
        self._timer.stop()
        self.job.cancel()
        self.job.wait()
        if self.copy:
            self.copy.discard()
            self.copy.lock.unlock()
            self.copy = None
