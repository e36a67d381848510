"""A matplotlib canvas that repaints only what changed.

Ticks and labels take most of a redraw, so they are kept as a picture, and the data is drawn over
it for as long as the limits stay. Qt paints the hover read-out on top.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backend_bases import MouseButton
from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QAction, QColor, QPainter, QPaintEvent, QShowEvent

from diin_app.dialogs.files import save_plot
from diin_core.i18n import _
from diin_core.plots import style

# Pixels left, below, right and above each axes.
Margins = tuple[int, int, int, int]
FRAMED: Margins = (78, 62, 20, 22)
BARE: Margins = (2, 2, 2, 2)


class Canvas(FigureCanvasQTAgg):
    clicked = Signal(object)  # a matplotlib mouse event that was not a drag
    reshaped = Signal()  # a drawing to scale must be made again

    def __init__(
        self,
        name: str,
        widths: Sequence[float] = (1,),
        margins: Margins = FRAMED,
        is_3d: bool = False,
    ) -> None:
        super().__init__(style.new_figure())
        self.setAccessibleName(name)
        self.setMinimumSize(120, 100)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._widths, self._margins, self._is_3d = np.array(widths) / sum(widths), margins, is_3d
        options: dict[str, Any] = {"projection": "3d", "computed_zorder": False} if is_3d else {}
        self.axes: list[Any] = [self.figure.add_axes((0, 0, 1, 1), **options) for _width in widths]
        self.pans = True
        self.is_stale = False
        self._owes_reshaped = False
        self._frame: tuple[object, Any] | None = None
        self._zoomed: dict[Axes, Any] = {}
        self._home: dict[Axes, Any] = {}
        self._pressed: tuple[Any, Any] | None = None
        self._readout: tuple[QPointF, str] | None = None
        self._place_axes()
        self.mpl_connect("draw_event", self._after_full_draw)
        self.mpl_connect("resize_event", self._resized)
        self.offer(_("Save plot…"), self.save)
        if not is_3d:
            self.offer(_("Reset zoom"), self.reset_zoom)
            self.mpl_connect("scroll_event", self._zoom)
            self.mpl_connect("button_press_event", self._press)
            self.mpl_connect("motion_notify_event", self._pan)
            self.mpl_connect("button_release_event", self._release)

    def offer(self, text: str, action: Any) -> None:
        entry = QAction(text, self)
        entry.triggered.connect(lambda: action())
        self.addAction(entry)

    def save(self) -> None:
        save_plot(self, self.figure)
        self._frame = None
        self.draw_idle()

    def _place_axes(self) -> None:
        """Fixed margins: an automatic layout would triple the time of every redraw."""
        size = np.maximum(np.array(self.figure.bbox.size) / self.device_pixel_ratio, 100)
        left, below, right, above = np.array(self._margins) / np.tile(size, 2)
        start = 0.0
        for ax, width in zip(self.axes, self._widths, strict=True):
            ax.set_position(
                (start + left, below, max(width - left - right, 0.02), max(1 - below - above, 0.02))
            )
            start += width

    def _resized(self, _event: object) -> None:
        self._frame = None
        self._place_axes()
        # Qt resizes a widget on its way to the screen. One that a listener hid just then would
        # be shown anyway, unpainted, so they are told once it is there.
        self._owes_reshaped = not self.isVisible()
        if self.isVisible():
            self.reshaped.emit()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._owes_reshaped:
            self._owes_reshaped = False
            self.reshaped.emit()

    def _frame_key(self) -> object:
        axes = [
            (
                ax.get_title(),
                ax.axison and (ax.get_xlim(), ax.get_ylim(), ax.get_xlabel(), ax.get_ylabel()),
            )
            for ax in self.axes
        ]
        return axes, self.figure.bbox.bounds

    def _draw_data(self) -> None:
        for ax in self.axes:
            for artist in sorted(style.drawn(ax), key=lambda artist: artist.get_zorder()):
                if artist.get_animated():
                    ax.draw_artist(artist)

    def _after_full_draw(self, _event: object) -> None:
        if not self._is_3d and not self.figure.canvas.is_saving():
            self._frame = (
                (self._frame_key(), list(self.figure.legends)),
                self.copy_from_bbox(self.figure.bbox),
            )
            self._draw_data()

    def present(self) -> None:
        """Call it after drawing on the axes."""
        self._readout = None
        # A 3D plot's axis labels reach down to where the legend would lie.
        style.shared_legend(self.figure, columns=9, at_left=self._is_3d)
        if self._is_3d:
            self.draw_idle()
            return
        for ax in self.axes:
            self._home[ax] = ax.axis()
            if ax in self._zoomed:
                ax.axis(self._zoomed[ax])
            for artist in style.drawn(ax):
                artist.set_animated(True)
        self._repaint()

    def _repaint(self) -> None:
        if self._frame and self._frame[0] == (self._frame_key(), self.figure.legends):
            self.restore_region(self._frame[1])
            self._draw_data()
            self.update()
        else:
            self._frame = None
            self.draw_idle()

    def wipe(self) -> None:
        for ax in self.axes:
            style.wipe(ax)
        self.present()

    def set_stale(self, is_stale: bool) -> None:
        if is_stale != self.is_stale:
            self.is_stale = is_stale
            self.update()

    def read_out(self, pixel: Sequence[float] | None, text: str = "") -> None:
        """Marks a point, given in matplotlib's pixels, with a label."""
        ratio = self.device_pixel_ratio
        point = (
            None if pixel is None else QPointF(pixel[0] / ratio, self.height() - pixel[1] / ratio)
        )
        readout = None if point is None else (point, text)
        if readout != self._readout:
            self._readout = readout
            self.update()

    @property
    def readout(self) -> str:
        return self._readout[1] if self._readout else ""

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        painter = QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QColor(style.INK))
        if self.is_stale:
            painter.fillRect(self.rect(), QColor(255, 255, 255, 185))
            text, centred = _("Out of date"), Qt.AlignmentFlag.AlignCenter
            box = painter.boundingRect(QRectF(self.rect()), centred, text).adjusted(-12, -8, 12, 8)
            painter.setBrush(QColor("white"))
            painter.drawRect(box)
            painter.drawText(box, centred, text)
        elif self._readout:
            point, text = self._readout
            box = painter.boundingRect(QRectF(), text).adjusted(0, 0, 10, 6)
            x = (
                point.x() + 10
                if point.x() + box.width() + 12 < self.width()
                else point.x() - box.width() - 10
            )
            box.moveTo(x, max(min(point.y() + 8, self.height() - box.height() - 2), 2))
            painter.setBrush(QColor(255, 255, 240, 240))
            painter.drawEllipse(point, 4, 4)
            painter.drawRect(box)
            painter.drawText(box.adjusted(5, 3, 0, 0), text)
        painter.end()

    def forget_zoom(self) -> None:
        self._zoomed.clear()

    def reset_zoom(self) -> None:
        for ax in self._zoomed:
            ax.axis(self._home[ax])
        self._zoomed.clear()
        self._repaint()

    def _show_limits(self, ax: Axes, limits: Any) -> None:
        self._zoomed[ax] = tuple(limits)
        self._readout = None
        ax.axis(self._zoomed[ax])
        self._repaint()

    def _zoom(self, event: Any) -> None:
        if event.inaxes in self._home:
            centre = np.repeat([event.xdata, event.ydata], 2)
            limits = centre + (np.array(event.inaxes.axis()) - centre) * 0.8 ** np.clip(
                event.step, -3, 3
            )
            home = self._home[event.inaxes]
            if 1e-3 < (limits[1] - limits[0]) / (home[1] - home[0]) < 20:
                self._show_limits(event.inaxes, limits)

    def _press(self, event: Any) -> None:
        if event.button == MouseButton.LEFT and event.inaxes in self._home and self.pans:
            if event.dblclick:
                self.reset_zoom()
            else:
                self._pressed = event, np.array(event.inaxes.axis())

    def _pan(self, event: Any) -> None:
        if self._pressed and not self._is_click(event):
            start, limits = self._pressed
            moved = np.array([start.x - event.x, start.y - event.y]) / start.inaxes.bbox.size
            self._show_limits(
                start.inaxes, limits + np.repeat(moved * (limits[1::2] - limits[::2]), 2)
            )

    def _is_click(self, event: Any) -> bool:
        return bool(
            self._pressed
            and abs(event.x - self._pressed[0].x) + abs(event.y - self._pressed[0].y) < 4
        )

    def _release(self, event: Any) -> None:
        is_click, self._pressed = self._is_click(event), None
        if is_click and event.inaxes:
            self.clicked.emit(event)
