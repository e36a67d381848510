"""Writes the registers into the manual, in each language: python -m tests.register.manual"""

import re
from pathlib import Path

from diin_core.codes import EDITIONS
from diin_core.codes.topics import Part
from diin_core.i18n import language, set_language
from diin_core.tables.register import register_table

DOCS = Path(__file__).parents[2] / "docs"
PAGES = {"en": DOCS / "codes.md", "es": DOCS / "es" / "codes.md"}
_PLACE = re.compile(r"(<!-- register: (.*) -->\n)(?s:.*?)(<!-- end -->)")


def _markdown(table):
    head, *rows = ("| " + " | ".join(row) + " |" for row in (table.labels(), *table.texts()))
    return "\n".join([f"### {table.title}\n", head, "|---" * len(table.headings) + "|", *rows, ""])


def with_registers(page, code="en"):
    """`page` with its tables written afresh, in the language `code`."""

    def filled(place):
        editions = [EDITIONS[name] for name in place[2].split(", ")]
        tables = (register_table(editions, part) for part in Part)
        return "\n".join([place[1], *(_markdown(t) for t in tables if t.count), place[3]])

    before = language()
    set_language(code)
    try:
        return _PLACE.sub(filled, page)
    finally:
        set_language(before)


if __name__ == "__main__":
    for code, path in PAGES.items():
        path.write_text(with_registers(path.read_text(encoding="utf-8"), code), encoding="utf-8")
