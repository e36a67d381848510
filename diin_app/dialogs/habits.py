"""The code, units and sign that new projects start with."""

from PySide6.QtWidgets import QFormLayout, QWidget

from diin_app.dialogs.base import Dialog
from diin_app.widgets.basic import label
from diin_app.widgets.basis import BasisChoices
from diin_core.i18n import _
from diin_core.model.starters import Habits


class HabitsDialog(Dialog):
    def __init__(self, parent: QWidget, habits: Habits) -> None:
        super().__init__(parent, _("How do you work?"))
        self.choices = choices = BasisChoices()
        choices.select(habits)
        choices.code.activated.connect(lambda: choices.select(choices.chosen))
        form = QFormLayout()
        for choice in (choices.code, choices.units, choices.sign):
            form.addRow(choice.accessibleName(), choice)
        hint = _("New projects start with these. Any project can change them in the top bar.")
        self.fill(label(hint, wrap=True), form)
        self.setMinimumWidth(360)
