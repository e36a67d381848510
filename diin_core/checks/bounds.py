"""Holds what is measured on a column against the bounds that the register sets."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from diin_core.checks.records import Check, Row
from diin_core.codes.edition import Applied
from diin_core.codes.expression import Expression
from diin_core.codes.facts import Facts
from diin_core.codes.measures import Measure
from diin_core.codes.topics import Limit
from diin_core.messages import Message

# A measure that is taken by direction is found under (measure, "x") and (measure, "y").
Measured = dict[Measure | tuple[Measure, str], float]


@dataclass(frozen=True)
class Bound:
    topic: Limit[Any]
    expression: Expression
    row: Row
    direction: str = ""

    def check(self, measured: Measured) -> Check:
        topic, measure = self.topic, self.topic.measure
        value = measured.get((measure, self.direction) if self.direction else measure, math.nan)
        return self.row.compare(
            measure.symbol,
            value,
            self.expression,
            measure.kind,
            is_upper=topic.is_upper,
            otherwise=topic.otherwise,
        )


def bounds(
    limits: Iterable[Applied[Any]],
    facts: Facts,
    by_direction: Mapping[str, Mapping[str, Any]] | None = None,
) -> Iterator[Bound]:
    """`by_direction` holds the facts that differ between the legs along x and those along y."""
    for applied in limits:
        topic = applied.topic
        assert isinstance(topic, Limit)
        sides = by_direction if by_direction and topic.measure.is_by_direction else {"": {}}
        for direction, changes in sides.items():
            expression = applied.rule(replace(facts, **changes) if changes else facts)
            if expression is None:
                continue
            name, side = Message(topic.label), "max" if topic.is_upper else "min"
            if direction:
                name = Message("{check}, legs along {axis}", check=name, axis=direction)
            key = "_".join(filter(None, (topic.measure.name.lower(), direction, side)))
            yield Bound(topic, expression, Row(key, name, (applied,), facts.eq), direction)


def against(found: Iterable[Bound], measured: Measured) -> Iterator[Check]:
    return (bound.check(measured) for bound in found)
