"""Capacity design: the shear that the end moments can deliver, strong column, and the joint."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from diin_core.checks.forces import LoadArrays
from diin_core.checks.records import Check, compare, not_checked, unknown_rule
from diin_core.checks.section.strength import Strength
from diin_core.codes.clause import Clause, Expression
from diin_core.codes.edition import CapacityShear, FrameRules, JointFacts, JointRules, StrongColumn
from diin_core.mechanics.arrays import Array
from diin_core.mechanics.kernel import AXIS_ANGLE
from diin_core.mechanics.surface import Surface
from diin_core.messages import Message
from diin_core.model.member import Frame, Joint
from diin_core.units import Kind


@dataclass(frozen=True)
class DesignShear:
    """The shear that goes with the moment about one axis."""

    column_moment: float  # the greatest probable moment
    unlimited: float  # from the column's own moments
    value: float
    working: Expression
    drops_concrete: bool


def frame_rules(strength: Strength) -> FrameRules:
    member = strength.edition.member
    if member is None or strength.column.is_wall:
        return FrameRules()
    return member.frames.get(strength.column.ductility, FrameRules())


def _frame(strength: Strength, axis: str) -> Frame:
    return getattr(strength.column, f"frame_{axis}") or Frame()


def _axial_range(loads: LoadArrays) -> Array:
    P = loads.P[:, loads.seismic()]
    return np.array([P.min(), P.max()])


def greatest_moment(surface: Surface, angle: float, axial_range: Array) -> float:
    """Over the whole range, not only at its ends: the peak is near the balanced load."""
    low, high = np.clip(axial_range, *(surface.axial_limits * (1 - 1e-6)))
    greatest = 0.0
    for _ in range(3):
        levels = np.linspace(low, high, 17)
        moments = np.nan_to_num(surface.at_axial(levels, angle).moment_towards(angle))
        peak, greatest = int(moments.argmax()), max(greatest, float(moments.max()))
        low, high = levels[max(peak - 1, 0)], levels[min(peak + 1, 16)]
    return greatest


def least_moment(strength: Strength, axis: str, axial_range: Array, design: bool) -> float:
    angles = AXIS_ANGLE[axis] + np.array([[0], [np.pi]])
    levels = np.linspace(axial_range[0], axial_range[1], 5)
    if design:
        forces = strength.design_at_axial(levels, angles)
    else:
        forces = strength.surface.at_axial(levels, angles).forces
    return float(np.nan_to_num(np.hypot(forces[1], forces[2])).min())


def design_shear(
    strength: Strength, loads: LoadArrays, axis: str, rule: CapacityShear, lu: float
) -> DesignShear | None:
    """None where the rule does not reach this column."""
    shape, frame, eq = strength.shape, _frame(strength, axis), strength.eq
    if rule.short_columns_only and lu > 5 * (shape.depth if axis == "x" else shape.width):
        return None
    surface = strength.surface
    if rule.steel_factor > 1:
        surface = strength.overstrong(max(rule.steel_factor, strength.column.overstrength or 1))
    axial_range = _axial_range(loads)
    own = [
        rule.moment_factor * greatest_moment(surface, AXIS_ANGLE[axis] + turn, axial_range)
        for turn in (0, np.pi)
    ]
    # Double curvature bends the two ends opposite ways, and the sway may go either way.
    top, bottom = max(
        (
            (_end_moment(rule, frame, "top", a), _end_moment(rule, frame, "bottom", b))
            for a, b in (own, own[::-1])
        ),
        key=sum,
    )
    moment_unit = eq.factor(Kind.MOMENT)
    values = {"Mtop": top / moment_unit, "Mbot": bottom / moment_unit, "lu": lu / eq.length}
    value, formula = (top + bottom) / lu, "({Mtop} + {Mbot})/{lu}"
    if rule.amplified_limit and frame.amplified_shear is not None:
        value, formula = min(value, frame.amplified_shear), f"min({formula}, {{VΩ}})"
        values["VΩ"] = frame.amplified_shear / eq.force
    lightly_loaded = axial_range[0] < strength.column.fc * shape.area / 20
    working = Expression(value / eq.force, formula, values, rule.clause)
    drops = rule.drops_concrete and bool(lightly_loaded)
    return DesignShear(max(own), sum(own) / lu, value, working, drops)


def _end_moment(rule: CapacityShear, frame: Frame, end: str, own: float) -> float:
    nominal, probable = getattr(frame, f"beams_{end}"), getattr(frame, f"probable_{end}")
    if rule.beam_factor is None:
        return own
    if probable is None or rule.beams_govern:
        probable = None if nominal is None else rule.beam_factor * nominal
    if probable is None:
        return own
    at_roof = frame.roof and end == "top"
    delivered = float(probable * (1 if at_roof else frame.share))
    if rule.beams_govern:
        return max(delivered, own) if at_roof else delivered
    return min(delivered, own)


def frame_checks(strength: Strength, loads: LoadArrays) -> Iterator[Check]:
    rules = frame_rules(strength)
    for axis in "xy":
        frame = _frame(strength, axis)
        name = Message("Strong column for M{axis}", axis=axis)
        if isinstance(rules.strong_column, Clause):
            yield unknown_rule(f"strong_column_{axis}", name, rules.strong_column)
        elif rules.strong_column and len(loads):
            yield from _strong_column(strength, loads, axis, rules.strong_column, name)
        key, name = f"joint_{axis}", Message("Joint shear for M{axis}", axis=axis)
        # In an ordinary frame the joint is listed only once the user describes it.
        if frame.joint is None and (strength.column.ductility == "low" or rules.joint is None):
            continue
        if not isinstance(rules.joint, JointRules):
            yield unknown_rule(key, name, rules.joint)
        elif frame.joint is None:
            yield not_checked(key, name, Message("Describe the joint in the Member view."))
        elif not strength.shape.is_rectangle:
            yield not_checked(key, name, Message("Only joints of rectangular columns are covered."))
        else:
            yield _joint(strength, axis, frame.joint, rules.joint, key, name)


def _strong_column(
    strength: Strength, loads: LoadArrays, axis: str, rule: StrongColumn, name: Message
) -> Iterator[Check]:
    frame, eq, axial_range = _frame(strength, axis), strength.eq, _axial_range(loads)
    if frame.beams_top is None and frame.beams_bottom is None:
        reason = Message("Give the beams' moments in the Member view.")
        yield not_checked(f"strong_column_{axis}", name, reason, rule.clause)
        return
    own = least_moment(strength, axis, axial_range, rule.design_moments)
    stress = axial_range[1] / (strength.column.fc * strength.shape.area)
    ends = (
        ("top", Message("top"), frame.beams_top, 0.0 if frame.roof else frame.column_above),
        ("bottom", Message("bottom"), frame.beams_bottom, frame.column_below),
    )
    for end, label, beams, other in ends:
        if beams is None or (end == "top" and frame.roof and stress < rule.roof_exempt_below):
            continue
        note = label if other is not None else Message("{end}; equal columns assumed", end=label)
        if other is not None and rule.design_moments:
            other *= strength.factors.compression
        moment = beams / eq.factor(Kind.MOMENT)
        bound = Expression(
            rule.factor * moment, f"{rule.factor}·{{beams}}", {"beams": moment}, rule.clause
        )
        total, key = own + (own if other is None else other), f"strong_column_{axis}_{end}"
        yield compare(key, name, "ΣMc", total, bound, Kind.MOMENT, eq, is_upper=False, note=note)


def _joint(
    strength: Strength, axis: str, joint: Joint, rule: JointRules, key: str, name: Message
) -> Check:
    eq, shape = strength.eq, strength.shape
    depth, width = (shape.depth, shape.width) if axis == "x" else (shape.width, shape.depth)
    facts = JointFacts(
        eq=eq,
        fc=eq.of(strength.column.fc, Kind.STRESS),
        depth=depth / eq.length,
        width=width / eq.length,
        beam_width=joint.beam_width / eq.length,
        beam_offset=joint.beam_offset / eq.length,
        confinement=joint.confinement,
        column_continuous=not _frame(strength, axis).roof,
        beam_continuous=joint.As_bottom > 0,
    )
    pull = rule.steel_factor * (joint.fy or strength.column.fy) * (joint.As_top + joint.As_bottom)
    symbol = f"Vj = {rule.steel_factor:g}·fy·ΣAs − Vcol"
    demand = abs(pull - joint.column_shear)
    return compare(key, name, symbol, demand, rule.strength(facts), Kind.FORCE, eq)
