"""What a report is made of. All text is plain; each writer escapes it."""

from dataclasses import dataclass

from diin_core.checks.records import Status
from diin_core.messages import Quantity
from diin_core.tables.table import Table

STATUS_COLOURS = {Status.PASS: "1B7F4B", Status.FAIL: "C62828", Status.NOT_CHECKED: "8A6100"}
ACCENT, SHADE, NOTE = "0B3D6E", "E8EEF5", "55606C"
_BOLD = 1.25  # the width of a bold letter
_CHARACTERS = 124  # across a page, at the size of a table's text


@dataclass(frozen=True)
class Heading:
    text: str
    level: int  # 0 is the title
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: str
    status: Status | None = None  # sets it off as a verdict


@dataclass(frozen=True)
class Picture:
    png: bytes
    aspect: float  # height over width
    caption: str


@dataclass(frozen=True)
class Signatures:
    signers: tuple[tuple[str, str], ...]  # role and name


Block = Heading | Paragraph | Table | Picture | Signatures


@dataclass(frozen=True)
class Document:
    title: str
    author: str
    footer: str
    blocks: tuple[Block, ...]


@dataclass(frozen=True)
class Text:
    text: str
    is_right: bool = False
    status: Status | None = None


@dataclass(frozen=True)
class Grid:
    """A table laid out for a page. A row of one cell spans the width, under the row it explains."""

    shares: list[float]  # of the page's width
    header: list[Text]
    rows: list[list[Text]]


def laid_out(table: Table) -> Grid:
    width = len(table.headings) - table.ends_in_note
    labels, rows = table.labels(), []
    for index, texts in enumerate(table.texts()):
        cells = zip(texts, table.row(index), table.headings[:width], strict=False)
        rows.append(
            [
                Text(
                    text,
                    bool(heading.kind) or isinstance(cell, Quantity),
                    cell if isinstance(cell, Status) else None,
                )
                for text, cell, heading in cells
            ]
        )
        if table.ends_in_note and texts[-1]:
            rows.append([Text(texts[-1].replace("\n", "  ·  "))])
    full = [row for row in rows[:300] if len(row) == width]
    header = [
        Text(label, any(row[at].is_right for row in full))
        for at, label in enumerate(labels[:width])
    ]
    return Grid(_shares([header, *full]), header, rows)


def _shares(rows: list[list[Text]]) -> list[float]:
    """Short cells stay on one line, and prose takes what is left."""
    least, wanted = [], []
    for heading, *cells in zip(*rows, strict=True):
        longest = max((len(cell.text) * (_BOLD if cell.status else 1) for cell in cells), default=0)
        words = [len(word) * _BOLD for word in heading.text.split()]
        words += [len(word) for cell in cells for word in cell.text.split()]
        least.append(max(min(max(words, default=1), 16), longest if longest <= 17 else 0) + 2.5)
        wanted.append(max(min(longest, 70) + 2.5, least[-1]))
    room = max(_CHARACTERS - sum(least), 0)
    fill = min(room / max(sum(wanted) - sum(least), 1e-9), 1)
    widths = [low + fill * (high - low) for low, high in zip(least, wanted, strict=True)]
    return [width / sum(widths) for width in widths]
