"""The shear checks of a given cage and spacing, for all loads at once."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from diin_core.checks.member.cage import Cage
from diin_core.checks.member.frame import DesignShear
from diin_core.checks.member.shear_demand import Direction, ShearDemand
from diin_core.checks.records import Check, compare, under_load
from diin_core.codes.clause import Clause, Expression, weakest
from diin_core.codes.edition import ShearFacts
from diin_core.mechanics.arrays import Array
from diin_core.messages import Message, Quantity
from diin_core.units import Kind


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
    def __init__(self, demand: ShearDemand) -> None:
        self.demand, self.rules, self.eq = demand, demand.rules, demand.strength.eq

    def _tied(self, direction: Direction, cage: Cage, spacing: float) -> ShearFacts:
        Av = cage.legs(direction.legs_along) * cage.size.area
        return replace(direction.facts, Av_s=Av / spacing / self.eq.length)

    def _Vc(self, facts: ShearFacts, with_concrete: bool) -> Any:
        return self.rules.concrete(facts).value * with_concrete

    def _resistance(self, facts: ShearFacts, Vc: Any) -> Any:
        return self.rules.phi * (Vc + facts.Av_s * facts.fyt * facts.d)

    def _of_row(self, facts: ShearFacts, row: Any) -> ShearFacts:
        return replace(facts, Nu=float(facts.Nu[row]), Vu=float(facts.Vu[row]))

    def _load_name(self, row: Any) -> str:
        return self.demand.loads.loads[int(row) % len(self.demand.loads)].label

    def spacing_checks(self, cage: Cage, spacing: float, with_concrete: bool) -> Iterator[Check]:
        """The checks that closer ties can satisfy."""
        used = []
        for direction in self.demand.directions:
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
        return compare(key, name, symbol, demand, bound, kind, self.eq, **options)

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
        for direction in self.demand.directions:
            facts = self._tied(direction, cage, spacing)
            Vc = self._Vc(facts, not self.demand.drops_concrete)
            row = np.argmax(facts.Vu / self.rules.section_limit(facts, Vc).value)
            one = self._of_row(facts, row)
            bound = self.rules.section_limit(one, float(Vc[row]))
            name = Message("Section limit on {shear}", shear=direction.name)
            key, note = f"shear_limit_{direction.name}", under_load(self._load_name(row))
            Vu = one.Vu * facts.eq.force
            yield compare(key, name, "Vu", Vu, bound, Kind.FORCE, facts.eq, note=note)

    def summaries(self, cage: Cage, spacing: float) -> Iterator[ShearSummary]:
        phi, eq = self.rules.phi, self.eq
        for direction in self.demand.directions:
            facts = self._tied(direction, cage, spacing)
            Vc = self._Vc(facts, not self.demand.drops_concrete)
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
