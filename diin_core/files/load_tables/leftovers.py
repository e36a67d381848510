"""Columns and tables that were not used, and might have held a load."""

from collections.abc import Callable, Iterator
from typing import Any

from diin_core.files.load_tables import programs
from diin_core.files.load_tables.headings import Sheet, holds_forces, is_number, text_of
from diin_core.files.load_tables.names import could_be_force, could_hold_columns
from diin_core.files.load_tables.options import ImportOptions, Question
from diin_core.messages import Message
from diin_core.units import Kind, is_unit_of

_TORSION = ("t", "tu", "mt", "torsion", "momentotorsor", "moment-x")


def counts_rows(cells: list[Any]) -> bool:
    return len(cells) > 1 and all(text_of(cell) == str(n) for n, cell in enumerate(cells, 1))


def _columns(
    sheet: Sheet, options: ImportOptions, cells_at: Callable[[int], list[Any]]
) -> Iterator[Question]:
    # To choose a role's column is to pass over the others that could have filled it.
    settled = {name for role in options.columns for name in programs.names_for(sheet.layout, role)}
    settled |= {*_TORSION, *(["mx"] if sheet.layout in (programs.STAAD, programs.ROBOT) else [])}
    for at, (name, unit) in enumerate(zip(sheet.names, sheet.units, strict=True)):
        if at in sheet.roles.values() or name in settled or not name:
            continue
        if could_be_force(name) or is_unit_of(unit, Kind.FORCE) or is_unit_of(unit, Kind.MOMENT):
            cells = cells_at(at)
            if any(map(is_number, cells[:200])) and not counts_rows(cells):
                text = Message(
                    "Column “{name}” is not used, and could be a force. Give it a role (--column), "
                    "or say that it holds no load (--ignore).",
                    name=sheet.headings[at],
                )
                yield Question(sheet.headings[at], text)


def _tables(sheet: Sheet, options: ImportOptions) -> Iterator[Question]:
    for grid in () if options.sheet else sheet.others:
        if (
            not options.ignores(grid.name)
            and could_hold_columns(grid.name)
            and holds_forces(grid, sheet.layout is programs.OWN_SHEET)
        ):
            text = Message(
                "“{used}” was read, and “{name}” could hold forces too. Choose one (--sheet), or "
                "say that it holds no load (--ignore).",
                used=sheet.grid.name,
                name=grid.name,
            )
            yield Question(grid.name, text)


def leftovers(
    sheet: Sheet, options: ImportOptions, cells_at: Callable[[int], list[Any]]
) -> list[Question]:
    asked = (*_columns(sheet, options, cells_at), *_tables(sheet, options))
    return [question for question in asked if not options.ignores(question.subject)]
