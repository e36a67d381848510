"""Long work off the window's thread."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal

from diin_core.checks.results import Progress
from diin_core.messages import CancelledError, InputError, Message


class LatestJob(QObject):
    """Runs one job at a time. A new job cancels the last, whose result is never delivered."""

    finished = Signal(object)
    refused = Signal(object)  # an InputError
    progressed = Signal(float)
    _returned = Signal(object, object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._thread = ThreadPoolExecutor(1)
        # A list, so that `destroyed` can reach it without holding this object.
        self._wanted: list[threading.Event] = []
        wanted = self._wanted
        thread = self._thread
        self.destroyed.connect(lambda: _close(wanted, thread))
        self._returned.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def is_busy(self) -> bool:
        return bool(self._wanted)

    def cancel(self) -> None:
        _cancel(self._wanted)

    def close(self) -> None:
        """Ends its thread. No job can follow."""
        _close(self._wanted, self._thread)

    def wait(self) -> None:
        """Until the thread has left its job."""
        self._thread.submit(int).result()

    def start(self, job: Callable[[Progress], Any]) -> None:
        self.cancel()
        cancelled = threading.Event()
        self._wanted.append(cancelled)
        self._thread.submit(self._run, job, cancelled)

    def _run(self, job: Callable[[Progress], Any], cancelled: threading.Event) -> None:
        def progress(share: float) -> None:
            if cancelled.is_set():
                raise CancelledError
            self.progressed.emit(share)

        result, failure = None, None
        try:
            progress(0)
            result = job(progress)
        except Exception as error:
            failure = error
        if not cancelled.is_set():
            self._returned.emit(cancelled, result, failure)

    def _deliver(self, cancelled: threading.Event, result: object, error: Exception | None) -> None:
        if cancelled.is_set():
            return
        self._wanted.clear()
        if error is None:
            self.finished.emit(result)
        elif isinstance(error, InputError):
            self.refused.emit(error)
        else:
            self.refused.emit(InputError(Message("An unexpected error occurred.")))
            raise error


def _cancel(wanted: list[threading.Event]) -> None:
    while wanted:
        wanted.pop().set()


def _close(wanted: list[threading.Event], thread: ThreadPoolExecutor) -> None:
    _cancel(wanted)
    thread.shutdown(wait=False)
