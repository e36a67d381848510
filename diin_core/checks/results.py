"""Runs every check on a column, and on a project."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from diin_core.checks.cautions import Caution, cautions
from diin_core.checks.combinations import factored_loads
from diin_core.checks.efficiency import Efficiency
from diin_core.checks.limits import section_checks
from diin_core.checks.member.frame import frame_checks
from diin_core.checks.member.slenderness import minor_axis_checks
from diin_core.checks.member.ties import Schedule, TieDesigner
from diin_core.checks.records import Check, Status, not_checked, under_load, unknown_rule
from diin_core.checks.section.strength import Strength
from diin_core.codes.clause import Expression
from diin_core.messages import InputError, Message
from diin_core.model.project import Column, Project
from diin_core.units import Kind

Progress = Callable[[float], None]


def no_progress(_share: float) -> None:
    """For callers that do not watch."""


@dataclass(frozen=True)
class MemberResult:
    """The loads that share a member name."""

    name: str
    governing: int
    ratio: float


@dataclass(frozen=True, eq=False)
class ColumnResult:
    strength: Strength
    efficiency: Efficiency
    schedule: Schedule | None
    checks: tuple[Check, ...]  # strength comes first
    cautions: tuple[Caution, ...]

    @property
    def column(self) -> Column:
        return self.strength.column

    @property
    def ratio(self) -> float | None:
        return self.checks[0].demand

    def having(self, status: Status) -> list[Check]:
        return [check for check in self.checks if check.status is status]

    @property
    def status(self) -> Status:
        """With no loads there is nothing to pass."""
        return Status.FAIL if self.having(Status.FAIL) else self.checks[0].status

    @cached_property
    def members(self) -> tuple[MemberResult, ...]:
        ratios = self.efficiency.ratio
        worst: dict[str, int] = {}
        for row in self.efficiency.worst_first().tolist():
            worst.setdefault(self.efficiency.loads[row].member, row)
        return tuple(
            MemberResult(name, row, float(ratios[row])) for name, row in sorted(worst.items())
        )

    def member_status(self, member: MemberResult) -> Status:
        """Checks other than strength are made once for all of a column's members."""
        others_fail = any(check.status is Status.FAIL for check in self.checks[1:])
        return Status.FAIL if others_fail else Status.of_ratio(member.ratio)


def _strength_check(efficiency: Efficiency) -> Check:
    name, clause, worst = (
        Message("Axial force and bending"),
        efficiency.strength.clause,
        efficiency.governing,
    )
    if worst is None:
        return not_checked("strength", name, Message("Add a load."), clause)
    ratio, note = float(efficiency.ratio[worst]), under_load(efficiency.loads[worst].label)
    if math.isnan(ratio):
        note = Message("{load}: the solver did not converge", load=note)
    elif math.isinf(ratio):
        note = Message("{load}: unstable", load=note)
    working, status = Expression(1, "1", {}, clause), Status.of_ratio(ratio)
    return Check(
        "strength", name, clause, status, "Su/φSn", True, working, ratio, 1.0, Kind.RATIO, note
    )


def _member_checks(efficiency: Efficiency, schedule: Schedule | None) -> Iterator[Check]:
    strength = efficiency.strength
    slenderness, ties = Message("Slenderness"), Message("Shear and ties")
    if strength.edition.member is None:
        yield unknown_rule("slenderness", slenderness)
        yield unknown_rule("ties", ties)
        return
    if strength.column.member is None:
        yield not_checked(
            "slenderness", slenderness, Message("Give the clear height in the Member view.")
        )
    elif len(efficiency):
        for effects in efficiency.slenderness.values():
            yield from effects.checks()
        yield from minor_axis_checks(*efficiency.slenderness.values())
    if schedule is None:
        yield not_checked("ties", ties, Message("Switch them on in the Member view."))
    else:
        yield from schedule.checks
        if strength.column.is_wall:
            yield unknown_rule("wall_ties", Message("Web steel and boundary elements"))
    yield from frame_checks(strength, efficiency.arrays)


def check_column(project: Project, column: Column) -> ColumnResult:
    """An InputError's path starts at the column, or at the project's `phi`."""
    strength = Strength(project, column)
    efficiency = Efficiency(strength, factored_loads(project, column))
    rules, schedule = strength.edition.member, None
    if rules and column.ties:
        schedule = TieDesigner(strength, rules, column.ties, efficiency.arrays).schedule()
    checks = (
        _strength_check(efficiency),
        *section_checks(strength),
        *_member_checks(efficiency, schedule),
    )
    return ColumnResult(
        strength, efficiency, schedule, _with_unique_keys(checks), tuple(cautions(efficiency))
    )


def _with_unique_keys(checks: Sequence[Check]) -> tuple[Check, ...]:
    seen: dict[str, int] = {}
    keyed = []
    for check in checks:
        seen[check.key] = count = seen.get(check.key, 0) + 1
        keyed.append(check if count == 1 else replace(check, key=f"{check.key}_{count}"))
    return tuple(keyed)


def located(error: InputError, project: Project, index: int) -> InputError:
    """An error from one column's checks, with its path from the top of the project."""
    if error.path[:1] != ("phi",):
        error.within("columns", index)
    return error.shown_in(project.display)


def check_each(
    project: Project, earlier: Sequence[object] = (), progress: Progress = no_progress
) -> Iterator[ColumnResult | InputError]:
    """Each column's result or error. Results in `earlier` that still hold are used again."""
    known = {
        id(result.column): result
        for result in earlier
        if isinstance(result, ColumnResult) and result.strength.project.basis == project.basis
    }
    for index, column in enumerate(project.columns):
        progress(index / len(project.columns))
        try:
            yield known.get(id(column)) or check_column(project, column)
        except InputError as error:
            yield located(error, project, index)


def check_project(project: Project) -> tuple[ColumnResult, ...]:
    """Checks every column. Raises InputError for the first that cannot be built."""
    return check_all(project, (), no_progress)


def check_all(
    project: Project, earlier: Sequence[object], progress: Progress
) -> tuple[ColumnResult, ...]:
    results = []
    for result in check_each(project, earlier, progress):
        if isinstance(result, InputError):
            raise result
        results.append(result)
    return tuple(results)
