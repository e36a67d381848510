"""Dimensions whose figure is not what they span: the sign of a detail drawn out of scale."""

import math
import re
from dataclasses import dataclass
from typing import Any

from diin_core.units import Kind, unit_factor

_FIGURE = re.compile(r"(\d*[.,]?\d+) *(mm|cm|m\b|in\b|\")?", re.I)
_FEET = re.compile(r"(\d+)' *-? *(\d*\.?\d+)?")
_FRACTION = re.compile(r"(\d+)[ -]+(\d+)/([1-9]\d*)")
_LINEAR, _ALIGNED, _DIAMETER, _RADIUS = 0, 1, 3, 4
# A bare figure may be in another unit than the drawing: these, times any power of ten.
_UNIT_RATIOS = (1, 25.4, 1 / 25.4)
_ROUNDING = 0.005  # of log10; about 1 %


@dataclass(frozen=True)
class FalseDimension:
    x: float
    y: float
    figure: float
    span: float
    true_for: tuple[float, ...] = ()  # mm in a unit of the drawing, where the text names its unit

    def is_false_at(self, scale: float) -> bool:
        return all(abs(math.log10(other / scale)) > _ROUNDING for other in self.true_for)


def _shown(entity: Any, span: float) -> str:
    """In a scaled block, the text that was drawn still gives the unscaled size."""
    from ezdxf.tools.text import plain_mtext

    text = entity.dxf.text.strip()
    if not text or "<>" in text:
        drawn = [part.text for part in entity.virtual_entities() if part.dxftype() == "MTEXT"]
        text = drawn[0] if drawn else f"{span * abs(entity.override().get('dimlfac', 1)):f}"
    text = _FRACTION.sub(
        lambda f: str(int(f[1]) + int(f[2]) / int(f[3])), str(plain_mtext(text[:200]))
    )
    return _FEET.sub(lambda f: f"{12 * int(f[1]) + float(f[2] or 0)} in ", text)


def false_dimension(entity: Any) -> FalseDimension | None:
    """One of its figures must agree, since a text may also give a count or a second unit."""
    if entity.dimtype not in (_LINEAR, _ALIGNED, _DIAMETER, _RADIUS):
        return None
    start = entity.dxf.defpoint if entity.dimtype > _ALIGNED else entity.dxf.defpoint2
    is_aligned = entity.dimtype == _ALIGNED
    span = start.distance(entity.dxf.defpoint3) if is_aligned else entity.get_measurement()
    written = (
        (float(n.replace(",", ".")), unit) for n, unit in _FIGURE.findall(_shown(entity, span))
    )
    figures = [(figure, unit) for figure, unit in written if figure > 0]
    if not (span > 0 and figures):
        return None
    powers = (
        math.log10(n / span / ratio) for n, unit in figures if not unit for ratio in _UNIT_RATIOS
    )
    if any(abs(power - round(power)) < _ROUNDING for power in powers):
        return None
    scales = tuple(n * unit_factor(unit, Kind.LENGTH) / span for n, unit in figures if unit)
    return FalseDimension(start.x, start.y, figures[0][0], span, scales)
