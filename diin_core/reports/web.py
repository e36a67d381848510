"""Writes headings, working and tables as HTML, which the window shows and Word takes as a paste."""

from collections.abc import Iterable
from html import escape

from diin_core.reports.document import Equation, Headline, ReportItem
from diin_core.tables.table import Table
from diin_core.tables.typeset import Fraction, marked_up, pieces

_INDENT = "margin: 1px 0 1px 14px"


def _equation(line: str, ink: str) -> str:
    parts = list(pieces(line))
    above, below = [], []
    for part in parts:
        if isinstance(part, Fraction):
            rule = f"border-bottom: 1px solid {ink}"
            above.append(f"<td align='center' style='{rule}'>{marked_up(part.above)}</td>")
            below.append(f"<td align='center'>{marked_up(part.below)}</td>")
        elif len(parts) == 1:
            return f"<p style='{_INDENT}'>{marked_up(part)}</p>"
        else:
            above.append(f"<td rowspan='2' valign='middle'>{marked_up(part).strip()}</td>")
    rows = f"<tr>{''.join(above)}</tr><tr>{''.join(below)}</tr>"
    return f"<table cellpadding='1' cellspacing='2' style='{_INDENT}'>{rows}</table>"


def _table(table: Table) -> str:
    def line(tag: str, texts: list[str]) -> str:
        cells = (
            f"<{tag} align='{'right' if i else 'left'}'>{escape(text)}</{tag}>"
            for i, text in enumerate(texts)
        )
        return f"<tr>{''.join(cells)}</tr>"

    rows = line("th", table.labels()) + "".join(line("td", texts) for texts in table.texts())
    look = "border-collapse: collapse; border-color: #9aa4af; margin: 3px 0 3px 14px"
    return f"<table border='1' cellpadding='3' style='{look}'>{rows}</table>"


def html_text(items: Iterable[ReportItem], ink: str = "black") -> str:
    """Pictures are left out."""
    parts = []
    for item in items:
        if isinstance(item, Headline):
            parts.append(f"<p style='margin: 6px 0 1px 0'><b>{escape(item.text)}</b></p>")
        elif isinstance(item, Equation):
            parts.append(_equation(item.line, ink))
        elif isinstance(item, Table):
            parts.append(_table(item))
    return "".join(parts)
