"""A plot for the dark theme. The figure stays on white paper, for copying and saving."""

from typing import Any

import numpy as np
from PySide6.QtGui import QColor, QImage, QPainter


def by_night(rgba: Any, paper: QColor) -> QImage:
    """Turns light to dark and keeps each hue."""
    pixels = np.asarray(rgba)
    red, green, blue = (np.ascontiguousarray(pixels[..., part]) for part in range(3))
    most = np.maximum(np.maximum(red, green), blue)
    # The sum wraps round on the way, and always ends within a byte.
    shift = 255 - most - np.minimum(np.minimum(red, green), blue)
    turned = np.stack([blue + shift, green + shift, red + shift, pixels[..., 3]], axis=2)
    height, width = shift.shape
    image = QImage(turned.data, width, height, QImage.Format.Format_RGB32).copy()
    with QPainter(image) as painter:
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Plus)
        painter.fillRect(image.rect(), paper)
    return image
