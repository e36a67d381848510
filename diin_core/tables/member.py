"""Slenderness, shear and the tie schedule."""

import math
from collections.abc import Sequence

from diin_core.checks.member.ties import Schedule
from diin_core.checks.results import ColumnResult
from diin_core.i18n import _
from diin_core.messages import Quantity, render
from diin_core.tables.table import Cell, Heading, Table
from diin_core.units import Display, Kind


def slenderness_table(result: ColumnResult, row: int, display: Display) -> Table:
    efficiency = result.efficiency
    rows: list[Sequence[Cell]] = [
        [
            f"M{axis}",
            effects.k,
            effects.tested_ratio,
            float(effects.neglect_limit[row]),
            effects.EI,
            effects.Pc,
            float(effects.Cm[row]),
            math.inf if effects.unstable[row] else float(effects.delta[row]),
            effects.delta_s,
            float(effects.least[row]),
            float(efficiency.first_order[1 + index, row]),
            float(efficiency.demand[1 + index, row]),
        ]
        for index, (axis, effects) in enumerate(efficiency.slenderness.items())
    ]
    headings = [
        Heading(""),
        *(Heading(label, Kind.NUMBER) for label in ("k", "k·lu/r", _("Limit"))),
        Heading("EI", Kind.RIGIDITY),
        Heading("Pc", Kind.FORCE),
        *(Heading(label, Kind.NUMBER) for label in ("Cm", "δ", "δs")),
        *(Heading(label, Kind.MOMENT) for label in ("M2,min", _("Before"), _("After"))),
    ]
    title = _("Slenderness under load {name}").format(name=efficiency.loads[row].label)
    return Table.of(title, headings, display, rows)


def shear_table(schedule: Schedule, display: Display) -> Table:
    rows: list[Sequence[Cell]] = []
    for shear in schedule.shears:
        design = shear.capacity_design
        capacity = [design.column_moment, design.value] if design else [None, None]
        forces = [shear.Vu, shear.phi_Vc, shear.phi_Vs]
        rows.append([shear.name, shear.b, shear.d, *forces, shear.required_Av_s, *capacity])
    headings = [
        Heading(""),
        *(Heading(label, Kind.LENGTH) for label in ("b", "d")),
        *(Heading(label, Kind.FORCE) for label in ("Vu", "φVc", "φVs")),
        Heading(_("Av/s needed"), Kind.AREA_PER_LENGTH),
        Heading("Mpr", Kind.MOMENT),
        Heading("Ve", Kind.FORCE),
    ]
    return Table.of(_("Shear"), headings, display, rows)


def size_name(name: str) -> str:
    return f"Ø{name}" if name.isdigit() else name


def schedule_text(schedule: Schedule, display: Display) -> str:
    def length(value: float) -> str:
        return render(Quantity(value, Kind.LENGTH, exact=True), display)

    size, spacing = size_name(schedule.cage.size.name), length(schedule.spacing)
    if schedule.spiral:
        size = _("{size} spiral").format(size=size)
    if schedule.end_length is None:
        return _("{size} at {spacing} throughout").format(size=size, spacing=spacing)
    return _("{size} at {close} over {length} at each end, at {spacing} elsewhere").format(
        size=size,
        close=length(schedule.end_spacing),
        length=length(schedule.end_length),
        spacing=spacing,
    )


def schedule_lines(schedule: Schedule, display: Display) -> list[str]:
    """The schedule, its legs, and the rules that set a proposed spacing."""
    opening = _("Proposed: {schedule}.") if schedule.is_proposed else _("As given: {schedule}.")
    lines = [opening.format(schedule=schedule_text(schedule, display))]
    cage = schedule.cage
    if not cage.core.is_round:
        text = _("Legs: {x} along x and {y} along y. Cross-ties: {count}.")
        lines.append(text.format(x=cage.legs_x, y=cage.legs_y, count=len(cage.cross_ties())))
    rules = [(_("The spacing is set by: {rule}"), schedule.spacing_rule)]
    if schedule.end_length is not None:
        rules.append((_("At the ends it is set by: {rule}"), schedule.end_rule))
    for template, rule in rules:
        if rule:
            lines.append(
                template.format(rule=f"{rule.name.render(display)} ({rule.clause.number}).")
            )
    return lines
