"""From a file or the clipboard to rows of cells."""

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from diin_core.files.load_tables.garbage import collector_paused
from diin_core.files.storage import MEGABYTE, decode, read_bytes, too_large
from diin_core.messages import InputError, Message

MOST_BYTES = 100 * MEGABYTE
MOST_UNPACKED_BYTES = 400 * MEGABYTE
MOST_ROWS = 500_000
# A workbook reader fills in every cell up to the farthest one used.
_MOST_CELLS = 100_000_000

Rows = list[list[Any]]


@dataclass(frozen=True)
class Grid:
    """One way to read a source: a sheet of a workbook, or text split at one separator."""

    name: str
    separator: str
    read: Callable[[int | None], Rows]  # up to so many rows


def open_table(path: Path) -> list[Grid]:
    data = read_bytes(path, MOST_BYTES)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return _workbook(data)
    return text_grids(decode(data))


def text_grids(text: str) -> list[Grid]:
    if len(text) > MOST_BYTES:
        raise too_large(MOST_BYTES)
    text = _with_header_on_one_line(text.replace("\r\n", "\n").removeprefix("\ufeff"))
    return [Grid("", mark, partial(_split, text, mark)) for mark in ("\t", ";", ",", "|", " ")]


def _with_header_on_one_line(text: str) -> str:
    """The ETABS grid copies its header with a line break in every cell."""
    match = re.search(
        r"^[^\t\n]+\n(?:\t[^\t\n]+\n)+(?:[^\t\n]+\t[^\t\n]+\n)+[^\t\n]+\n", text[:20_000], re.M
    )
    if not match:
        return text
    header = match[0].rstrip("\n").replace("\n\t", "\t").replace("\n", " ")
    # Empty lines before it keep the row numbers that messages give.
    return (
        text[: match.start()] + "\n" * (match[0].count("\n") - 1) + header + text[match.end() - 1 :]
    )


@collector_paused()
def _split(text: str, separator: str, most: int | None) -> Rows:
    lines = io.StringIO(text if most is None else text[:500_000])
    rows: Iterator[list[str]]
    if separator == " ":
        rows = (line.split() for line in lines)
    else:
        rows = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=most is None)
    found: Rows = []
    try:
        found.extend(islice(rows, most or MOST_ROWS + 1))
    except csv.Error:
        if most is None:
            message = Message(
                "Row {row} has a stray quotation mark. Remove it.", row=len(found) + 1
            )
            raise InputError(message) from None
    return _within_limit(found)


def _within_limit(rows: Rows) -> Rows:
    if len(rows) > MOST_ROWS:
        raise InputError(
            Message("The table has more than {limit} rows. Split it.", limit=MOST_ROWS)
        )
    return rows


def _damaged() -> InputError:
    message = Message(
        "The workbook is damaged or locked by a password. Save it again as XLSX or CSV."
    )
    return InputError(message)


def _workbook(data: bytes) -> list[Grid]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if data.startswith(b"PK"):
            _require_modest(zipfile.ZipFile(io.BytesIO(data)))
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except (CalamineError, zipfile.BadZipFile, zlib.error, OSError, RuntimeError, EOFError):
        raise _damaged() from None

    def read(name: str, most: int | None) -> Rows:
        try:
            sheet = book.get_sheet_by_name(name)
            return _within_limit(sheet.to_python(skip_empty_area=False, nrows=most))
        except CalamineError:
            raise _damaged() from None

    return [Grid(name, "", partial(read, name)) for name in _likeliest_first(book.sheet_names)]


def _require_modest(archive: zipfile.ZipFile) -> None:
    if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED_BYTES:
        raise too_large(MOST_UNPACKED_BYTES)
    for name in archive.namelist():
        if "worksheets/" in name and name.endswith(".xml"):
            xml = archive.read(name)
            last_row = re.match(rb'row r="(\d+)', xml[max(xml.rfind(b'row r="'), 0) :][:30])
            letters = next((n for n in (3, 2) if re.search(rb' r="[A-Z]{%d}' % n, xml)), 1)
            if last_row and int(last_row[1]) * 26**letters > _MOST_CELLS:
                message = Message(
                    "The workbook has cells far outside its table. Delete them, or save it as CSV."
                )
                raise InputError(message)


def _likeliest_first(names: Sequence[str]) -> list[str]:
    def rank(name: str) -> tuple[bool, ...]:
        lower = name.lower()
        forces = "force" in lower or "fuerza" in lower
        return tuple(
            not (forces and word in lower)
            for word in ("element forces - col", "column", "frame", "pier")
        )

    return sorted(names, key=rank)
