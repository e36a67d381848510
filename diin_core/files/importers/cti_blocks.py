"""The layout of spColumn's text input: bracketed headings over comma-separated lines."""

import math
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from diin_core.files.storage import MEGABYTE, decode, read_bytes
from diin_core.messages import InputError, Message

_MOST_BYTES = 5 * MEGABYTE

Numbers = tuple[float, ...]


def damaged(heading: str) -> InputError:
    return InputError(
        Message(
            "[{heading}] is missing, incomplete or not as spColumn writes it. Save the file "
            "again from spColumn.",
            heading=heading,
        )
    )


class CtiBlocks:
    def __init__(self, path: Path) -> None:
        lines = [
            " ".join(line.split()) for line in decode(read_bytes(path, _MOST_BYTES)).split("\n")
        ]
        lines = [line for line in lines if line]
        if not lines or "text input (cti) file" not in lines[0].casefold():
            raise InputError(Message("This is not a CTI file. Save it as one from spColumn."))
        self._blocks: dict[str, list[str]] = {}
        block: list[str] = []
        for line in lines:
            if line.startswith("[") and line.endswith("]"):
                if line[1:-1].casefold() in self._blocks:
                    raise damaged(line[1:-1])
                block = self._blocks[line[1:-1].casefold()] = []
            else:
                block.append(line)

    def text(self, heading: str) -> str:
        text = " ".join(self._blocks.get(heading.casefold(), ()))
        return "".join(filter(str.isprintable, text))[:100]

    def _rows(self, heading: str) -> list[Numbers]:
        lines = self._blocks.get(heading.casefold(), ())
        try:
            rows = [tuple(map(float, line.rstrip(",").split(","))) for line in lines]
        except ValueError:
            raise damaged(heading) from None
        if not rows or not all(math.isfinite(number) for row in rows for number in row):
            raise damaged(heading)
        return rows

    def values(self, heading: str, least: int, most: int) -> Numbers:
        """The bounds catch decimal commas, which would shift every value."""
        rows = self._rows(heading)
        if len(rows) > 1 or not least <= len(rows[0]) <= most:
            raise damaged(heading)
        return rows[0]

    def listed(self, heading: str, width: int) -> list[Numbers]:
        rows = iter(self._rows(heading))
        found = _counted(rows, width, heading)
        if next(rows, None):
            raise damaged(heading)
        return found

    def rings(self, heading: str) -> list[list[Numbers]]:
        """Version 10 counts the rings first; earlier ones have at most one."""
        all_rows = self._rows(heading)
        rows = iter(all_rows)
        has_count = len(all_rows) > 1 and len(all_rows[1]) == 1
        count = int(next(rows)[0]) if has_count else 1
        rings = [_counted(rows, 2, heading) for _ring in range(count)]
        if next(rows, None):
            raise damaged(heading)
        return [ring[:-1] if ring[0] == ring[-1] else ring for ring in rings if ring]


def _counted(rows: Iterator[Numbers], width: int, heading: str) -> list[Numbers]:
    count = next(rows, ())
    if len(count) != 1 or not 0 <= count[0] < _MOST_BYTES:
        raise damaged(heading)
    found = list(islice(rows, int(count[0])))
    if len(found) != count[0] or any(len(row) != width for row in found):
        raise damaged(heading)
    return found
