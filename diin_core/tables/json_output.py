"""Results as plain data for JSON, in the project's units and sign. A key, once given, stays."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from diin_core.checks.bar_search import Proposals
from diin_core.checks.diagrams import KEY_POINTS, key_points
from diin_core.checks.records import Check, Status
from diin_core.checks.required_steel import RequiredSteel
from diin_core.checks.results import ColumnResult
from diin_core.checks.stiffness import Stiffness
from diin_core.checks.ties import Schedule
from diin_core.files.load_tables.extract import Imported
from diin_core.files.project_file import as_plain
from diin_core.mechanics.arrays import Array
from diin_core.mechanics.curvature import CurvePoint
from diin_core.model.project import Project
from diin_core.tables.checks import overall_status
from diin_core.tables.member import schedule_text
from diin_core.units import Display, Kind
from diin_core.version import VERSION

Data = dict[str, Any]
_NUMBER = Kind.NUMBER


def _number(display: Display, value: float | None, kind: Kind = _NUMBER) -> float | None:
    """Strict JSON has no NaN or infinity. Shares stay fractions, not percentages."""
    if value is None or not math.isfinite(value):
        return None
    return float(value if kind is Kind.PERCENT else display.show(value, kind))


def _numbers(display: Display, **values: tuple[float | None, Kind]) -> Data:
    return {key: _number(display, *value) for key, value in values.items()}


def _rows(display: Display, columns: Mapping[str, tuple[Array, Kind]]) -> list[Data]:
    lists = [
        [n if math.isfinite(n) else None for n in display.show(values, kind).tolist()]
        for values, kind in columns.values()
    ]
    return [dict(zip(columns, row, strict=True)) for row in zip(*lists, strict=True)]


def heading(project: Project) -> Data:
    return {
        "version": VERSION,
        "code": project.code,
        "units": project.units,
        "compression": project.compression,
    }


def _key_points(result: ColumnResult, axis: str, display: Display) -> list[Data]:
    points = key_points(result.strength, axis)
    columns = {
        "c": (points.states.c, Kind.LENGTH),
        "et": (points.states.et, _NUMBER),
        "phi": (points.phi, _NUMBER),
        "Pn": (points.states.P, Kind.AXIAL),
        "Mn": (points.M, Kind.MOMENT),
        "phiPn": (points.design_P, Kind.AXIAL),
        "phiMn": (points.design_M, Kind.MOMENT),
    }
    return [
        {"point": name} | row for name, row in zip(KEY_POINTS, _rows(display, columns), strict=True)
    ]


def _loads(result: ColumnResult, display: Display) -> list[Data]:
    efficiency = result.efficiency
    if not len(efficiency):
        return []
    columns = {
        "ratio": (efficiency.ratio, _NUMBER),
        "ratio_bresler": (efficiency.bresler, _NUMBER),
        "phi": (efficiency.phi, _NUMBER),
        "c": (efficiency.states.c, Kind.LENGTH),
        "et": (efficiency.states.et, _NUMBER),
    }
    forces = (Kind.AXIAL, Kind.MOMENT, Kind.MOMENT)
    for keys, values, kinds in (
        (("P", "Mx", "My"), efficiency.first_order, forces),
        (("P", "Mx_design", "My_design"), efficiency.demand, forces),
        (("phiPn", "phiMnx", "phiMny"), efficiency.capacity, forces),
        (("phiMn_at_P", "Mn_at_P", "Mpr_at_P"), efficiency.moments_at_own_P(), (Kind.MOMENT,) * 3),
    ):
        columns |= dict(zip(keys, zip(values, kinds, strict=True), strict=True))
    for axis, effects in efficiency.slenderness.items():
        columns[f"delta_{axis}"] = np.where(effects.unstable, np.nan, effects.delta), _NUMBER
        columns[f"Cm_{axis}"] = effects.Cm, _NUMBER
    return [
        {
            "name": load.name,
            "member": load.member,
            "ok": Status.of_ratio(efficiency.ratio[index]) is Status.PASS,
            "unstable": bool(efficiency.unstable[index]),
            "place": efficiency.place_of(index),
        }
        | row
        for index, (load, row) in enumerate(
            zip(efficiency.loads, _rows(display, columns), strict=True)
        )
    ]


def _check(check: Check, display: Display) -> Data:
    return {
        "key": check.key,
        "name": check.name.render(display),
        "clause": check.clause.number,
        "standing": check.clause.standing.name.lower(),
        "formula": check.formula,
        "values": check.values,
        "demand": _number(display, check.demand, check.kind),
        "relation": {"≤": "<=", "≥": ">="}.get(check.relation),
        "limit": _number(display, check.limit, check.kind),
        "status": check.status.key,
        "note": check.note.render(display) if check.note else "",
    }


def _ties(schedule: Schedule, display: Display) -> Data:
    cage = schedule.cage
    rules = {"spacing_rule": schedule.spacing_rule, "end_rule": schedule.end_rule}
    shears = {}
    for shear in schedule.shears:
        design = shear.capacity_design
        shears[shear.name] = _numbers(
            display,
            b=(shear.b, Kind.LENGTH),
            d=(shear.d, Kind.LENGTH),
            Vu=(shear.Vu, Kind.FORCE),
            phiVc=(shear.phi_Vc, Kind.FORCE),
            phiVs=(shear.phi_Vs, Kind.FORCE),
            Av_s_required=(shear.required_Av_s, Kind.AREA_PER_LENGTH),
            Mpr=(design.column_moment if design else None, Kind.MOMENT),
            Ve_column=(design.unlimited if design else None, Kind.FORCE),
            Ve=(design.value if design else None, Kind.FORCE),
        )
    lengths = ("spacing", "end_spacing", "end_length")
    return {
        "schedule": schedule_text(schedule, display),
        "proposed": schedule.is_proposed,
        "size": cage.size.name,
        "legs_x": cage.legs_x,
        "legs_y": cage.legs_y,
        **{key: _number(display, getattr(schedule, key), Kind.LENGTH) for key in lengths},
        **{key: rule.clause.number if rule else None for key, rule in rules.items()},
        "shear": shears,
    }


def _column(result: ColumnResult, display: Display) -> Data:
    strength = result.strength
    return {
        "name": result.column.name,
        "ok": result.status is not Status.FAIL,
        "status": result.status.key,
        "ratio": _number(display, result.ratio),
        "not_checked": len(result.having(Status.NOT_CHECKED)),
        "warnings": [caution.message.render(display) for caution in result.cautions],
        **_numbers(
            display, Ag=(strength.shape.area, Kind.AREA), Ast=(strength.bars.total_area, Kind.AREA)
        ),
        "key_points": {axis: _key_points(result, axis, display) for axis in "xy"},
        "loads": _loads(result, display),
        "members": [
            {
                "name": member.name,
                "load": result.efficiency.loads[member.governing].name,
                "ratio": _number(display, member.ratio),
                "status": result.member_status(member).key,
            }
            for member in result.members
        ],
        "slenderness": {
            axis: _numbers(
                display,
                k=(effects.k, _NUMBER),
                klu_r=(effects.ratio, _NUMBER),
                EI=(effects.EI, Kind.RIGIDITY),
                Pc=(effects.Pc, Kind.FORCE),
                delta_s=(effects.delta_s, _NUMBER),
            )
            for axis, effects in result.efficiency.slenderness.items()
        },
        "ties": _ties(result.schedule, display) if result.schedule else None,
        "checks": [_check(check, display) for check in result.checks],
    }


def results_to_dict(project: Project, results: Sequence[ColumnResult]) -> Data:
    """What `diin check --json` prints."""
    status = overall_status(project, results)
    return heading(project) | {
        "ok": status is not Status.FAIL,
        "status": status.key,
        "unassigned_members": project.unassigned_members,
        "columns": [_column(result, project.display) for result in results],
    }


def import_to_dict(imported: Imported, display: Display) -> Data:
    left_out = imported.notes.left_out.items()
    return {
        "rows_used": imported.rows_used,
        "left_out": [{"reason": reason.render(display), "rows": rows} for reason, rows in left_out],
        "notices": [notice.render(display) for notice in imported.notes.notices],
    }


def design_to_dict(name: str, steel: RequiredSteel, proposals: Proposals, display: Display) -> Data:
    return {
        "name": name,
        "ok": not steel.is_out_of_reach,
        "governing_load": steel.governing.label if steel.governing else None,
        "far_bars_in_tension": steel.far_bars_in_tension,
        **_numbers(
            display,
            required_steel_area=(steel.area, Kind.AREA),
            minimum_steel_area=(steel.minimum_area, Kind.AREA),
            maximum_steel_area=(steel.maximum_area, Kind.AREA),
            steel_ratio=(steel.steel_ratio, _NUMBER),
            bar_diameter=(steel.bar_diameter, Kind.LENGTH),
            ratio=(steel.ratio, _NUMBER),
            phi=(steel.phi, _NUMBER),
            et=(steel.et, _NUMBER),
            Pu_over_Pb=(steel.balanced_share, _NUMBER),
        ),
        "layouts": [
            {
                "section": as_plain(p.column.section, display),
                "bars": as_plain(p.column.bars, display),
                "bar_count": p.bar_count,
                "kg_per_m": p.mass_per_length * 1000,
                **_numbers(display, steel_area=(p.steel_area, Kind.AREA), ratio=(p.ratio, _NUMBER)),
            }
            for p in proposals.found
        ],
        "obstacles": [obstacle.render(display) for obstacle in proposals.obstacles],
    }


def stiffness_to_dict(name: str, stiffness: Stiffness, display: Display) -> Data:
    curve, kinds = stiffness.curve, (_NUMBER, Kind.CURVATURE, Kind.AXIAL, Kind.MOMENT)
    keys = ("strain", "curvature", "P", "M")

    def point(found: CurvePoint | None) -> Data | None:
        if found is None:
            return None
        return {
            key: _number(display, getattr(found, key), kind)
            for key, kind in zip(keys, kinds, strict=True)
        }

    def shares(EI: float | None) -> Data:
        return _numbers(
            display, EI=(EI, Kind.RIGIDITY), EI_over_EcIg=(EI and EI / stiffness.EcIg, _NUMBER)
        )

    return {
        "name": name,
        "ok": stiffness.service is not None,
        "path": "eccentricity" if stiffness.holds_eccentricity else "axial",
        "failure_mode": curve.failure_mode,
        **_numbers(
            display,
            P=(stiffness.P, Kind.AXIAL),
            M=(stiffness.M, Kind.MOMENT),
            EcIg=(stiffness.EcIg, Kind.RIGIDITY),
            ductility=(curve.ductility, _NUMBER),
            alpha=(stiffness.alpha(stiffness.P), _NUMBER),
            beta=(stiffness.tangent and stiffness.beta(stiffness.tangent), _NUMBER),
        ),
        "first_yield": point(curve.first_yield),
        "peak": point(curve.peak),
        "failure": point(curve.failure),
        "stiffness": {
            r.method: shares(r.short_term) | {"sustained": shares(r.sustained)}
            for r in stiffness.rigidities
        },
        "curve": _rows(display, dict(zip(keys, zip(curve.table, kinds, strict=True), strict=True))),
    }
