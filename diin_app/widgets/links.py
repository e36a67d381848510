"""A line of remarks, each of which leads to its field."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QMenu, QStyle, QStyleOptionFocusRect

from diin_app.widgets.basic import OneLine, tooltip
from diin_core.messages import FieldPath

Link = tuple[str, FieldPath]
_BETWEEN = "  ·  "


class Links(OneLine):
    """Those that do not fit are offered in a menu."""

    followed = Signal(object)  # a path from the top of the project

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        font = self.font()
        font.setUnderline(True)
        self.setFont(font)
        self.links: Sequence[Link] = ()
        self._opening = ""

    def offer(self, links: Sequence[Link], opening: str = "") -> None:
        self.links, self._opening = links, opening if links else ""
        self.setText(self._opening + _BETWEEN.join(text for text, _path in links))
        self.setToolTip(tooltip("\n".join(text for text, _path in links)))
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus if links else Qt.FocusPolicy.NoFocus)

    def _list(self) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for text, path in self.links:
            menu.addAction(text.replace("&", "&&"), partial(self.followed.emit, path))
        menu.popup(self.mapToGlobal(self.rect().bottomLeft()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if len(self.links) > 1 and self.shown != self.text():
            self._list()
            return
        passed = self._opening
        for text, path in self.links:
            passed += text + _BETWEEN
            if event.position().x() < self.fontMetrics().horizontalAdvance(passed):
                self.followed.emit(path)
                return

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            self._list()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.hasFocus():
            option = QStyleOptionFocusRect()
            option.initFrom(self)
            with QPainter(self) as painter:
                self.style().drawPrimitive(
                    QStyle.PrimitiveElement.PE_FrameFocusRect, option, painter, self
                )
