"""What a name in a table suggests, in Spanish or English."""

import re
import unicodedata

_WAY = r"(?:est|din|estatico|dinamico)?{axis}(?:pos|neg|est|din)?[-+]?\d?"
_QUAKE = r"(?:e|eq|eqk|s|se|sd|cs|sis|sismo|seismic|quake|spec|espectro|rs|sismica)"
_KINDS = {
    "dead": r"(?:super|sobre)?(?:carga)?(?:dead|muerta|permanentes?)(?:load)?|s?dl?|s?cm|pp|popo"
    r"|peso(?:propio)?|selfweight|sw|acabados|tabiqueria",
    "live_instant": r"(?:cv|(?:carga)?viva|live)(?:a|r|i|acc|red|inst)(?:[a-z]*(?:al|da|nea|ed))?",
    "live": r"(?:cv|(?:sobre)?(?:carga)?viva|(?:roof)?live(?:load)?|sobrecarga|ll?|lr)"
    r"(?:m|max|maxima|azotea|techo|roof)?",
    "wind": r"(?:w|wl|wind|viento)(?:[xy][-+]?)?|cvi",
    "seismic_x": _QUAKE + _WAY.format(axis="x"),
    "seismic_y": _QUAKE + _WAY.format(axis="y"),
}
_OTHER_SERVICE = (
    rf"{_QUAKE}|.*(?:servic|unfactored|sinfactor).*|(?:serv|sls|els)\d*|cm\+cv|dl?\+ll?"
)
_COMBINATION = re.compile(r"comb|env|dcon|ulti|elu|uls|^[uc]\d|\d[a-z]+[-+]|^\d+$")
_FORCE = re.compile(
    r"(?:φ|phi|fr)?[pnmvf][urnd]?(?:[xyz]{1,2}|[123]{1,2})?(?:u|sup|inf|top|bot|bottom|[ij]|max|min)?"
    r"|.*(?:axial|carga|load|moment|flex|cortante|shear|force|fuerza).*"
)
_NOT_COLUMNS = re.compile(
    r"beam|viga|trabe|brace|diagonal|spandrel|shell|area|joint|nudo|link|react|stor"
)


def plain(name: str) -> str:
    """In lower case, with no accents, spaces, points or underscores."""
    letters = unicodedata.normalize("NFKD", name.replace("º", "°")).casefold()
    return "".join(c for c in letters if not unicodedata.combining(c) and c not in " _.,")


def service_kind(name: str) -> str | None:
    """A kind of case; empty for a service load of no one kind; None for any other name."""
    text = re.sub(r"^\d+[-:]?(?=[a-z]{4})", "", plain(name))
    for kind, pattern in _KINDS.items():
        # A short name with a number, such as D1 or L2, is as likely a plain label.
        if re.fullmatch(pattern, text) or (
            len(text) > 2 and re.fullmatch(rf"(?:{pattern})\d", text)
        ):
            return kind
    return "" if re.fullmatch(_OTHER_SERVICE, text) else None


def is_combination(name: str) -> bool:
    return bool(_COMBINATION.search(plain(name)))


def could_be_force(name: str) -> bool:
    return bool(_FORCE.fullmatch(name))


def could_hold_columns(title: str) -> bool:
    return "colum" in plain(title) or not _NOT_COLUMNS.search(plain(title))
