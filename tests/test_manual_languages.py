"""The Spanish manual keeps in step with the English one."""

import re
from collections import Counter

import pytest

from diin_core.i18n import language
from tests.register.manual import DOCS, PAGES, with_registers

SPANISH = DOCS / "es"
UNTRANSLATED = {"architecture.md", "performance.md"}
NAMES = sorted(path.name for path in SPANISH.glob("*.md"))

_BLOCK = re.compile(r"^```.*?^```$", re.M | re.S)
_SPAN = re.compile(r"`([^`]+)`")
_TARGET = re.compile(r"\]\(([^)]+)\)")
_NUMBER = re.compile(r"(?:(?<!\w)[-−])?\d+(?:[.,]\d+)*(?:e\d+)?")


def read(path):
    return path.read_text(encoding="utf-8")


def spans(text):
    return Counter(" ".join(span.split()) for span in _SPAN.findall(text))


def numbers(text):
    return Counter(_NUMBER.findall(_TARGET.sub("]", _SPAN.sub("", text))))


def facts(text):
    """What a translation keeps, in any order."""
    return spans(text), numbers(text)


def cells(row):
    return [facts(cell) for cell in re.split(r"(?<!\\)\|", row)[1:-1]]


def sections(page):
    """Each heading with the text under it, less the code blocks."""
    return re.split(r"^(?=#+ )", _BLOCK.sub("", page), flags=re.M)


def levels(page):
    return re.findall(r"^(#+) ", _BLOCK.sub("", page), re.M)


def tables(section):
    return [table.splitlines() for table in re.findall(r"(?:^\|.*\n?)+", section, re.M)]


def differences(english, spanish):
    if _BLOCK.findall(english) != _BLOCK.findall(spanish):
        yield "the code blocks differ"
    if levels(english) != levels(spanish):
        yield f"the headings differ: {levels(english)} and {levels(spanish)}"
        return
    for source, translated in zip(sections(english), sections(spanish), strict=True):
        heading = translated.partition("\n")[0]
        for kept in spans, numbers:
            lacks, adds = kept(source) - kept(translated), kept(translated) - kept(source)
            if lacks or adds:
                yield f"{heading}: lacks the {kept.__name__} {list(lacks)} and adds {list(adds)}"
        pair = tables(source), tables(translated)
        sizes = [list(map(len, found)) for found in pair]
        if sizes[0] != sizes[1]:
            yield f"{heading}: the tables have {sizes[1]} lines, not {sizes[0]}"
            continue
        for rows in zip(*pair, strict=True):
            for row, translated_row in zip(*rows, strict=True):
                if cells(row) != cells(translated_row):
                    yield f"{heading}: {translated_row} is not {row}"


def test_the_spanish_tables_of_the_codes_are_the_registers():
    page = read(PAGES["es"])
    assert with_registers(page, "es") == page, "run python -m tests.register.manual"
    assert language() == "en"


@pytest.mark.parametrize("name", NAMES)
def test_a_spanish_page_is_in_step_with_the_english(name):
    assert list(differences(read(DOCS / name), read(SPANISH / name))) == []


@pytest.mark.parametrize("name", NAMES)
def test_the_links_of_a_spanish_page_lead_somewhere(name):
    links = _TARGET.findall(_BLOCK.sub("", read(SPANISH / name)))
    files = [link.partition("#")[0] for link in links if not re.match(r"[a-z]+:", link)]
    assert [file for file in files if not (SPANISH / file).exists()] == []


def test_every_page_for_users_has_a_spanish_one():
    assert {path.name for path in DOCS.glob("*.md")} - UNTRANSLATED - set(NAMES) == set()


SAMPLE = """# Title

Give `fc`, up to -0.85.

## Part

| Key | Value |
|---|---|
| `b` | 30 |
| `h` | 40 |
| none | |

```
diin check
```
"""


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("## Part", "### Part"),
        ("`fc`", "`f'c`"),
        ("0.85", "0,85"),
        ("-0.85", "0.85"),
        ("| none | |\n", ""),
        ("| none | |", "| none |"),
        ("30 |\n| `h` | 40", "40 |\n| `h` | 30"),
        ("diin check", "diin revisar"),
    ],
)
def test_a_page_out_of_step_is_noticed(old, new):
    assert not list(differences(SAMPLE, SAMPLE.replace("Give", "Dé")))
    assert list(differences(SAMPLE, SAMPLE.replace(old, new)))
