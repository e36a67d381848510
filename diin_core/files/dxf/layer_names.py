"""What a layer's name says of it. Only whole words count: PROPERTIES names no ties."""

import re
from functools import lru_cache

_TIES = re.compile(r"TIES?|STIRRUPS?|HOOPS?|ESTRIB\w*|ZUNCHOS?|GRAPAS?")
_ANNOTATION = re.compile(r"DIMS?|DIMENSION\w*|COTAS?|ACOTA\w*|EJES?|AXIS|AXES|DEFPOINTS")
_HOLES = re.compile(
    r"HOLES?|VOIDS?|OPENINGS?|HUECOS?|DUCTO?S?|PIPES?|CONDUITS?|TUBOS?|TUBER[IÍ]AS?"
)
_SECTION = re.compile(rf"CONCRET[EO]|HORMIG\w*|BARS?|BARRAS?|VARILLAS?|{_HOLES.pattern}")


def _names(kind: re.Pattern[str], layer: str) -> bool:
    return any(map(kind.fullmatch, re.findall(r"[^\W\d_]+", layer.upper())))


@lru_cache(maxsize=1024)
def is_for_ties(layer: str) -> bool:
    return _names(_TIES, layer) and not _names(_SECTION, layer)


@lru_cache(maxsize=1024)
def is_for_holes(layer: str) -> bool:
    return _names(_HOLES, layer)


def is_for_annotation(layer: str) -> bool:
    return _names(_ANNOTATION, layer) and not _names(_SECTION, layer)
