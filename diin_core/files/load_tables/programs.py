"""What each program calls its columns, and how it sets its signs and axes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from diin_core.i18n import N_

ROLES = {
    "P": "P",
    "Mx": "Mx",
    "My": "My",
    "Vx": "Vx",
    "Vy": "Vy",
    "Mx_bottom": N_("Mx bottom"),
    "My_bottom": N_("My bottom"),
    "case": N_("Load name"),
    "member": N_("Member"),
    "storey": N_("Storey"),
    "station": N_("Station"),
    "case_type": N_("Case type"),
    "step": N_("Step type"),
    "step_number": N_("Step number"),
    "unique": N_("Unique name"),
}
FORCES, MOMENTS = ("P", "Vx", "Vy"), ("Mx", "My", "Mx_bottom", "My_bottom")

# For each role, the names it goes by, best first: lower case, with no accents or spaces.
_COMMON = {
    "P": "p pu n nu axial cargaaxial axialload fuerzaaxial axialforce carga load",
    "Mx": "m3 mx mux m33 mxx mu3 momentox momentx mxtop mxsup m mu momento moment",
    "My": "m2 my muy m22 myy mu2 momentoy momenty mytop mysup",
    "Vx": "v3 vx vux",
    "Vy": "v2 vy vuy",
    "Mx_bottom": "mxbottom mxinf mxinferior mxabajo muxbottom",
    "My_bottom": "mybottom myinf myinferior myabajo muybottom",
    "case": "outputcase loadcase/combo l/c loadcase combination combinacion combo comb case caso "
    "name nombre load carga",
    "member": "column columna pier frame beam elem element elemento member miembro label bar barra",
    "storey": "story storey piso nivel planta level",
    "station": "station estacion location loc ubicacion part",
    "case_type": "casetype",
    "step": "steptype",
    "step_number": "stepnumber stepnum",
    "unique": "uniquename",
}
_JOINED = "bar/node/case member/node/case barra/nudo/caso"


@dataclass(frozen=True)
class ExportLayout:
    key: str
    title: str
    compression: str = ""  # its own sign; empty for the project's
    names: Mapping[str, str] = field(default_factory=dict)
    depth_axis: str = "y"  # what it calls the axis that lies along h
    width_axis: str = "x"
    confirmed: bool = True


CSI = ExportLayout("csi", "ETABS / SAP2000", "negative", {}, "2", "−3")
STAAD = ExportLayout(
    "staad",
    "STAAD.Pro",
    "positive",
    {
        "P": "fx axialforce",
        "Mx": "mz moment-z",
        "My": "my moment-y",
        "Vy": "fy shear-y",
        "Vx": "fz shear-z",
    },
    "y",
    "−z",
)
ROBOT = ExportLayout(
    "robot",
    "Robot",
    "positive",
    {"P": "fx", "Mx": "my", "My": "mz", "Vy": "fz", "Vx": "fy", "member": _JOINED},
    "z",
    "y",
    confirmed=False,
)
MIDAS = ExportLayout(
    "midas",
    "midas",
    "negative",
    {"P": "axial", "Mx": "moment-y", "My": "moment-z", "Vy": "shear-z", "Vx": "shear-y"},
    "z",
    "y",
    confirmed=False,
)
SPCOLUMN = ExportLayout("spcolumn", "spColumn", "positive", confirmed=False)
OWN_SHEET = ExportLayout("sheet", N_("Your own sheet"))


def layout_of(names: Sequence[str]) -> ExportLayout:
    def has(words: str) -> bool:
        return any(word in names for word in words.split())

    if has(_JOINED):
        return ROBOT
    if has("l/c") and has("mz moment-z"):
        return STAAD
    if has("elem") and has("moment-y"):
        return MIDAS
    if has("outputcase loadcase/combo") or (has("v2") and has("m3") and has("t")):
        return CSI
    return OWN_SHEET


def roles_of(layout: ExportLayout, names: Sequence[str]) -> dict[str, int]:
    roles: dict[str, int] = {}
    for role, words in (_COMMON | dict(layout.names)).items():
        free = (w for w in words.split() if w in names and names.index(w) not in roles.values())
        word = next(free, None)
        if word:
            roles[role] = names.index(word)
    return roles
