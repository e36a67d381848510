"""Writes tables as XLSX or CSV: numbers as numbers, and text always as text."""

import csv
import io
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from diin_core.tables.table import Table, as_spreadsheet_text

_SHEET_ROWS = 2**20 - 1  # under the heading


def csv_bytes(table: Table) -> bytes:
    stream = io.StringIO()
    writer = csv.writer(stream)
    writer.writerow(table.labels())
    for row in table.values():
        writer.writerow(
            [as_spreadsheet_text(v) if isinstance(v, str) else f"{v:.10g}" for v in row]
        )
    # Without the mark Excel reads the accents and Greek letters wrongly.
    return stream.getvalue().encode("utf-8-sig")


def _in_sheets(table: Table) -> Iterator[Table]:
    yield table.only(range(min(table.count, _SHEET_ROWS)))
    for number, start in enumerate(range(_SHEET_ROWS, table.count, _SHEET_ROWS), 2):
        rest = table.only(range(start, min(start + _SHEET_ROWS, table.count)))
        yield replace(rest, title=f"{table.title[:26]} ({number})")


def xlsx_bytes(tables: Sequence[Table]) -> bytes:
    import xlsxwriter

    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True, "bg_color": "#E8EEF5"})
        formats = [book.add_format({"num_format": f"{0:.{decimals}f}"}) for decimals in range(8)]
        for table in chain.from_iterable(map(_in_sheets, tables)):
            sheet = book.add_worksheet(table.title[:31])
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, table.count, len(table.headings) - 1)
            for column, (label, heading) in enumerate(
                zip(table.labels(), table.headings, strict=True)
            ):
                decimals = heading.kind.decimals[table.display.units] if heading.kind else 3
                sheet.set_column(
                    column,
                    column,
                    max(len(label) + 4, 12 if heading.kind else 22),
                    formats[decimals],
                )
                sheet.write_string(0, column, label, bold)
            for index, row in enumerate(table.values(), 1):
                for column, value in enumerate(row):
                    write = sheet.write_string if isinstance(value, str) else sheet.write_number
                    write(index, column, value)
    return stream.getvalue()
