"""Writes the registers into the manual: python -m tests.register.manual"""

import re
from pathlib import Path

from diin_core.codes import EDITIONS
from diin_core.codes.topics import Part
from diin_core.tables.register import register_table

PAGE = Path(__file__).parents[2] / "docs" / "codes.md"
_PLACE = re.compile(r"(<!-- register: (.*) -->\n)(?s:.*?)(<!-- end -->)")


def _markdown(table):
    head, *rows = ("| " + " | ".join(row) + " |" for row in (table.labels(), *table.texts()))
    return "\n".join([f"### {table.title}\n", head, "|---" * len(table.headings) + "|", *rows, ""])


def with_registers(page):
    def filled(place):
        editions = [EDITIONS[name] for name in place[2].split(", ")]
        tables = (register_table(editions, part) for part in Part)
        return "\n".join([place[1], *(_markdown(t) for t in tables if t.count), place[3]])

    return _PLACE.sub(filled, page)


if __name__ == "__main__":
    PAGE.write_text(with_registers(PAGE.read_text(encoding="utf-8")), encoding="utf-8")
