import threading

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QInputDialog, QPushButton
from pytest import approx

from diin_app.state import analysis
from diin_core.files.examples import example
from diin_core.model.loads import Load
from tests.app.driver import LEFT, Control, Key


def test_example_5_typed_in_gives_its_four_ratios(user):
    user.menu("New")
    user.choose(user.space.top_bar.units, "MKS")
    user.choose(user.space.top_bar.code, "ACI 318-14")
    for name, text in {
        "b": "35",
        "h": "55",
        "fc": "250",
        "fy": "4200",
        "cover": "5",
        "nx": "3",
        "ny": "4",
    }.items():
        user.type_into(name, text)
    for name, text in {
        "corner": "#8",
        "edge": "#6",
        "displaced_concrete": "Ignore",
        "bresler_p0": "Capped",
    }.items():
        user.choose(name, text)
    table = user.page("loads").table
    user.click_cell(table, 0, 0)
    user.write("1\t-35\t15\t15\t2\t-80\t0\t25\t3\t-70\t30\t0\t4\t-100\n")
    assert user.cells(table, "Ratio") == ["0.880", "0.978", "0.726", "0.340"]
    assert user.cells(table, "Bresler") == ["0.835", "0.978", "0.726", "0.340"]
    assert user.verdict.startswith("✔ PASS: section  ·  ratio 0.978 (load 2)")


def test_example_1_from_a_blank_project_by_keyboard_alone(user):
    def tab_to(name):
        for _step in range(60):
            if QApplication.focusWidget().accessibleName() == name:
                return
            user.press(Key.Key_Tab)
        pytest.fail(f"Tab does not reach {name}")

    user.press(Key.Key_N, Control)
    assert "NOT CHECKED" in user.verdict
    user.press(Key.Key_I, Control)
    user.write("\t400\t600")
    tab_to("f'c")
    user.write("25\t420")
    tab_to("Cover to centre")
    user.write("50\t\t4\t5\t#8\t#6")
    tab_to("Code and factors")
    user.press(Key.Key_Space)
    tab_to("Displaced concrete")
    user.write("I")
    user.press(Key.Key_K, Control)
    table = QApplication.focusWidget()
    assert (user.cells(table, "Pn")[2], user.cells(table, "Mn")[2]) == ("-2412.12", "745.41")
    for key in (Key.Key_Down, Key.Key_Down, Key.Key_Return):
        user.press(key)
    assert user.space.views.tabText(user.space.views.currentIndex()) == "Calculation"
    assert "= 745.41 kN·m" in user.page("calculation").text.toPlainText()


def test_fields_take_units_and_a_decimal_comma(user):
    user.type_into("h", "24 in\t")
    user.type_into("fc", "27,5\t")
    assert (user.field("h").text(), user.document.column.fc) == ("609.6", 27.5)
    user.type_into("clear_cover", "40\t")
    assert user.document.column.bars.cover == approx(40 + 9.525 + 12.7)


def test_switching_units_never_drifts(user):
    before = user.document.column
    for units in ("US", "MKS", "SI") * 3 + ("US",):
        user.choose(user.space.top_bar.units, units)
        user.field("b").setFocus()
        user.write("\t\t\t")
    assert (user.document.column, user.field("b").text()) == (before, "15.75")
    user.choose(user.space.top_bar.units, "SI")
    assert user.document.project == example("diin-1")


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("b", "-3", "greater than zero"),
        ("fc", "abc", "not a number"),
        ("h", "1,250", "two ways"),
        ("fy", "", "Give a value"),
        ("nx", "40", "overlaps"),
        ("cover", "2", "not wholly inside"),
    ],
)
def test_bad_input_is_marked_at_its_field_and_the_results_are_stale(user, name, text, words):
    before = user.document.project
    user.type_into(name, text)
    user.write("\t")
    assert user.field(name).text() == text
    assert words in user.notices()
    assert "NO VERDICT" in user.verdict
    assert user.page("diagrams").canvas.is_stale
    assert not any("PASS" in cell for cell in user.cells(user.page("loads").table, "Status"))
    user.press(Key.Key_Z, Control)
    assert (user.document.project, user.notices()) == (before, "")
    assert "PASS" in user.verdict


def test_a_likely_wrong_unit_draws_a_warning(user):
    user.type_into("fc", "250")
    assert "f'c = 250 MPa is unusual" in user.notices()


