"""Whose each row is: its member, and what kind of case it belongs to."""

import re
from collections import Counter
from dataclasses import dataclass

from diin_core.files.load_tables import programs
from diin_core.files.load_tables.headings import Sheet
from diin_core.files.load_tables.options import ImportOptions
from diin_core.files.load_tables.rows import TableRows

_ENVELOPE = re.compile(r"(.*?)[ (]+(max|min)\)?", re.I)
_MODE = re.compile(r"modal\b|mode \d|modo \d|modal[-_\d]", re.I)
_SERVICE_NAME = re.compile(
    r"(super ?)?dead|live|sdl|cm|cv|(eq|e|s|sismo|w|wind|viento) ?[xy]", re.I
)


@dataclass(frozen=True)
class Case:
    name: str
    use: str  # a key of CASE_USES, or "mode"
    is_unfactored: bool
    bound: str  # "max" or "min" in an envelope
    stands_alone: bool  # each station is a state of its own
    source: str = ""  # the name without its step


def classify(
    sheet: Sheet, options: ImportOptions, name: str, kind: str, step: str, number: str
) -> Case:
    layout, kind, step = sheet.layout, kind.casefold(), step.casefold()
    suffix = _ENVELOPE.fullmatch(name) if layout in (programs.CSI, programs.MIDAS) else None
    if suffix and not step:
        name, step = suffix[1], suffix[2].casefold()
    is_mode = step == "mode" or any(word in kind for word in ("eigen", "ritz", "buckling", "modal"))
    if is_mode or (not kind and _MODE.match(name)):
        return Case(name, "mode", False, "", False)
    unfactored = (
        not kind.startswith("comb")
        if kind
        else layout is programs.CSI and bool(_SERVICE_NAME.fullmatch(name))
    )
    uses = {key.casefold(): use for key, use in options.cases.items()}
    use = uses.get(name.casefold(), "skip" if unfactored else "factored")
    if step in ("max", "min"):
        return Case(name, use, unfactored, step, False, name)
    simultaneous = step.startswith(("max", "min"))
    label = " ".join(filter(None, (name, step * simultaneous, number)))
    return Case(label[:120], use, unfactored, "", simultaneous, name)


def _filled_down(cells: list[str]) -> list[str]:
    above = ""
    return [above := cell or above for cell in cells]


def identities(table: TableRows) -> tuple[list[str], list[str], list[str]]:
    """Each row's member, case name and case type."""
    layout = table.sheet.layout
    members, names, kinds = (table.labels(role) for role in ("member", "case", "case_type"))
    if layout is programs.STAAD:
        members, names = _filled_down(members), _filled_down(names)
    if layout is programs.ROBOT:
        parts = [[part.strip() for part in label.split("/", 2)] for label in members]
        members, names = [part[0] for part in parts], [part[-1] for part in parts]
        if any("(C" in name.upper() for name in names):
            kinds = ["combination" if "(C" in name.upper() else "static" for name in names]
    labels = table.labels("storey"), members, table.labels("unique")
    distinct = set(zip(*labels, strict=True))
    shared = Counter(key[:2] for key in distinct)
    full = {
        key: "/".join(filter(None, key if shared[key[:2]] > 1 or not key[1] else key[:2]))[:200]
        for key in distinct
    }
    return list(map(full.__getitem__, zip(*labels, strict=True))), names, kinds
