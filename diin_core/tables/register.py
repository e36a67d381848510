"""The editions' registers as tables, side by side."""

from collections.abc import Sequence
from typing import Any

from diin_core.codes.clause import UNCONFIRMED
from diin_core.codes.conditions import LEVELS, When
from diin_core.codes.edition import Edition
from diin_core.codes.register import Gap, Provision
from diin_core.codes.topics import KEYS, Part, Scope, Topic
from diin_core.i18n import N_, _
from diin_core.tables.table import Cell, Heading, Table
from diin_core.units import Display

_GAPS = {
    Gap.UNKNOWN: N_("unknown"),
    Gap.NOT_COVERED: N_("not covered"),
    Gap.ANALYSIS: N_("analysis"),
    Gap.DRAWINGS: N_("drawings"),
    Gap.OUTSIDE: N_("outside"),
}


def _when_text(topic: Topic[Any], when: When) -> str:
    levels = [_(label).lower() for level, label in LEVELS.items() if level in when.levels]
    parts = [" / ".join(levels)] if len(levels) < len(LEVELS) else []
    parts += [_("walls")] * (topic.scope is Scope.WALLS) + [_(label) for label in when.labels]
    return "; ".join(parts)


def _cell(provision: Provision[Any] | None) -> str:
    if provision is None:
        return ""
    marks = []
    if isinstance(provision.rule, Gap):
        marks.append(_(_GAPS[provision.rule]))
    elif provision.standing is UNCONFIRMED:
        marks.append(_("verify"))
    elif provision.unconfirmed_in:
        marks.append(
            _("verify in {units}").format(units=", ".join(sorted(provision.unconfirmed_in)))
        )
    if provision.is_floor:
        marks.append(_("in part"))
    noted = ", ".join(marks)
    return (
        f"{provision.number} ({noted})" if provision.number and noted else provision.number or noted
    )


def register_table(editions: Sequence[Edition], part: Part) -> Table:
    """A row for each topic and condition, in the order of the topics."""
    found: dict[tuple[Topic[Any], str], dict[str, Provision[Any]]] = {}
    for edition in editions:
        for provision in edition.register:
            if provision.topic.part is part:
                key = provision.topic, _when_text(provision.topic, provision.when)
                found.setdefault(key, {})[edition.name] = provision
    order = {topic: place for place, topic in enumerate(KEYS)}
    rows: list[Sequence[Cell]] = [
        [_(topic.label), when, *(_cell(own.get(edition.name)) for edition in editions)]
        for (topic, when), own in sorted(found.items(), key=lambda item: order[item[0][0]])
    ]
    labels = _("Rule"), _("When"), *(edition.name for edition in editions)
    return Table.of(_(part.value).capitalize(), list(map(Heading, labels)), Display(), rows)
