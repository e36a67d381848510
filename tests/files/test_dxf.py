import ezdxf
import pytest
from pytest import approx

from diin_core import InputError, check_project
from diin_core.files.dxf import UnitlessDrawingError, dxf_bytes, read_dxf
from diin_core.files.examples import example
from diin_core.model.schema import edited
from diin_core.model.sections import Circle


@pytest.mark.parametrize("name", ["diin-2", "column-b3", "special-frame", "l-section"])
def test_a_written_section_reads_back(name, tmp_path):
    made = example(name)
    before = check_project(made)[0]
    (tmp_path / "s.dxf").write_bytes(dxf_bytes(before, made.display))
    layers = {entity.dxf.layer for entity in ezdxf.readfile(tmp_path / "s.dxf").modelspace()}
    assert ("TIES" in layers) == (before.schedule is not None)
    drawing = read_dxf(tmp_path / "s.dxf", made.columns[0].bars.table)
    made = edited(
        edited(made, ("columns", 0, "section"), drawing.section),
        ("columns", 0, "bars"),
        drawing.bars,
    )
    assert check_project(made)[0].ratio == approx(before.ratio, rel=1e-6)
    assert isinstance(drawing.section, Circle) == (name == "diin-2")


def drawn_by_hand(path, units, binary=False):
    """In metres: loose lines, a hole, a tie on the same layer, and bars as blocks."""
    document = ezdxf.new(units=units)
    space, corners = document.modelspace(), [(1, 1), (1.6, 1), (1.6, 1.5), (1, 1.5)]
    for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
        space.add_line(start, end)
    space.add_lwpolyline([(1.2, 1.2), (1.4, 1.2), (1.4, 1.3), (1.2, 1.3)], close=True)
    space.add_lwpolyline([(1.03, 1.03), (1.57, 1.03), (1.57, 1.47), (1.03, 1.47)], close=True)
    document.blocks.new("BAR").add_circle((0, 0), 0.01)
    for place in ((1.05, 1.05), (1.55, 1.45)):
        space.add_blockref("BAR", place)
    space.add_text("C-1")
    document.saveas(path, fmt="bin" if binary else "asc")
    return path


@pytest.mark.parametrize("binary", [False, True])
def test_a_drawing_by_hand(binary, tmp_path):
    drawing = read_dxf(drawn_by_hand(tmp_path / "s.dxf", 6, binary), "MX")
    assert (drawing.section.build().area, drawing.ignored) == (approx(280_000), 1)
    assert [n for row in drawing.bars.points for n in row] == approx(
        [1050, 1050, 314.159, 1550, 1450, 314.159], rel=1e-5
    )


def test_a_drawing_without_units_asks_for_them(tmp_path):
    path = drawn_by_hand(tmp_path / "s.dxf", 0)
    with pytest.raises(UnitlessDrawingError):
        read_dxf(path, "MX")
    assert read_dxf(path, "MX", "m").section.build().area == approx(280_000)
    with pytest.raises(InputError, match="check its unit"):
        read_dxf(path, "MX", "mm")


def test_a_file_that_is_no_drawing(tmp_path):
    (tmp_path / "s.dxf").write_bytes(b"hello\nworld\n\xff")
    with pytest.raises(InputError, match="not a readable DXF"):
        read_dxf(tmp_path / "s.dxf", "MX")


def test_trailing_spaces_change_nothing_and_an_empty_file_says_so(tmp_path):
    path = drawn_by_hand(tmp_path / "s.dxf", 6)
    path.write_bytes(path.read_bytes().replace(b"\n", b"  \r\n"))
    assert read_dxf(path, "MX").section.build().area == approx(280_000)
    path.write_bytes(b"")
    with pytest.raises(InputError, match="is empty"):
        read_dxf(path, "MX")
