"""Builders and hand formulas for the ACI edges.

Edges are written in nominal N, mm and MPa, and typed in each set's round equivalents: 25 mm is
2.5 cm or 1 in, and 28 MPa is 280 kgf/cm² or 4000 psi. Most printed limits are then one number.
"""

import math
from dataclasses import dataclass
from itertools import product

from tests import support
from tests.register import edges

ACI_25, ACI_19, ACI_14, ACI_83 = (f"ACI 318-{year}" for year in (25, 19, 14, 83))
MODERN = (ACI_25, ACI_19, ACI_14)
KN, KNM = 1e3, 1e6
UNDECIDED = ("pass", "not checked")
_STEP = 1e-4


@dataclass(frozen=True)
class Units:
    name: str
    unit: str  # of length
    length: float  # in a nominal mm
    stress: float  # in a nominal MPa
    per_moment: float  # force times length, in the unit that moments are typed in

    def pick(self, *printed):
        """Of the SI, kgf/cm² and inch-pound values."""
        return printed[("SI", "MKS", "US").index(self.name)]

    def mm(self, millimetres, inches):
        return inches * 25 if self.name == "US" else millimetres

    def mpa(self, *printed):
        return self.pick(*printed) / self.stress

    def root(self, fc, *printed):
        """A printed coefficient times √f'c."""
        return self.mpa(*printed) * math.sqrt(fc * self.stress)

    def capped(self, fc):
        return min(fc, self.mpa(8.3**2, 26.5**2, 100**2))

    @property
    def grade_80(self):
        return self.mpa(550, 5600, 80_000)

    @property
    def grade_100(self):
        return self.mpa(690, 7000, 100_000)

    @property
    def Es(self):
        return self.mpa(200_000, 2_000_000, 29_000_000)

    def typed(self, key, value):
        if key in _BARS:
            return f"{value * self.length:.12f} {self.unit}"
        force = self.stress * self.length**2
        scales = (
            (_LENGTHS, self.length),
            (("As_top", "As_bottom"), self.length**2),
            (("fc", "fy", "fyt"), self.stress),
            (_FORCES, force / 1000),
            (_MOMENTS, force * self.length / self.per_moment),
        )
        return next((value * scale for keys, scale in scales if key in keys), value)


SI = Units("SI", "mm", 1, 1, 1e6)
MKS = Units("MKS", "cm", 0.1, 10, 1e5)
US = Units("US", "in", 1 / 25, 1000 / 7, 12_000)
SETS = (SI, MKS, US)

_BARS = ("db", "edge_db", "tie", "beam_bar")
_LENGTHS = (
    *("b", "h", "D", "wall", "cover", "aggregate", "lu", "lu_y", "s", "so", "lo", "lap", "lap_s"),
    *("embedment", "beam_width", "beam_depth", "beam_offset", "hoop_spacing"),
)
_FORCES = ("P", "Vx", "Vy", "sum_Pu", "sum_Pc", "amplified_shear", "column_shear")
_MOMENTS = ("Mx", "T", "beams", "column_above")
_USUAL = {"fc": 28, "fy": 420, "b": 500, "h": 500, "cover": 65, "db": 25, "aggregate": 18}
_USUAL |= {"nx": 3, "ny": 3, "count": 8, "legs": 3, "s": 200, "lo": 600, "level": "low"}


def _given(f, *names, **renamed):
    fields = dict(zip(names, names, strict=True)) | renamed
    return {field: f[name] for field, name in fields.items() if name in f}


def _geometry(f):
    if "D" in f:
        section = support.circle(f["D"])
        if "wall" in f:
            section |= {"shape": "hollow-circle", "thickness": f["wall"]}
        return {"section": section, "bars": support.ring(f["cover"], f["count"], f["db"])}
    bars = support.perimeter(f["cover"], f["nx"], f["ny"], f["db"], f.get("edge_db"))
    bars |= _given(f, corner_bundle="bundle")
    if "touching" in f:  # in SI: a row of 20 mm bars, and one bar apart
        places = [(100 + 20 * n, 100) for n in range(f["touching"])] + [(200, 200)]
        bars = support.points([[x, y, area(20)] for x, y in places])
    return {"section": support.rectangle(f["b"], f["h"]), "bars": bars}


