import io
import json
import subprocess
import sys

import pytest
from pytest import approx

import diin_core
from diin_app.cli import commands, main
from diin_core import write_project
from diin_core.files.examples import example
from diin_core.model.schema import edited
from diin_core.shipped import RESOURCES
from tests.messages_in_source import ROOT
from tests.support import TABLES

FIVE = str(RESOURCES / "examples" / "diin-5.diin")


def run(capsys, *arguments):
    status = main([str(argument) for argument in arguments])
    return status, *capsys.readouterr()


def strict(text):
    return json.loads(text, parse_constant=pytest.fail)


def test_the_documented_json(capsys):
    status, out, _ = run(capsys, "check", FIVE, "--json")
    (column,) = strict(out)["columns"]
    assert (status, column["name"], column["ok"], column["ratio"]) == (
        0,
        "C5",
        True,
        approx(0.978, abs=5e-4),
    )
    balanced = {
        "c": 29.41,
        "et": 0.0021,
        "phi": 0.65,
        "Pn": -190.39,
        "Mn": 53.74,
        "phiPn": -123.75,
        "phiMn": 34.93,
    }
    assert {key: column["key_points"]["x"][2][key] for key in balanced} == approx(
        balanced, rel=2e-4
    )
    assert [point["point"] for point in column["key_points"]["y"]] == [
        "compression",
        "zero_strain",
        "balanced",
        "tension_controlled",
        "flexure",
        "tension",
    ]
    load = {"P": -35, "Mx_design": 15, "My_design": 15, "ratio": 0.880, "ratio_bresler": 0.835}
    assert {key: column["loads"][0][key] for key in load} == approx(load, abs=5e-4)


def test_the_public_interface():
    assert set(diin_core.__all__) >= {
        "InputError",
        "check_project",
        "project_from_dict",
        "read_project",
        "results_to_dict",
        "write_project",
    }


@pytest.mark.parametrize(
    ("path", "value"),
    [(("loads", 0, "Mx"), 9e8), (("bars", "corner"), "#3")],
    ids=["strength", "steel ratio"],
)
def test_any_failure_exits_with_one(path, value, tmp_path, capsys):
    made = edited(example("diin-1"), ("columns", 0, *path), value)
    if value == "#3":
        made = edited(
            edited(made, ("columns", 0, "bars", "edge"), "#3"), ("columns", 0, "loads"), ()
        )
    write_project(made, tmp_path / "a.diin")
    status, out, _ = run(capsys, "check", tmp_path / "a.diin")
    assert (status, "FAIL" in out.splitlines()[-1]) == (1, True)


def test_bad_input_is_one_line_with_the_file_the_field_and_the_cure(tmp_path, capsys):
    path = tmp_path / "a.diin"
    write_project(edited(example("diin-5"), ("columns", 0, "bars", "cover"), 300), path)
    assert run(capsys, "check", path, "--json") == (
        2,
        "",
        f"diin: {path}: columns[1].bars.cover: This does not fit the section. Give less than 17.5 "
        "cm.\n",
    )
    assert "El archivo no existe" in run(capsys, "--lang", "es", "check", tmp_path / "none.diin")[2]
    assert run(capsys, "check", tmp_path)[0] == 2
    assert ".pdf, .docx" in run(capsys, "report", FIVE, "-o", tmp_path / "a.txt")[2]
    assert "cannot be written" in run(capsys, "report", FIVE, "-o", tmp_path / "none" / "a.csv")[2]


def test_loads_from_a_table_with_its_flags(capsys):
    status, out, _ = run(
        capsys,
        "check",
        FIVE,
        "--loads",
        TABLES / "etabs.csv",
        "--json",
        "--case",
        "Dead=dead",
        "--assign",
        "C5=Story2",
        "--turn",
        "90",
    )
    found = strict(out)
    assert (status, found["status"], found["unassigned_members"]) == (
        0,
        "not checked",
        ["Story1/C1"],
    )
    assert found["import"]["left_out"] == [
        {"reason": "Mode shapes are not loads", "rows": [4, 5, 6, 19, 20, 21]}
    ]
    assert {"1.2D+1.6L", "1.4D"} < {load["name"] for load in found["columns"][0]["loads"]}
    status, out, _ = run(capsys, "check", FIVE, "--loads", TABLES / "etabs.csv")
    assert "Rows left out: 6 (7–9, 22–24)" in out
    assert "Story1/C1" in out.split("Summary")[1]


def test_a_table_that_checks_nothing_is_bad_input(tmp_path, capsys):
    (tmp_path / "t.csv").write_text("Name,P,Mx\n")
    assert run(capsys, "check", FIVE, "--loads", tmp_path / "t.csv")[0] == 2
    assert (
        run(capsys, "check", FIVE, "--loads", TABLES / "etabs.csv", "--assign", "C5=none")[0] == 2
    )


def test_design_and_stiffness(capsys):
    circle, wall = (
        RESOURCES / "examples" / f"{name}.diin" for name in ("steel-circle", "wall-stiffness")
    )
    assert strict(run(capsys, "design", circle, "--json")[1])["columns"][0][
        "required_steel_area"
    ] == approx(45.36, abs=0.005)
    assert "45.36 cm²" in run(capsys, "design", circle)[1]
    assert strict(run(capsys, "stiffness", wall, "--json")[1])["columns"][0]["stiffness"][
        "simplified"
    ]["EI"] == approx(1.206e6, rel=1e-3)
    assert "Método simplificado" in run(capsys, "stiffness", wall, "--lang=es")[1]


def test_a_cp1252_console(monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), encoding="cp1252")
    monkeypatch.setattr(sys, "stdout", stream)
    assert main(["check", FIVE, "--lang", "es"]) == 0
    stream.flush()
    text = stream.buffer.getvalue().decode("cp1252")
    assert ("phiPn" in text, "Compresión pura" in text, "?" in text) == (True, True, False)


def test_no_console_at_all(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    assert (main(["check", FIVE]), main(["check", str(tmp_path / "none.diin")])) == (0, 2)


def test_an_unexpected_error_goes_to_the_log(monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(commands, "check_project", lambda _project: 1 / 0)
    status, _, error = run(capsys, "check", FIVE)
    log = tmp_path / "home" / "errors.log"
    assert (status, str(log) in error, "Traceback" in error) == (3, True, False)
    assert "ZeroDivisionError" in log.read_text(encoding="utf-8")


def test_check_imports_neither_qt_nor_matplotlib():
    code = "import sys, diin_app.cli as c; c.main(['check', sys.argv[1]]); print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-c", code, FIVE], cwd=ROOT, capture_output=True, check=True
    ).stdout.split()
    assert b"diin_core.checks" in modules
    assert not {b"PySide6", b"matplotlib", b"scipy", b"pandas"} & set(modules)
