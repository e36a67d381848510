"""From service cases to factored loads."""

from collections.abc import Container, Iterator, Sequence
from itertools import product

from diin_core.codes import EDITIONS
from diin_core.messages import InputError, Message
from diin_core.model.loads import (
    CASE_KINDS,
    LATERAL_KINDS,
    MOST_LOADS,
    Combination,
    Load,
    ServiceCase,
)
from diin_core.model.project import Column, Project

_LETTERS = {"dead": "D", "live": "L", "wind": "W", "seismic_x": "Ex", "seismic_y": "Ey"}

Terms = Sequence[tuple[float, ServiceCase]]


def code_combinations(project: Project) -> tuple[Combination, ...]:
    rules = EDITIONS[project.code].member
    if rules is None:
        return ()
    rows = rules.combinations.generate(project.options.group, project.options.SDS)
    rounded = ({kind: round(factor, 9) for kind, factor in row.items()} for row in rows)
    return tuple(Combination(name="", **row) for row in rounded)


def factored_loads(project: Project, column: Column) -> tuple[Load, ...]:
    """The typed loads, then every combination of each member's cases."""
    if not column.cases:
        return column.loads
    combinations = project.combinations or code_combinations(project)
    if not combinations:
        message = Message("This code brings no combinations. Type their factors in the table.")
        raise InputError(message, "cases")
    by_member: dict[str, dict[str, list[ServiceCase]]] = {}
    for case in column.cases:
        by_member.setdefault(case.member, {}).setdefault(case.kind, []).append(case)
    loads = list(column.loads)
    for member, cases in by_member.items():
        for load in _combined(member, cases, combinations):
            loads.append(load)
            if len(loads) > MOST_LOADS:
                raise InputError(
                    Message("Give at most {limit} entries.", limit=MOST_LOADS), "cases"
                )
    return tuple(loads)


def _combined(
    member: str, cases: dict[str, list[ServiceCase]], combinations: Sequence[Combination]
) -> Iterator[Load]:
    seen = set()
    for combination in combinations:
        factors = {kind: getattr(combination, kind) for kind in CASE_KINDS if kind in cases}
        factors = {kind: factor for kind, factor in factors.items() if factor}
        lateral = [kind for kind in LATERAL_KINDS if kind in factors]
        if not factors or tuple(factors.items()) in seen:
            continue
        if is_for_absent_action(combination, cases) and _is_covered(factors, combinations):
            continue
        seen.add(tuple(factors.items()))
        gravity = [(factors[k], case) for k in factors if k not in lateral for case in cases[k]]
        for chosen in product(*(cases[kind] for kind in lateral)):
            name = combination.name or _formula(factors)
            alternatives = [case.name for case in chosen if len(cases[case.kind]) > 1]
            if alternatives:
                name += f" ({', '.join(alternatives)})"
            yield _load(name[:200], member, gravity, [(factors[c.kind], c) for c in chosen])


def is_for_absent_action(row: Combination, present: Container[str]) -> bool:
    lateral = [kind for kind in LATERAL_KINDS if getattr(row, kind)]
    return bool(lateral) and not any(kind in present for kind in lateral)


def combination_text(row: Combination) -> str:
    formula = _formula({kind: getattr(row, kind) for kind in CASE_KINDS if getattr(row, kind)})
    return f"{row.name}: {formula}" if row.name else formula


def _is_covered(factors: dict[str, float], combinations: Sequence[Combination]) -> bool:
    """Whether a plain gravity row is at least as heavy."""
    return any(
        not any(getattr(row, kind) for kind in LATERAL_KINDS)
        and all(getattr(row, kind) >= factor for kind, factor in factors.items())
        for row in combinations
    )


def _formula(factors: dict[str, float]) -> str:
    return "".join(f"{factor:+g}{_LETTERS[kind]}" for kind, factor in factors.items()).lstrip("+")


def _total(terms: Terms, field: str) -> float:
    """A missing bottom value is the top one."""
    top = field.removesuffix("_bottom")
    return sum(
        factor * (getattr(case, top) if getattr(case, field) is None else getattr(case, field))
        for factor, case in terms
    )


def _load(name: str, member: str, gravity: Terms, lateral: Terms) -> Load:
    terms = [*gravity, *lateral]
    values = {field: _total(terms, field) for field in ("P", "Mx", "My")}
    for field in ("P_bottom", "Mx_bottom", "My_bottom"):
        if any(getattr(case, field) is not None for _, case in terms):
            values[field] = _total(terms, field)
    for moment in ("Mx", "My"):
        values[f"{moment}_sway"] = _total(lateral, moment)
        values[f"{moment}_sway_bottom"] = _total(lateral, f"{moment}_bottom")
    for shear in ("Vx", "Vy"):
        # A partial sum would understate the shear; the end moments then give it instead.
        if all(getattr(case, shear) is not None for _, case in terms):
            values[shear] = _total(terms, shear)
    seismic = any(case.kind != "wind" for _, case in lateral)
    return Load(name=name, member=member, seismic=seismic, **values)
