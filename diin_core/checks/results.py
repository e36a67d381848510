"""Runs every check on a column, and on a project."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from diin_core.checks.cautions import Caution, cautions
from diin_core.checks.combinations import factored_loads
from diin_core.checks.records import Check, Status
from diin_core.checks.review import Review, review
from diin_core.checks.section.strength import Strength
from diin_core.codes.conditions import DUCTILE
from diin_core.codes.topics import Part
from diin_core.messages import InputError
from diin_core.model.project import Column, Project

Progress = Callable[[float], None]


def no_progress(_share: float) -> None:
    """For callers that do not watch."""


@dataclass(frozen=True)
class MemberResult:
    """The loads that share a member name."""

    name: str
    governing: int
    ratio: float


def _status(strength: Status, others: Sequence[Check]) -> Status:
    if strength is Status.FAIL or any(check.status is Status.FAIL for check in others):
        return Status.FAIL
    return Status.NOT_CHECKED if any(check.withholds_pass for check in others) else strength


@dataclass(frozen=True, eq=False)
class ColumnResult(Review):
    cautions: tuple[Caution, ...] = ()

    @property
    def strength(self) -> Strength:
        return self.situation.strength

    @property
    def column(self) -> Column:
        return self.strength.column

    @property
    def ratio(self) -> float | None:
        return self.checks[0].demand

    @property
    def not_asked(self) -> list[Part]:
        """Only a ductile frame's joints must be checked."""
        has_joints = self.column.ductility in DUCTILE.levels and self.situation.rules.has(
            Part.JOINTS
        )
        return [p for p in Part if p not in self.parts and (p is not Part.JOINTS or has_joints)]

    def having(self, status: Status) -> list[Check]:
        return [check for check in self.checks if check.status is status]

    @property
    def status(self) -> Status:
        return _status(self.checks[0].status, self.checks[1:])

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
        return _status(Status.of_ratio(member.ratio), self.checks[1:])


def check_column(project: Project, column: Column) -> ColumnResult:
    """An InputError's path starts at the column, or at the project's `phi`."""
    found = review(Strength(project, column), factored_loads(project, column))
    return ColumnResult(**vars(found), cautions=tuple(cautions(found)))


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
