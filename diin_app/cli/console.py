"""Printing to any console: narrow code pages, a closed pipe, or none at all."""

import codecs
import io
import sys
import unicodedata
from collections.abc import Iterable

from diin_core.tables.table import Table

_PLAIN = {
    "φ": "phi", "ε": "e", "ρ": "rho", "β": "beta", "δ": "delta", "ψ": "psi", "γ": "gamma",
    "λ": "lambda", "π": "pi", "Σ": "Sum ", "Ω": "Omega", "√": "sqrt ", "≤": "<=", "≥": ">=",
    "−": "-", "–": "-", "—": "-", "∞": "inf", "✔": "+", "✘": "x", "○": "o", "⚠": "!", "←": "<-",
    "·": "*", "×": "x", "“": '"', "”": '"', "Ø": "D",
}  # fmt: skip


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    bare = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
    return _PLAIN.get(letter, bare or "?"), error.start + 1


def prepare_streams() -> None:
    codecs.register_error("diin", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="diin")


def _printable(text: str) -> str:
    """As it will appear, so that columns still line up."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, "diin").decode(encoding)


def print_lines(lines: Iterable[str]) -> None:
    for line in lines:
        print(line)


def print_table(table: Table) -> None:
    rows = [[_printable(text) for text in row] for row in (table.labels(), *table.texts())]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    print(f"\n{table.title}")
    for row in rows:
        cells = zip(row[:-1] if table.ends_in_note else row, widths, table.headings, strict=False)
        print("  " + "  ".join(t.rjust(w) if h.kind else t.ljust(w) for t, w, h in cells).rstrip())
        if table.ends_in_note:
            print_lines(f"      {line}" for line in row[-1].splitlines())
