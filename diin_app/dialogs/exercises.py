"""How many exercises to make, and from which seed."""

from PySide6.QtWidgets import QFormLayout, QSpinBox, QWidget

from diin_app.dialogs.base import Dialog
from diin_app.widgets.basic import described, label
from diin_core.i18n import _
from diin_core.teaching.variants import MOST_EXERCISES


class ExercisesDialog(Dialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, _("Exercises for a class"))
        self.count = described(QSpinBox(minimum=1, maximum=MOST_EXERCISES, value=20), _("Students"))
        self.seed = described(
            QSpinBox(maximum=999_999, value=1), _("Seed"), _("The same seed gives the same set.")
        )
        form = QFormLayout()
        for box in (self.count, self.seed):
            form.addRow(box.accessibleName(), box)
        text = _(
            "Each student gets a different problem near this column, in round numbers. You get "
            "the worked solutions and an answer key."
        )
        self.fill(label(text, wrap=True), form)
        self.setMinimumWidth(380)
