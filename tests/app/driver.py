"""Uses the window as a person does: by keys and clicks."""

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QComboBox,
    QFileDialog,
    QLineEdit,
    QMessageBox,
    QStyle,
)

from diin_app.widgets.basic import Notice, unfold_to
from diin_core.i18n import _

Key, Control, LEFT = Qt.Key, Qt.KeyboardModifier.ControlModifier, Qt.MouseButton.LeftButton


class Driver:
    def __init__(self, window, qtbot, monkeypatch):
        self.window, self.qtbot, self.monkeypatch = window, qtbot, monkeypatch
        self.document, self.analysis = window.document, window.analysis

    @property
    def space(self):
        return self.window.workspace

    @property
    def verdict(self):
        return self.space.top_bar.verdict.text()

    def settle(self):
        QApplication.processEvents()
        self.qtbot.waitUntil(lambda: self.analysis.is_current, timeout=120_000)

    def field(self, name, kind=QLineEdit, within=None):
        widget = (within or self.space).findChild(kind, name)
        unfold_to(widget)
        return widget

    def write(self, text):
        """Into whatever has the focus, key by key."""
        for letter in text:
            target = QApplication.focusWidget()
            if letter in "\t\n":
                QTest.keyClick(target, Key.Key_Tab if letter == "\t" else Key.Key_Return)
            else:
                QTest.sendKeyEvent(
                    QTest.KeyAction.Click, target, Key.Key_A, letter, Qt.KeyboardModifier.NoModifier
                )
            QApplication.processEvents()

    def press(self, key, modifiers=Qt.KeyboardModifier.NoModifier):
        self.window.activateWindow()
        QApplication.processEvents()
        QTest.keyClick(QApplication.focusWidget() or self.window, key, modifiers)
        QApplication.processEvents()

    def type_into(self, edit, text):
        edit = self.field(edit) if isinstance(edit, str) else edit
        edit.window().activateWindow()
        edit.setFocus()
        QApplication.processEvents()
        QTest.keyClick(edit, Key.Key_A, Control)
        self.write(text) if text else QTest.keyClick(edit, Key.Key_Delete)

    def choose(self, combo, text):
        combo = self.field(combo, QComboBox) if isinstance(combo, str) else combo
        index = (
            combo.findText(text, Qt.MatchFlag.MatchStartsWith) if isinstance(text, str) else text
        )
        assert index >= 0, text
        combo.showPopup()
        combo.view().setCurrentIndex(combo.model().index(index, 0))
        QTest.keyClick(combo.view(), Key.Key_Return)
        combo.window().activateWindow()
        QApplication.processEvents()

    def tick(self, box):
        box = self.field(box, QCheckBox) if isinstance(box, str) else box
        side = box.style().pixelMetric(QStyle.PixelMetric.PM_IndicatorWidth)
        QTest.mouseClick(box, LEFT, pos=QPoint(side // 2, box.height() // 2))

    def menu(self, text):
        next(
            a for a in self.window.menuBar().findChildren(QAction) if a.text() == _(text)
        ).trigger()
        QApplication.processEvents()

    def page(self, key):
        view = self.space.show_page(key)
        QApplication.processEvents()
        return view

    def click_cell(self, table, row, column):
        index = table.model().index(row, column)
        table.scrollTo(index)
        QTest.mouseClick(table.viewport(), LEFT, pos=table.visualRect(index).center())
        table.setFocus()

    @staticmethod
    def cells(table, heading):
        """The column whose heading starts so, without blank rows."""
        model = table.model()
        column = next(i for i, text in enumerate(model.labels) if text.startswith(heading))
        return [
            text for row in range(model.rowCount()) if (text := model.index(row, column).data())
        ]

    def notices(self):
        return " ".join(
            notice.text() for notice in self.space.findChildren(Notice) if notice.isVisible()
        )

    @staticmethod
    def pixel(canvas, ax, x, y):
        px, py = ax.transData.transform((x, y)) / canvas.device_pixel_ratio
        return QPoint(round(px), round(canvas.height() - py))

    def will_pick(self, path):
        for name in ("getSaveFileName", "getOpenFileName"):
            self.monkeypatch.setattr(QFileDialog, name, lambda *_arguments: (str(path), ""))

    def when_shown(self, kind, act, ready=lambda _dialog: True):
        """Acts on the next modal dialog of that kind."""

        def look():
            dialog = QApplication.activeModalWidget()
            if isinstance(dialog, kind) and ready(dialog):
                try:
                    act(dialog)
                except BaseException:
                    dialog.reject()
                    raise
            else:
                QTimer.singleShot(10, self.window, look)

        QTimer.singleShot(0, self.window, look)

    def will_answer(self, name):
        """Returns a list that will hold the question."""
        asked = []

        def answer(box):
            asked.append(box.text())
            QTest.mouseClick(box.button(getattr(QMessageBox.StandardButton, name)), LEFT)

        self.when_shown(QMessageBox, answer)
        return asked
