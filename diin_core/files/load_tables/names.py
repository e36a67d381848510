"""What a name in a table suggests, in Spanish or English."""

import re
import unicodedata

_WAY = r"(?:est|din|estatico|dinamico)?{axis}(?:pos|neg|est|din)?[-+]?\d?"
_QUAKE = r"(?:e|eq|eqk|s|se|sd|cs|sis|sismo|seismic|quake|spec|espectro|rs|sismica)"
_KINDS = {
    "dead": r"(?:super|sobre)?(?:cargas?)?(?:dead|muertas?|permanentes?)(?:loads?)?|s?dl?|s?cm|pp"
    r"|popo|peso(?:propio)?|selfweight|sw|acabados|tabiqueria|[pw][dm]|gk?",
    "live_instant": r"(?:cv|(?:carga)?viva|live)(?:a|r|i|acc|red|inst)(?:[a-z]*(?:al|da|nea|ed))?",
    "live": r"(?:cv|(?:sobre)?(?:cargas?)?vivas?|(?:roof)?live(?:loads?)?|sobrecargas?|ll?|lr|s/?c"
    r"|p[lv]|wv|qk?)(?:m|max|maxima|azotea|techo|roof)?",
    "wind": r"(?:w|wind|viento)(?:[xy][-+]?)?",
    "seismic_x": _QUAKE + _WAY.format(axis="x"),
    "seismic_y": _QUAKE + _WAY.format(axis="y"),
}
_UNFACTORED = "servic|unfactored|sinfactor|nofactoriz"
_OTHER_SERVICE = rf"{_QUAKE}|wl|.*(?:{_UNFACTORED}|deriva|drift).*|(?:serv|sls|els|asd).{{0,3}}"
# A sum that begins with the whole dead load, and no more.
_PLAIN_SUM = re.compile(r"(?:1(?:[.,]0+)?[ *]*)?(?:dl?|cm|dead|g) *\+", re.I)
_COMBINATION = re.compile(r"comb|env|dcon|ulti|elu|uls|^[uc]\d|^\d\d+[a-z]|^\d+$")
_FORCE = re.compile(
    r"[pnmvf][urnd]?(?:[xyz]{1,2}|[123]{1,2})?(?:u|sup|inf|top|bot|bottom|[ij]|max|min)?"
    r"|.*(?:axial|carga|load|moment|flex|cortante|shear|force|fuerza|compres).*"
    # These would multiply one.
    r"|e[xy]?|e[xc]c.*|fc|fact.*"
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
    name = re.sub(r"^\d+[-: ]+(?=[^\W\d])", "", name)
    text = plain(name)
    for kind, pattern in _KINDS.items():
        # A short name with a number, such as D1 or L2, is as likely a plain label.
        if re.fullmatch(pattern, text) or (
            len(text) > 2 and re.fullmatch(rf"(?:{pattern})\d", text)
        ):
            return kind
    return "" if re.fullmatch(_OTHER_SERVICE, text) or _PLAIN_SUM.match(name) else None


def tells_of_service(title: str) -> bool:
    return bool(re.search(rf"{_UNFACTORED}|cargas?(?:muerta|viva)|(?:dead|live)load", plain(title)))


def is_combination(name: str) -> bool:
    return bool(_COMBINATION.search(plain(name)))


def could_be_force(name: str) -> bool:
    return bool(_FORCE.fullmatch(name))


def could_hold_columns(title: str) -> bool:
    return "colum" in plain(title) or not _NOT_COLUMNS.search(plain(title))