def test_keystrokes_in_one_field_undo_as_one(user):
    user.type_into("b", "450\t")
    user.type_into("h", "650")
    sizes = []
    for key in (Key.Key_Z, Key.Key_Z, Key.Key_Y):
        user.press(key, Control)
        sizes.append((user.field("b").text(), user.field("h").text()))
    assert sizes == [("450", "600"), ("400", "600"), ("450", "600")]


def test_the_sign_of_compression_is_a_setting(user):
    user.choose("compression", "Compression +")
    assert user.cells(user.page("loads").table, "P (") == ["1500", "2800", "400"]
    assert "ratio 0.870" in user.verdict


def test_pasting_from_a_spreadsheet(user):
    table = user.page("loads").table
    for text in ("=A\t-1000,5\t20\t0\r\nB\t-2\t1,250\t\r\n", "-7\t8\t9"):
        QApplication.clipboard().setText(text)
        user.click_cell(table, table.model().rowCount() - 1, 0)
        user.press(Key.Key_V, Control)
    pasted = [(load.name, load.P, load.Mx) for load in user.document.column.loads[3:]]
    assert pasted == [("=A", 1000.5e3, 20e6), ("B", 2e3, 1.25e6), ("6", 7e3, 8e6)]
    before = user.document.project
    QApplication.clipboard().setText("a\t1\t2\nb\tx\t3")
    user.press(Key.Key_V, Control)
    assert (user.document.project, "Row 2, column “P”" in user.notices()) == (before, True)
    table.copy_all()
    assert QApplication.clipboard().text().splitlines()[4].startswith("'=A\t-1000.5\t20\t0\t")


def test_a_bad_cell_keeps_its_text_until_mended(user):
    table = user.page("loads").table
    user.click_cell(table, 1, 1)
    user.write("oops\t77\n")
    assert (
        user.cells(table, "P (")[1],
        "Row 2" in user.notices(),
        "NO VERDICT" in user.verdict,
    ) == ("oops", True, True)
    user.click_cell(table, 1, 1)
    user.write("-9000\n")
    assert user.verdict.startswith("✘ FAIL")
    user.press(Key.Key_Delete)
    assert [load.name for load in user.document.column.loads] == ["1", "3"]


def test_a_polygon_from_its_vertex_table(user):
    user.choose("section", "Polygon")
    assert "ratio 0.870" in user.verdict
    table = user.space.inputs.findChild(type(user.page("loads").table), "outline")
    user.click_cell(table, 0, 0)
    user.write("900\n")
    assert "cross" in user.notices()
    user.press(Key.Key_Z, Control)
    adder = next(
        b for b in user.space.inputs.findChildren(QPushButton) if b.accessibleName() == "Add a hole"
    )
    QTest.mouseClick(adder, LEFT)
    assert user.analysis.result.strength.shape.area == approx(240_000 - 100 * 100)


def test_columns_are_added_duplicated_renamed_and_deleted(user):
    def rename(dialog):
        dialog.setTextValue("<b>K</b>")
        dialog.accept()

    user.menu("Duplicate")
    user.menu("Add")
    user.when_shown(QInputDialog, rename)
    user.menu("Rename…")
    assert [column.name for column in user.document.project.columns] == ["C1", "C1-1", "<b>K</b>"]
    for _column in range(3):
        user.menu("Delete")
    for _step in range(6):
        user.press(Key.Key_Z, Control)
    assert user.document.project == example("diin-1")


def test_a_late_result_never_overwrites_a_newer_one(user, monkeypatch):
    release, check = threading.Event(), analysis._check

    def held_back(project, *arguments):
        if threading.current_thread() is not threading.main_thread():
            release.wait(60)
        return check(project, *arguments)

    monkeypatch.setattr(analysis, "_check", held_back)
    path = user.document.column_path("loads")
    user.document.edit(path, tuple(Load(P=1e3 * n) for n in range(2000)))
    user.type_into("fc", "30")
    assert (user.verdict, user.field("fc").text()) == ("Calculating…", "30")
    user.document.edit(path, (Load(name="new", P=9e6),))
    release.set()
    user.analysis.job.wait()
    user.settle()
    assert user.verdict.startswith("✘ FAIL")
    assert [load.name for load in user.analysis.result.efficiency.loads] == ["new"]


def test_a_bar_of_any_diameter(user):
    user.choose("corner", "Other…")
    user.write("20 mm")
    assert user.analysis.result.strength.bars.diameter.max() == approx(20)
    user.choose("corner", "#8")
    assert not user.field("corner_other").isVisible()
