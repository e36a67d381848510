"""A bar that follows a background job."""

from PySide6.QtWidgets import QProgressBar

from diin_app.state.background import LatestJob
from diin_core.i18n import _


class ProgressBar(QProgressBar):
    """It only pulses until the job says how far it has come."""

    def __init__(self, job: LatestJob) -> None:
        super().__init__(textVisible=False, maximum=0)
        self.setAccessibleName(_("Progress"))
        job.progressed.connect(self._advance)

    def _advance(self, share: float) -> None:
        self.setMaximum(100 if share else 0)
        self.setValue(round(100 * share))
