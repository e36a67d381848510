"""A line of working as fractions and subscripts, for each writer to set in its own way.

In a line, ⟨a¦b⟩ is a over b. Subscripts are known by their symbols.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape

_FRACTION = re.compile("⟨(.*?)¦(.*?)⟩")
# "Es" also opens a Spanish sentence.
_SYMBOL = re.compile(
    r"(?<![^\W\dφ])(?!Es [a-z])(ε|β|f'*|[AEFPMd])"
    r"((?<=ε)(?:cu|y|t)|(?<=β)1|(?<=[f'])[cys]|(?<=A)(?:[ceg]|st)|(?<=E)s|(?<=F)[cR]|(?<=d)t"
    r"|(?<=[PM])[nRub0](?:[xy]|,max)?)(?!\w)"
)


@dataclass(frozen=True)
class Term:
    text: str
    subscript: str = ""


@dataclass(frozen=True)
class Fraction:
    above: list[Term]
    below: list[Term]


def terms(text: str) -> list[Term]:
    parts, found = _SYMBOL.split(text), []
    for at in range(0, len(parts), 3):
        found += [Term(parts[at])] if parts[at] else []
        found += [Term(*parts[at + 1 : at + 3])] if parts[at + 1 :] else []
    return found


def pieces(line: str) -> Iterator[list[Term] | Fraction]:
    parts = _FRACTION.split(line)
    for at in range(0, len(parts), 3):
        if parts[at]:
            yield terms(parts[at])
        if parts[at + 1 :]:
            yield Fraction(terms(parts[at + 1]), terms(parts[at + 2]))


def plain(line: str) -> str:
    def whole(text: str) -> str:
        return f"({text})" if re.search(" [+−] ", text) else text

    return _FRACTION.sub(lambda found: f"{whole(found[1])}/{whole(found[2])}", line)


def marked_up(run: list[Term]) -> str:
    """As HTML, which ReportLab reads too."""
    return "".join(
        escape(term.text, quote=False) + (term.subscript and f"<sub>{term.subscript}</sub>")
        for term in run
    )
