"""Shear in both directions, for all loads at once."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from diin_core.checks.cage import Cage
from diin_core.checks.forces import SHEAR_OF, LoadArrays
from diin_core.checks.frame import DesignShear, design_shear, frame_rules
from diin_core.checks.records import Check, compare, not_checked, under_load, unknown_rule
from diin_core.checks.strength import Strength
from diin_core.codes.clause import Clause, Expression, weakest
from diin_core.codes.edition import CapacityShear, ShearFacts, ShearRules
from diin_core.mechanics.arrays import Array
from diin_core.mechanics.shapes import Circle
from diin_core.messages import Message, Quantity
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


@dataclass(frozen=True)
class ShearSummary:
    """The governing load of one direction, in model units."""

    name: str
    b: float
    d: float
    Vu: float
    phi_Vc: float
    phi_Vs: float
    required_Av_s: float
    capacity_design: DesignShear | None


class Shear:
    def __init__(
        self, strength: Strength, rules: ShearRules, ties: Ties, loads: LoadArrays
    ) -> None:
        self.strength, self.rules, self.ties, self.loads = strength, rules, ties, loads
        self.directions: list[Direction] = []
        self.skipped: list[Check] = []
        member, shape = strength.column.member, strength.shape
        self._lu = {axis: member.length(axis) if member else math.nan for axis in "xy"}
        self._circular = isinstance(shape, Circle) and not shape.inner_radius
        shears = {axis: loads.shear(axis, self._lu[axis]) for axis in "xy"}
        capacity = {axis: self._capacity_design(axis) for axis in "xy"}
        if self._circular:
            x, y = shears.values()
            resultant = np.where(np.isnan(x), y, np.where(np.isnan(y), x, np.hypot(x, y)))
            larger = max(capacity.values(), key=lambda shear: shear.value if shear else 0)
            self._add("V", "x", resultant, larger)
        else:
            for axis in "yx":
                self._add(SHEAR_OF[axis], axis, shears[axis], capacity[axis])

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
                return design_shear(self.strength, self.loads, axis, rule, self._lu[axis])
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

    def _add(self, name: str, axis: str, shear: Array, capacity: DesignShear | None) -> None:
        strength, eq, column = self.strength, self.strength.eq, self.strength.column
        title, web = Message("Shear {shear}", shear=name), self._web(name, axis)
        if web is None:
            reason = Message("Give the web's b and d in the Member view.")
            self.skipped.append(not_checked(f"shear_{name}", title, reason))
            return
        unknown = np.isnan(shear)
        if unknown.any() or not unknown.size:
            reason = Message(
                "Loads with no shear: {count}. Give it, or both end moments and the clear height.",
                count=int(unknown.sum()),
            )
            self.skipped.append(not_checked(f"shear_{name}_loads", title, reason))
            if unknown.all() and capacity is None:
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

    def _tied(self, direction: Direction, cage: Cage, spacing: float) -> ShearFacts:
        Av = cage.legs(direction.legs_along) * cage.size.area
        return replace(direction.facts, Av_s=Av / spacing / self.strength.eq.length)

    def _Vc(self, facts: ShearFacts, with_concrete: bool) -> Any:
        return self.rules.concrete(facts).value * with_concrete

    def _resistance(self, facts: ShearFacts, Vc: Any) -> Any:
        return self.rules.phi * (Vc + facts.Av_s * facts.fyt * facts.d)

    def _of_row(self, facts: ShearFacts, row: Any) -> ShearFacts:
        return replace(facts, Nu=float(facts.Nu[row]), Vu=float(facts.Vu[row]))

    def _load_name(self, row: Any) -> str:
        return self.loads.loads[int(row) % len(self.loads)].label

    def spacing_checks(self, cage: Cage, spacing: float, with_concrete: bool) -> Iterator[Check]:
        """The checks that closer ties can satisfy."""
        used = []
        for direction in self.directions:
            facts = self._tied(direction, cage, spacing)
            Vc = self._Vc(facts, with_concrete)
            resistance = self._resistance(facts, Vc)
            used.append((facts.Vu / resistance, direction.analysis_shear / resistance))
            yield self._strength_check(direction, facts, used[-1][0].argmax(), with_concrete)
            yield from self._least_ties(direction, facts, Vc, spacing, with_concrete)
        if len(used) == 2 and self.rules.biaxial_clause:
            yield from self._biaxial_check(used, self.rules.biaxial_clause, with_concrete)

    def _compare(
        self,
        key: str,
        name: Message,
        with_concrete: bool,
        symbol: str,
        demand: float,
        bound: Expression,
        kind: Kind,
        **options: Any,
    ) -> Check:
        if not with_concrete:
            key, name = f"{key}_ends", Message("{check}, with Vc = 0", check=name)
        return compare(key, name, symbol, demand, bound, kind, self.strength.eq, **options)

    def _strength_check(
        self, direction: Direction, facts: ShearFacts, row: Any, with_concrete: bool
    ) -> Check:
        one, eq = self._of_row(facts, row), facts.eq
        concrete, steel = self.rules.concrete(one), self.rules.steel_clause
        template, clause = "{phi}·{Av_s}·{fyt}·{d}", steel
        if with_concrete:
            template = f"{{phi}}·({concrete.template} + {{Av_s}}·{{fyt}}·{{d}})"
            numbers = ", ".join(dict.fromkeys([concrete.clause.number, steel.number]))
            clause = Clause(numbers, weakest(concrete.clause.standing, steel.standing))
        value = self._resistance(one, concrete.value * with_concrete)
        bound = Expression(value, template, dict(concrete.values) | {"phi": self.rules.phi}, clause)
        source = under_load(self._load_name(row))
        if direction.capacity_design and one.Vu > direction.analysis_shear[row]:
            working = direction.capacity_design.working
            source = Message(
                "Vu = {symbols} = {numbers} ({clause})",
                symbols=working.symbols(),
                numbers=working.numbers(),
                clause=working.clause.number,
            )
        note = Message(
            "{source}; b = {b}, d = {d}",
            source=source,
            b=Quantity(one.bw * eq.length, Kind.LENGTH),
            d=Quantity(one.d * eq.length, Kind.LENGTH),
        )
        key, name = f"shear_{direction.name}", Message("Shear {shear}", shear=direction.name)
        Vu = one.Vu * eq.force
        return self._compare(key, name, with_concrete, "Vu", Vu, bound, Kind.FORCE, note=note)

    def _least_ties(
        self,
        direction: Direction,
        facts: ShearFacts,
        Vc: Array,
        spacing: float,
        with_concrete: bool,
    ) -> Iterator[Check]:
        rules, shear = self.rules, direction.name

        def needed(share: float) -> bool:
            return share < 0 or bool((facts.Vu > share * rules.phi * Vc).any())

        if needed(rules.steel_needed_above):
            name = Message("Least shear steel for {shear}", shear=shear)
            provided = "Av/s", facts.Av_s * facts.eq.length, rules.least_steel(facts)
            key, kind = f"shear_steel_{shear}", Kind.AREA_PER_LENGTH
            yield self._compare(key, name, with_concrete, *provided, kind, is_upper=False)
        if needed(rules.spacing_needed_above):
            row = np.argmin(rules.greatest_spacing(facts, Vc).value)
            bound = rules.greatest_spacing(self._of_row(facts, row), Vc[row])
            key, name = f"shear_spacing_{shear}", Message("Tie spacing for {shear}", shear=shear)
            yield self._compare(key, name, with_concrete, "s", spacing, bound, Kind.LENGTH)

    def _biaxial_check(
        self, used: list[tuple[Array, Array]], clause: Clause, with_concrete: bool
    ) -> Iterator[Check]:
        """A capacity shear acts in one direction at a time, with the other's analysis shear."""
        (design_x, analysis_x), (design_y, analysis_y) = used
        x, y = np.array([design_x, analysis_x]), np.array([analysis_y, design_y])
        sums = np.where((x > 0.5) & (y > 0.5), x + y, 0).max(axis=0)
        if sums.any():
            bound = Expression(1.5, "1.5", {}, clause)
            working = "Vux/φVnx + Vuy/φVny", float(sums.max()), bound, Kind.NUMBER
            note = under_load(self._load_name(sums.argmax()))
            name = Message("Biaxial shear")
            yield self._compare("biaxial_shear", name, with_concrete, *working, note=note)

    def section_checks(self, cage: Cage, spacing: float) -> Iterator[Check]:
        """The limit on Vu that no amount of ties can raise."""
        for direction in self.directions:
            facts = self._tied(direction, cage, spacing)
            Vc = self._Vc(facts, not self.drops_concrete)
            row = np.argmax(facts.Vu / self.rules.section_limit(facts, Vc).value)
            one = self._of_row(facts, row)
            bound = self.rules.section_limit(one, float(Vc[row]))
            name = Message("Section limit on {shear}", shear=direction.name)
            key, note = f"shear_limit_{direction.name}", under_load(self._load_name(row))
            Vu = one.Vu * facts.eq.force
            yield compare(key, name, "Vu", Vu, bound, Kind.FORCE, facts.eq, note=note)

    def summaries(self, cage: Cage, spacing: float) -> Iterator[ShearSummary]:
        phi, eq = self.rules.phi, self.strength.eq
        for direction in self.directions:
            facts = self._tied(direction, cage, spacing)
            Vc = self._Vc(facts, not self.drops_concrete)
            row = np.argmax(facts.Vu / self._resistance(facts, Vc))
            needed = max(float((facts.Vu / phi - Vc).max()), 0) / (facts.fyt * facts.d)
            yield ShearSummary(
                name=direction.name,
                b=facts.bw * eq.length,
                d=facts.d * eq.length,
                Vu=float(facts.Vu[row]) * eq.force,
                phi_Vc=phi * float(Vc[row]) * eq.force,
                phi_Vs=self._resistance(facts, 0) * eq.force,
                required_Av_s=needed * eq.length,
                capacity_design=direction.capacity_design,
            )
