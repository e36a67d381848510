"""Checks the user's ties, and proposes whatever was left out."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from diin_core.checks.forces import LoadArrays
from diin_core.checks.limits import against, section_facts
from diin_core.checks.member.cage import Cage, Core
from diin_core.checks.member.shear import Shear, ShearSummary
from diin_core.checks.member.shear_demand import ShearDemand, outer_layer
from diin_core.checks.records import Check, Status
from diin_core.checks.section.strength import Strength
from diin_core.codes.edition import MemberRules
from diin_core.codes.limits import Limit, Measure, TieFacts
from diin_core.mechanics.bars import BarSize, bar_tables
from diin_core.messages import InputError, Message
from diin_core.model.layouts import bar_size
from diin_core.model.member import Ties
from diin_core.units import Kind

_MIDDLE = {Measure.SPACING, Measure.WIDEST_GAP, Measure.SPIRAL_RATIO}
_ENDS = {
    Measure.END_SPACING,
    Measure.END_SPIRAL_RATIO,
    Measure.CONFINEMENT_X,
    Measure.CONFINEMENT_Y,
}
_SUPPORT = {Measure.HELD_SPACING, Measure.FREE_BARS, Measure.FREE_CLEARANCE}
# In mm. Below these spacings a proposal tries more legs or a heavier tie first.
_ROOMY_TIES, _ROOMY_SPIRAL = 75, 40


@dataclass(frozen=True)
class Schedule:
    cage: Cage
    spiral: bool
    spacing: float
    end_spacing: float
    end_length: float | None  # None where the spacing is the same throughout
    height: float | None
    # The checks that stop a proposed spacing from being wider.
    spacing_rule: Check | None
    end_rule: Check | None
    is_proposed: bool
    shears: tuple[ShearSummary, ...]
    checks: tuple[Check, ...]

    @property
    def failures(self) -> int:
        return sum(check.status is Status.FAIL for check in self.checks)


def tie_sizes(table: str) -> list[BarSize]:
    """The sizes that a proposal may use."""
    return [size for size in bar_tables()[table].values() if 9.5 <= size.diameter <= 16]


def _first_failure(checks: Iterable[Check]) -> Check | None:
    return next((check for check in checks if check.status is Status.FAIL), None)


class TieDesigner:
    def __init__(
        self, strength: Strength, rules: MemberRules, ties: Ties, loads: LoadArrays
    ) -> None:
        self.strength, self.rules, self.ties, self.loads = strength, rules, ties, loads
        self.section_facts = section_facts(strength)
        shape, member = strength.shape, strength.column.member
        self.core = Core(shape, strength.bars, self.section_facts.round_core)
        self.height = max(member.length("x"), member.length("y")) if member else math.nan
        webs = [web.b for web in (ties.web_x, ties.web_y) if web]
        self.least_side = strength.column.section.least_thickness or min(webs, default=math.nan)
        if shape.is_rectangle:
            self.least_side = min(shape.width, shape.depth)
        self._validate()
        self.demand = ShearDemand(strength, rules.shear, ties, loads)
        self.shear = Shear(self.demand)

    def _validate(self) -> None:
        ties, core = self.ties, self.core
        for direction in "xy":
            legs = getattr(ties, f"legs_{direction}")
            most = 2 if core.is_round else 2 * core.most_legs(direction) - 2 if core.faces else 100
            if legs and legs > most:
                message = Message("These bars allow at most {limit} legs.", limit=most)
                raise InputError(message, "ties", f"legs_{direction}")
        if ties.cover and ties.cover >= core.bar_cover:
            message = Message(
                "This cover leaves no room for the ties. Reduce it, or move the bars."
            )
            raise InputError(message, "ties", "cover")
        if math.isnan(self.least_side) and ties.spacing is None:
            message = Message("For a polygon, give the spacing, or the web's b and d.")
            raise InputError(message, "ties", "spacing")

    def limits(self, cage: Cage) -> list[Limit]:
        strength, column, eq = self.strength, self.strength.column, self.strength.eq
        if column.is_wall:
            return []
        lengths = {
            "dbt": cage.size.diameter,
            "bmin": self.least_side,
            "bmax": max(strength.shape.width, strength.shape.depth),
            "d": min(outer_layer(strength, axis)[0] for axis in "xy"),
            "lu": self.height,
            "core_b": cage.sides[0],
            "core_h": cage.sides[1],
            "hx": float(cage.held_gaps().max()),
        }
        known: dict[str, Any] = {**vars(self.section_facts)}
        known |= {k: eq.of(v, Kind.LENGTH) for k, v in lengths.items()}
        P = self.loads.P
        facts = TieFacts(
            **known,
            fyt=eq.of(self.ties.fyt or column.fy, Kind.STRESS),
            Ach=eq.of(cage.core_area, Kind.AREA),
            nl=cage.held_count,
            Pu=P.max(initial=0) / eq.force,
            Pu_seismic=P[:, self.loads.seismic()].max(initial=0) / eq.force,
            ground_floor=bool(column.member and column.member.ground_floor),
            exposure=self.ties.exposure,
            group=strength.project.options.group,
        )
        return [limit for rule in self.rules.tie_limits for limit in rule(facts)]

    def _against(
        self, limits: list[Limit], wanted: set[Measure], measured: dict[Measure, float]
    ) -> Iterator[Check]:
        return against((x for x in limits if x.measure in wanted), measured, self.strength)

    def _zone_checks(
        self, cage: Cage, limits: list[Limit], spacing: float, at_ends: bool
    ) -> Iterator[Check]:
        area = cage.size.area
        circular = 4 * area / (cage.sides[0] * spacing) if self.core.is_round else math.nan
        measured = {
            Measure.SPACING: spacing,
            Measure.END_SPACING: spacing,
            Measure.WIDEST_GAP: spacing - cage.size.diameter,
            Measure.SPIRAL_RATIO: circular,
            Measure.END_SPIRAL_RATIO: circular,
            Measure.CONFINEMENT_X: cage.legs_x * area / spacing,
            Measure.CONFINEMENT_Y: cage.legs_y * area / spacing,
        }
        yield from self._against(limits, _ENDS if at_ends else _MIDDLE, measured)
        if not at_ends or self.demand.drops_concrete:
            yield from self.shear.spacing_checks(cage, spacing, with_concrete=not at_ends)

    def _widest(self, checks: Callable[[float], Iterable[Check]]) -> tuple[float, Check | None]:
        """The widest round spacing that passes, and the check that fails one step beyond it."""
        eq = self.strength.eq
        step = (eq.mm(5, 0.25) if self.section_facts.spiral else eq.mm(10, 0.5)) * eq.length
        spacings = (step * np.arange(math.ceil(25 / step), 600 // step + 1)).tolist()
        too_wide = bisect_left(spacings, True, key=lambda s: _first_failure(checks(s)) is not None)
        rule = _first_failure(checks(spacings[too_wide])) if too_wide < len(spacings) else None
        return spacings[max(too_wide - 1, 0)], rule

    def _end_length(self, limits: list[Limit]) -> float | None:
        eq = self.strength.eq
        bounds = [x.bound for x in limits if x.measure is Measure.END_LENGTH and x.bound.is_known]
        if self.ties.end_length or not bounds:
            return self.ties.end_length
        step = eq.mm(50, 1)
        return float(
            math.ceil(max(bound.value for bound in bounds) / step - 1e-9) * step * eq.length
        )

    def _schedule(self, cage: Cage) -> Schedule:
        ties, limits = self.ties, self.limits(cage)
        spacing, rule = ties.spacing, None
        if spacing is None:
            spacing, rule = self._widest(lambda s: self._zone_checks(cage, limits, s, False))
        end_spacing, end_rule = ties.end_spacing, None
        if end_spacing is None:
            end_spacing, end_rule = self._widest(lambda s: self._zone_checks(cage, limits, s, True))
            if end_spacing > spacing:
                end_spacing, end_rule = spacing, rule
        end_length = self._end_length(limits)
        has_middle = end_length is not None and not 2 * end_length >= self.height
        if not has_middle and (ties.spacing is None or end_length is not None):
            spacing, rule = (end_spacing, end_rule) if end_spacing < spacing else (spacing, rule)
        elif end_length is None:
            # With no end zone to put closer ties in, the typed spacing has to serve throughout.
            end_spacing, end_rule = max(spacing, end_spacing), None
        closest, widest = sorted((spacing, end_spacing))
        checks = (
            *self._fixed_checks(cage, limits, closest, end_length),
            *self._zone_checks(cage, limits, widest, False),
            *self._zone_checks(cage, limits, end_spacing, True),
            *self.shear.section_checks(cage, end_spacing),
            *self.demand.skipped,
        )
        return Schedule(
            cage=cage,
            spiral=self.section_facts.spiral,
            spacing=spacing,
            end_spacing=end_spacing,
            end_length=end_length if has_middle and spacing != end_spacing else None,
            height=None if math.isnan(self.height) else self.height,
            spacing_rule=rule,
            end_rule=end_rule,
            is_proposed=None in (ties.size, ties.spacing) or end_rule is not None,
            shears=tuple(
                self.shear.summaries(cage, end_spacing if self.demand.drops_concrete else widest)
            ),
            checks=checks,
        )

    def _fixed_checks(
        self, cage: Cage, limits: list[Limit], closest: float, end_length: float | None
    ) -> Iterator[Check]:
        shape = self.strength.shape
        measured = cage.support() | {
            Measure.LEAST_SIDE: self.least_side,
            Measure.GROSS_AREA: shape.area,
            Measure.HEIGHT_RATIO: self.height / self.least_side,
            Measure.COVER: min(
                self.core.bar_cover - cage.size.diameter, self.ties.cover or math.inf
            ),
            Measure.TIE_DIAMETER: cage.size.diameter,
            Measure.TIE_AREA: cage.size.area,
            Measure.END_LENGTH: end_length or math.nan,
            Measure.CLOSEST_SPACING: closest,
            Measure.CLOSEST_GAP: closest - cage.size.diameter,
        }
        if shape.is_rectangle or self.core.is_round:
            measured[Measure.SIDE_RATIO] = max(shape.width / shape.depth, shape.depth / shape.width)
        return self._against(limits, set(Measure) - _MIDDLE - _ENDS, measured)

    def _cages(self) -> Iterator[Cage]:
        """From the lightest: the fewest legs that hold the bars, more legs, then a larger size."""
        ties, table = self.ties, self.strength.column.bars.table
        sizes = (
            tie_sizes(table) if ties.size is None else [bar_size(table, ties.size, "ties", "size")]
        )
        most_x, most_y = (self.core.most_legs(direction) for direction in "xy")

        def cage(size: BarSize, legs_x: int, legs_y: int) -> Cage:
            x, y = ties.legs_x or min(legs_x, most_x), ties.legs_y or min(legs_y, most_y)
            return Cage(self.core, size, x, y, ties.cover)

        def holds_bars(legs_x: int, legs_y: int) -> bool:
            trial = cage(sizes[0], legs_x, legs_y)
            return not _first_failure(self._against(self.limits(trial), _SUPPORT, trial.support()))

        least_x = 2 + bisect_left(range(2, most_x), True, key=lambda n: holds_bars(n, most_y))
        least_y = 2 + bisect_left(range(2, most_y), True, key=lambda n: holds_bars(most_x, n))
        for size in sizes:
            yield from dict.fromkeys(cage(size, least_x + n, least_y + n) for n in range(4))

    def schedule(self) -> Schedule:
        roomy = _ROOMY_SPIRAL if self.section_facts.spiral else _ROOMY_TIES
        tried = []
        for cage in self._cages():
            tried.append(self._schedule(cage))
            if not tried[-1].failures and tried[-1].end_spacing >= roomy:
                break
        return min(tried, key=lambda found: (found.failures, -min(found.end_spacing, roomy)))
