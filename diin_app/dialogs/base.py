"""The frame of a dialog."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLayout, QPushButton, QWidget

from diin_app.widgets.basic import stack


class Dialog(QDialog):
    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        kinds = QDialogButtonBox.StandardButton
        self.buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.ok: QPushButton = self.buttons.button(kinds.Ok)

    def fill(self, *items: QWidget | QLayout, grow: object = None) -> None:
        self.setLayout(stack(*items, self.buttons, grow=grow, margin=10))

    def run(self) -> bool:
        """Whether it was accepted. Its values can be read until the next turn of the event loop."""
        accepted = self.exec() == QDialog.DialogCode.Accepted
        self.setParent(None)
        return accepted
