"""Hands imported members to a project's columns."""

from collections.abc import Sequence
from dataclasses import replace
from fnmatch import fnmatchcase

from diin_core.model.loads import Load, ServiceCase
from diin_core.model.project import Column, Project


def label_of(member: str) -> str:
    """A member is "storey/label", or its label alone."""
    return member.split("/")[:2][-1]


def _matches(member: str, pattern: str) -> bool:
    pattern = pattern.strip().casefold()
    texts = (member.casefold(), *member.casefold().split("/"))
    return bool(pattern) and any(text == pattern or fnmatchcase(text, pattern) for text in texts)


def owner_of(member: str, columns: Sequence[Column]) -> int | None:
    """The first column whose patterns match, or else the one named as the member or its label."""
    for index, column in enumerate(columns):
        if column.members and any(
            _matches(member, pattern) for pattern in column.members.split(",")
        ):
            return index
    if len(columns) == 1 and not columns[0].members:
        return 0
    names = [column.name.casefold() for column in columns]
    own = (text.casefold() for text in (member, label_of(member)))
    return next((names.index(text) for text in own if text in names), None)


def _distributed(
    project: Project, loads: Sequence[Load], cases: Sequence[ServiceCase], nameless_to: int | None
) -> dict[int | None, tuple[list[Load], list[ServiceCase]]]:
    members = {row.member for row in (*loads, *cases)}
    owners = {member: owner_of(member, project.columns) for member in members}
    if nameless_to is not None:
        owners[""] = nameless_to
    shares: dict[int | None, tuple[list[Load], list[ServiceCase]]] = {
        o: ([], []) for o in (None, *owners.values())
    }
    for load in loads:
        shares[owners[load.member]][0].append(load)
    for case in cases:
        shares[owners[case.member]][1].append(case)
    return shares


def _with_columns(
    project: Project, columns: list[Column], loads: list[Load], cases: list[ServiceCase]
) -> Project:
    """`loads` and `cases` are what no column took."""
    return replace(
        project,
        columns=tuple(columns),
        unassigned_loads=tuple(loads),
        unassigned_cases=tuple(cases),
    )


def with_imported(
    project: Project,
    loads: Sequence[Load],
    cases: Sequence[ServiceCase],
    nameless_to: int | None = None,
) -> Project:
    """A column that is given rows loses its old ones. Rows with no member go to `nameless_to`."""
    shares = _distributed(project, loads, cases, nameless_to)
    columns = [
        replace(column, loads=tuple(shares[i][0]), cases=tuple(shares[i][1]))
        if any(shares.get(i, ()))
        else column
        for i, column in enumerate(project.columns)
    ]
    return _with_columns(project, columns, *shares[None])


def member_rows(project: Project) -> tuple[list[Load], list[ServiceCase]]:
    """Every row that belongs to a member or to no column."""
    loads = [load for column in project.columns for load in column.loads if load.member]
    cases = [case for column in project.columns for case in column.cases if case.member]
    return [*loads, *project.unassigned_loads], [*cases, *project.unassigned_cases]


def reassigned(project: Project) -> Project:
    """Hands all members out again by the present patterns. Typed rows stay where they are."""
    shares = _distributed(project, *member_rows(project), None)
    columns = []
    for index, column in enumerate(project.columns):
        loads, cases = shares.get(index, ([], []))
        typed_loads = [load for load in column.loads if not load.member]
        typed_cases = [case for case in column.cases if not case.member]
        columns.append(replace(column, loads=(*typed_loads, *loads), cases=(*typed_cases, *cases)))
    return _with_columns(project, columns, *shares[None])


def with_column_per_label(project: Project, members: Sequence[str], template: int) -> Project:
    """Adds a copy of one column for each label that no name or pattern claims."""
    model = replace(project.columns[template], members="", loads=(), cases=())
    # A second column stops a lone one from taking everything.
    rivals = (*project.columns, replace(model, name=""))
    labels = dict.fromkeys(
        label_of(member) for member in members if owner_of(member, rivals) is None
    )
    return replace(
        project, columns=(*project.columns, *(replace(model, name=label) for label in labels))
    )
