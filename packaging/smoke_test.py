"""Tries an installed or built `diin` from outside the checkout, with no Python on the path.

python packaging/smoke_test.py PROGRAM [WINDOW_PROGRAM]
"""

import csv
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import xlsxwriter

ROOT = Path(__file__).resolve().parents[1]
EXAMPLES = ROOT / "resources" / "examples"
REPORTS = {"pdf": b"%PDF", "docx": b"PK", "xlsx": b"PK", "csv": b"\xef\xbb\xbf", "dxf": b"  0"}


def require(condition: object, what: str) -> None:
    print(f"{'ok' if condition else 'FAILED'}: {what}")
    if not condition:
        sys.exit(1)


def write_workbook(path: Path) -> None:
    with xlsxwriter.Workbook(path, {"strings_to_numbers": True}) as book:
        sheet = book.add_worksheet("Element Forces - Columns")
        lines = (ROOT / "tests/data/load-tables/etabs.csv").read_text().splitlines()
        for index, row in enumerate(csv.reader(lines)):
            sheet.write_row(index, 0, row)


def try_out(program: Path, window_program: Path, folder: Path) -> None:
    unwanted = ("PYTHON", "QT_", "VIRTUAL_ENV")
    environment = {k: v for k, v in os.environ.items() if not k.startswith(unwanted)}
    environment |= {"PATH": str(folder), "DIIN_HOME": str(folder), "DIIN_SCREENSHOT": str(folder)}
    log = folder / "errors.log"

    def run(*arguments: object, launcher: Path = program) -> bytes:
        command = [str(part) for part in (launcher, *arguments)]
        done = subprocess.run(
            command, cwd=folder, env=environment, stdout=subprocess.PIPE, timeout=300
        )
        print(log.read_text(encoding="utf-8") if log.exists() else "", end="")
        require(done.returncode == 0 and not log.exists(), " ".join(map(str, arguments)))
        return done.stdout

    for name in ("diin-5", "column-b3", "l-section"):
        shutil.copy(EXAMPLES / f"{name}.diin", folder)
    ratio = json.loads(run("check", "diin-5.diin", "--json"))["columns"][0]["ratio"]
    require(abs(ratio - 0.9782) < 1e-4, "the ratio of example 5")
    write_workbook(folder / "etabs.xlsx")
    found = json.loads(run("check", "diin-5.diin", "--loads", "etabs.xlsx", "--json"))
    require(len(found["columns"][0]["loads"]) == 50, "the workbook's loads")
    require(b"Armados" in run("design", "l-section.diin", "--lang", "es"), "Spanish")
    run("stiffness", "diin-5.diin")
    for suffix, start in REPORTS.items():
        run("report", "column-b3.diin", "-o", f"report.{suffix}")
        require((folder / f"report.{suffix}").read_bytes().startswith(start), f"a {suffix} file")
    run("import", "report.dxf", "-o", "drawn.diin")
    run("check", "drawn.diin")
    run("column-b3.diin", "--lang", "es", launcher=window_program)
    for name in (
        "diagrams.png",
        "surface.png",
        "stiffness.png",
        "drawing.png",
        "plot.svg",
        "plot.pdf",
    ):
        require((folder / name).stat().st_size > 5000, f"the window made {name}")
    require("Inicio" in (folder / "manual.txt").read_text(encoding="utf-8"), "the manual")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        try_out(Path(sys.argv[1]).resolve(), Path(sys.argv[-1]).resolve(), Path(name))
