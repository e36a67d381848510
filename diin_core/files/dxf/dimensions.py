"""Dimensions whose figure is not what they span: the sign of a detail drawn out of scale."""

import math
import re
from dataclasses import dataclass
from typing import Any

_FIGURE = re.compile(r"(\d*[.,]?\d+) *(?:mm|cm|m|in|\")?\.?")
_LINEAR, _ALIGNED = 0, 1
# A figure may be in another unit than the drawing: these, times any power of ten.
_UNIT_RATIOS = (1, 25.4, 1 / 25.4)
_ROUNDING = 0.005  # of log10; about 1 %


@dataclass(frozen=True)
class FalseDimension:
    x: float
    y: float
    figure: float
    span: float


def false_dimension(entity: Any) -> FalseDimension | None:
    if entity.dimtype not in (_LINEAR, _ALIGNED):
        return None
    start, end = entity.dxf.defpoint2, entity.dxf.defpoint3
    span = start.distance(end) if entity.dimtype == _ALIGNED else entity.get_measurement()
    text = entity.dxf.text.strip()
    if typed := _FIGURE.fullmatch(text):
        figure = float(typed[1].replace(",", "."))
    elif not text or "<>" in text:
        figure = span * abs(entity.override().get("dimlfac", 1))
    else:
        return None
    if not (span > 0 and figure > 0):
        return None
    powers = (math.log10(figure / span / ratio) for ratio in _UNIT_RATIOS)
    if any(abs(power - round(power)) < _ROUNDING for power in powers):
        return None
    return FalseDimension(start.x, start.y, figure, span)
