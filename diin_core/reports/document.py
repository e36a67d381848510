"""What a report is made of. All text is plain; each writer escapes it."""

from dataclasses import dataclass

from diin_core.checks.records import Status
from diin_core.tables.table import Table

STATUS_COLOURS = {Status.PASS: "1B7F4B", Status.FAIL: "C62828", Status.NOT_CHECKED: "8A6100"}
ACCENT, SHADE = "0B3D6E", "E8EEF5"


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


def column_shares(rows: list[list[str]]) -> list[float]:
    """Shares of the page's width. Short cells stay on one line, and prose takes what is left."""
    least, wanted = [], []
    for heading, *cells in zip(*rows[:300], strict=True):
        longest = max((len(line) for cell in cells for line in cell.split("\n")), default=0)
        word = max((len(word) for text in (heading, *cells) for word in text.split()), default=1)
        least.append(max(min(word, 16), longest if longest <= 14 else 0) + 2.5)
        wanted.append(max(min(longest, 70) + 2.5, least[-1]))
    room = max(_CHARACTERS - sum(least), 0)
    fill = min(room / max(sum(wanted) - sum(least), 1e-9), 1)
    widths = [low + fill * (high - low) for low, high in zip(least, wanted, strict=True)]
    return [width / sum(widths) for width in widths]


_CHARACTERS = 118  # across a page, at the size of a table's text
