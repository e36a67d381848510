"""What the lines around a table say of its units and its sign."""

import re

from diin_core.files.load_tables.names import plain
from diin_core.messages import InputError, Message
from diin_core.units import Kind, is_unit_of


def _first(words: list[str], kind: Kind) -> str:
    return next((word for word in words if is_unit_of(word, kind)), "")


def units_in(line: str) -> tuple[str, str]:
    """Of force and of moment, from a line such as "Unidades: kN y kN-m" or "Loads (kN, m)"."""
    told = re.search(r"\b(?:units?|unidad(?:es)?)\b(.*)", line, re.I)
    found = told or re.search(r"(?:[(\[]|\b(?:en|in)\b)(.*)", line, re.I)
    words = (
        [word.rstrip(".") for word in re.findall(r"[^\s,;:=()\[\]]+", found[1])] if found else []
    )
    words = [w for w in words if w.casefold() not in ("y", "and", *(() if told else ("n", "k")))]
    force = _first(words, Kind.FORCE)
    is_scaled = re.search(r"\bmiles\b|thousand|[x×*] ?10", line, re.I)
    if (told and words and not force) or (force and is_scaled):
        message = Message(
            "The units in “{text}” cannot be read. Give them (--force-unit, --moment-unit).",
            text=line[:60],
        )
        raise InputError(message)
    if not force:
        return "", ""
    # A length named anywhere else may be that of the section.
    length = _first(words[words.index(force) + 1 :][:1], Kind.LENGTH)
    return force, _first(words, Kind.MOMENT) or (length and f"{force}-{length}")


def compression_in(line: str) -> str:
    found = re.search(
        r"(compres|tension|traccion)[a-z]{0,8}?(?:es|is|:|=|\()?(pos|neg|\+|-\))", plain(line)
    )
    if not found:
        return ""
    return "positive" if (found[1] == "compres") == (found[2] in ("pos", "+")) else "negative"