def _loads(f):
    """`factor` multiplies P and Mx. `ratio` is M1/M2, positive in single curvature."""
    if "P" not in f:
        return {}
    P, Mx = (f.get("factor", 1) * f.get(name, 0) for name in ("P", "Mx"))
    if "cases" in f:
        return {"cases": [{"kind": kind, "P": share * P} for kind, share in f["cases"].items()]}
    load = {"P": P, "Mx": Mx, "Mx_bottom": f.get("ratio", 1) * Mx, "Vx": 0, "Vy": 0}
    return {
        "loads": [load | {"seismic": f["level"] != "low"} | _given(f, "Vx", "Vy", "T", "seismic")]
    }


def _member(f):
    if "lu" not in f:
        return {}
    member = _given(f, "lu", "lu_y", "k_x", "beta_dns", "ei", "under_wall", "transverse_load")
    if sway := _given(f, "Q", "sum_Pu", "sum_Pc"):
        member["x"] = {"sway": {"method": "index" if "Q" in f else "critical", **sway}}
    return {"member": member}


def _ties(f):
    if "tie" not in f:
        return {}
    ties = _given(f, "fyt", "exposure", size="tie", spacing="s", end_length="lo")
    ties |= {"end_spacing": f.get("so", f["s"])}
    for legs, bars in (("legs_x", "ny"), ("legs_y", "nx")):
        ties[legs] = 2 if "D" in f else min(f["legs"], f[bars])
    splices = _given(f, "staggered", "embedment", length="lap", tie_spacing="lap_s")
    return {"ties": ties | {"splices": splices | {"kind": "lap" if "lap" in f else "none"}}}


def _frame(f):
    frame = _given(f, "roof", "amplified_shear", "column_above")
    frame |= _given(f, beams_top="beams", beams_bottom="beams")
    if "As_top" in f:
        frame["joint"] = _given(f, "As_top", "As_bottom", "column_shear", "hoop_spacing")
        frame["joint"] |= _given(f, "beam_width", "beam_depth", "beam_bar", "beam_offset")
        frame["joint"] |= _given(f, "confinement", "transverse_beams")
    return {"frame_x": frame} if frame else {}


def column(u, figures):
    """A part is there if its figure is: P for the load, lu, tie, and As_top for the joint."""
    f = {key: u.typed(key, value) for key, value in (_USUAL | figures).items()}
    found = _given(f, "fc", "fy", "aggregate", "oversized", "transverse", ductility="level")
    found["top"] = _given(f, "options")
    return found | _geometry(f) | _loads(f) | _member(f) | _ties(f) | _frame(f)


def trial(topics, row, varied, sides, states=("pass", "fail"), **figures):
    """An edge that is yet to be given its code and units. `varied` names one of the figures."""

    def edge(code, u):
        def at(x):
            return column(u, figures | {varied: x})

        return edges.Edge(code, u.name, topics, row, at, *sides, states)

    return edge


def tried(*subjects, codes=(ACI_19,), sets=(SI,)):
    """Each subject yields the trials of one code and one set of units."""
    cases = product(subjects, codes, sets)
    return [edge(code, u) for subject, code, u in cases for edge in subject(code, u)]


def up_to(limit):
    return edges.up_to(limit, _STEP)


def down_to(limit):
    return edges.down_to(limit, _STEP)


def below(limit):
    """For a limit that is itself outside."""
    return limit * (1 - _STEP), limit


def area(diameter):
    return math.pi * diameter**2 / 4


def bar_for(ratio):
    """The diameter that gives the usual column's eight bars this steel ratio."""
    return math.sqrt(ratio * 500**2 / 8 / area(1))


def squash(fc=28, fy=420, Ag=500**2, db=25):
    """P0 with eight bars."""
    return 0.85 * fc * (Ag - 8 * area(db)) + fy * 8 * area(db)


def two_layers(c, fc=28, fy=420, beta1=0.85, Es=200_000, b=500, h=500, cover=65, db=25):
    """Pn and Mn with three bars on each of two faces (`ny=2`), at this neutral-axis depth."""
    a = beta1 * c
    forces = [(0.85 * fc * b * a, a / 2)]
    for depth in (cover, h - cover):
        stress = max(min(Es * 0.003 * (c - depth) / c, fy), -fy)
        forces.append((3 * area(db) * (stress - 0.85 * fc * (depth < a)), depth))
    return sum(F for F, _ in forces), sum(F * (h / 2 - depth) for F, depth in forces)
