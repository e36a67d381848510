"""Holds a column against a code's limits."""

import math
from collections.abc import Iterable, Iterator, Mapping

from diin_core.checks.records import Check, compare, not_checked, unknown_rule
from diin_core.checks.section.strength import Strength
from diin_core.codes.limits import Limit, Measure, SectionFacts
from diin_core.mechanics.shapes import CircleShape
from diin_core.messages import Message
from diin_core.model.layouts import Ring
from diin_core.units import Kind


def section_facts(strength: Strength) -> SectionFacts:
    column, eq, diameters = strength.column, strength.eq, strength.bars.diameter
    return SectionFacts(
        eq=eq,
        ductility=column.ductility,
        spiral=column.transverse == "spiral",
        round_core=isinstance(strength.shape, CircleShape) or isinstance(column.bars, Ring),
        fc=eq.of(column.fc, Kind.STRESS),
        fy=eq.of(column.fy, Kind.STRESS),
        Ag=eq.of(strength.shape.area, Kind.AREA),
        db=eq.of(diameters.min(), Kind.LENGTH),
        db_max=eq.of(diameters.max(), Kind.LENGTH),
        dagg=eq.of(column.aggregate, Kind.LENGTH),
    )


def against(
    limits: Iterable[Limit], measured: Mapping[Measure, float], strength: Strength
) -> Iterator[Check]:
    for limit in limits:
        measure = limit.measure
        side = "" if not limit.bound.template else "_max" if limit.is_upper else "_min"
        yield compare(
            measure.name.lower() + side,
            Message(measure.label),
            measure.symbol,
            measured.get(measure, math.nan),
            limit.bound,
            measure.kind,
            strength.eq,
            is_upper=limit.is_upper,
        )


def section_limits(strength: Strength) -> list[Limit]:
    """None for a wall, which the limits for columns do not govern."""
    if strength.column.is_wall:
        return []
    facts = section_facts(strength)
    return [limit for rule in strength.edition.section_limits for limit in rule(facts)]


def section_checks(strength: Strength) -> list[Check]:
    name, column, bars = Message("Steel limits"), strength.column, strength.bars
    if column.is_wall:
        reason = Message("The rules for walls are not covered. Check them against the code.")
        return [not_checked("steel_limits", name, reason)]
    measured = {
        Measure.STEEL_RATIO: bars.total_area / strength.shape.area,
        Measure.BAR_COUNT: len(bars),
        Measure.BAR_CLEARANCE: float(bars.clear_distances().min()),
        Measure.FC: column.fc,
        Measure.FY: column.fy,
    }
    checks = list(against(section_limits(strength), measured, strength))
    return checks or [unknown_rule("steel_limits", name)]


def steel_area_limits(strength: Strength) -> tuple[float | None, float | None]:
    """The least and the most steel that the code allows."""
    areas = {
        limit.is_upper: float(limit.bound.value) * strength.shape.area
        for limit in section_limits(strength)
        if limit.measure is Measure.STEEL_RATIO
    }
    return areas.get(False), areas.get(True)
