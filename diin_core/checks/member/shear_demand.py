"""The shear that each direction must resist, and the web that resists it."""

import math
from dataclasses import dataclass

import numpy as np

from diin_core.checks.forces import SHEAR_OF, LoadArrays
from diin_core.checks.member.frame import DesignShear, design_shear, frame_rules
from diin_core.checks.records import Check, not_checked, unknown_rule
from diin_core.checks.section.strength import Strength
from diin_core.codes.clause import Clause
from diin_core.codes.edition import CapacityShear, ShearFacts, ShearRules
from diin_core.mechanics.arrays import Array, Mask
from diin_core.mechanics.shapes import CircleShape
from diin_core.messages import Message
from diin_core.model.member import Ties
from diin_core.units import Kind


def outer_layer(strength: Strength, axis: str) -> tuple[float, float]:
    """The effective depth and the area of the outer layer, for the weaker sign of moment."""
    index, bars, shape = "yx".index(axis), strength.bars, strength.shape
    level = bars.points[:, index]
    near = bars.diameter.max()
    areas = [bars.area[np.abs(level - end) <= near].sum() for end in (level.min(), level.max())]
    d = min(shape.high[index] - level.min(), level.max() - shape.low[index])
    return float(d), float(min(areas))


@dataclass(frozen=True)
class Direction:
    """One direction of shear. Arrays run over both ends of every load, in equation units."""

    name: str  # Vx, Vy, or V for the resultant on a circle
    facts: ShearFacts  # with no ties yet; Vu is the design shear
    analysis_shear: Array
    capacity_design: DesignShear | None

    @property
    def legs_along(self) -> str:
        return self.name[-1] if self.name != "V" else "y"


class ShearDemand:
    """`directions` can be checked; `skipped` says what cannot, and why."""

    def __init__(
        self, strength: Strength, rules: ShearRules, ties: Ties, loads: LoadArrays
    ) -> None:
        self.strength, self.rules, self.ties, self.loads = strength, rules, ties, loads
        self.directions: list[Direction] = []
        self.skipped: list[Check] = []
        member, shape = strength.column.member, strength.shape
        self._lu = {axis: member.length(axis) if member else math.nan for axis in "xy"}
        self._circular = isinstance(shape, CircleShape) and not shape.inner_radius
        shears = {axis: loads.shear(axis, self._lu[axis]) for axis in "xy"}
        capacity = {axis: self._capacity_design(axis) for axis in "xy"}
        if self._circular:
            parts = np.array(list(shears.values()))
            missing, bent = np.isnan(parts), np.array([M.any(axis=0) for M in loads.M.values()])
            # A missing part counts as zero only where no moment goes with it.
            unknown = missing.all(axis=0) | (missing & bent).any(axis=0)
            resultant = np.where(missing.all(axis=0), np.nan, np.hypot(*np.nan_to_num(parts)))
            larger = max(capacity.values(), key=lambda shear: shear.value if shear else 0)
            self._add("V", "x", resultant, unknown, larger)
        else:
            for axis in "yx":
                self._add(
                    SHEAR_OF[axis], axis, shears[axis], np.isnan(shears[axis]), capacity[axis]
                )

    def _capacity_design(self, axis: str) -> DesignShear | None:
        rule = frame_rules(self.strength).shear
        key = f"capacity_shear_{SHEAR_OF[axis]}"
        name = Message("Capacity shear {shear}", shear=SHEAR_OF[axis])
        if isinstance(rule, Clause):
            self.skipped.append(unknown_rule(key, name, rule))
        elif isinstance(rule, CapacityShear) and len(self.loads):
            if rule.short_columns_only and not self.loads.has_seismic:
                return None
            if not math.isnan(self._lu[axis]):
                found = design_shear(self.strength, self.loads, axis, rule, self._lu[axis])
                if found and rule.lower_phi and found.value < found.unlimited:
                    reason = Message(
                        "The beams limit this shear, so φ may have to be 0.60. Check it against "
                        "the code."
                    )
                    self.skipped.append(not_checked(f"{key}_phi", name, reason, rule.lower_phi))
                return found
            reason = Message("Give the clear height in the Member view.")
            self.skipped.append(not_checked(key, name, reason, rule.clause))
        return None

    def _web(self, name: str, axis: str) -> tuple[float, float] | None:
        shape = self.strength.shape
        typed = self.ties.web_x if name == "Vx" else self.ties.web_y
        if typed:
            return typed.b, typed.d
        if self._circular:
            return self.rules.circle(shape.width)
        if shape.is_rectangle:
            return shape.width if axis == "x" else shape.depth, outer_layer(self.strength, axis)[0]
        return None

    def _add(
        self, name: str, axis: str, shear: Array, unknown: Mask, capacity: DesignShear | None
    ) -> None:
        strength, eq, column = self.strength, self.strength.eq, self.strength.column
        title, web = Message("Shear {shear}", shear=name), self._web(name, axis)
        if web is None:
            reason = Message("Give the web's b and d in the Member view.")
            self.skipped.append(not_checked(f"shear_{name}", title, reason))
            return
        if unknown.any() or not unknown.size:
            reason = Message(
                "Loads with no shear: {count}. Give it, or both end moments and the clear height.",
                count=int(unknown.sum()),
            )
            self.skipped.append(not_checked(f"shear_{name}_loads", title, reason))
            if np.isnan(shear).all() and capacity is None:
                return
        analysis = np.tile(np.nan_to_num(shear), 2) / eq.force
        demanded = np.tile(self.loads.seismic(), 2) * (capacity.value / eq.force if capacity else 0)
        fyt = eq.of(self.ties.fyt or column.fy, Kind.STRESS)
        facts = ShearFacts(
            eq=eq,
            ductility=column.ductility,
            circular=self._circular,
            fc=eq.of(column.fc, Kind.STRESS),
            fy=eq.of(column.fy, Kind.STRESS),
            fyt=min(fyt, self.rules.greatest_fyt(eq, column.ductility)),
            Ag=eq.of(strength.shape.area, Kind.AREA),
            Ast=eq.of(strength.bars.total_area, Kind.AREA),
            As=eq.of(outer_layer(strength, axis)[1], Kind.AREA),
            bw=eq.of(web[0], Kind.LENGTH),
            d=eq.of(web[1], Kind.LENGTH),
            Av_s=0,
            Nu=self.loads.P.ravel() / eq.force,
            Vu=np.maximum(analysis, demanded),
        )
        self.directions.append(Direction(name, facts, analysis, capacity))

    @property
    def drops_concrete(self) -> bool:
        """Whether Vc is zero in the end zones."""
        designs = (direction.capacity_design for direction in self.directions)
        return self.ties.neglect_Vc or any(design and design.drops_concrete for design in designs)
