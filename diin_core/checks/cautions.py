"""Input that is allowed but is probably a slip."""

from collections.abc import Iterator
from dataclasses import dataclass

from diin_core.checks.efficiency import Efficiency
from diin_core.checks.limits import section_facts
from diin_core.messages import FieldPath, Message, Quantity
from diin_core.model.loads import CASE_KINDS
from diin_core.units import Kind

# In MPa: what concrete and steel are made to, with a wide margin.
_USUAL = {"fc": (8, 130), "fy": (200, 900), "Es": (150_000, 250_000), "Ec": (5000, 70_000)}


@dataclass(frozen=True)
class Caution:
    message: Message
    path: FieldPath


def cautions(efficiency: Efficiency) -> Iterator[Caution]:
    strength = efficiency.strength
    column, shape = strength.column, strength.shape
    stresses: dict[FieldPath, float | None] = {(name,): getattr(column, name) for name in _USUAL}
    stresses["ties", "fyt"] = column.ties.fyt if column.ties else None
    for path, value in stresses.items():
        low, high = _USUAL.get(str(path[-1]), _USUAL["fy"])
        if value is not None and not low <= value <= high:
            yield _unusual(
                str(path[-1]).replace("fc", "f'c"), Quantity(value, Kind.STRESS, exact=True), path
            )
    least = min(shape.width, shape.depth)
    if not 90 <= least <= (3000 if shape.is_rectangle else 30_000):
        yield _unusual(
            Message("Least side"), Quantity(least, Kind.LENGTH, exact=True), ("section",)
        )
    if column.member and not 500 <= column.member.lu <= 60_000:
        yield _unusual("lu", Quantity(column.member.lu, Kind.LENGTH, exact=True), ("member", "lu"))
    P = efficiency.arrays.P
    if (P < 0).any() and not (P > 0).any():
        yield Caution(
            Message("Every load is in tension. Check the sign of compression."), ("loads",)
        )
    if column.transverse == "spiral" and not section_facts(strength).round_core:
        message = Message("A spiral needs bars on a circle. Check that its higher φ is earned.")
        yield Caution(message, ("transverse",))
    if strength.factors != strength.code_factors:
        yield Caution(Message("The strength factors are not the code's own."), ("phi",))
    x = efficiency.slenderness.get("x")
    if x and x.member.ei == "with-steel" and not x.rules.allows_steel_in_EI:
        message = Message("This code has no EI with steel, so 0.4·Ec·Ig is used.")
        yield Caution(message, ("member", "ei"))
    for kind in dict.fromkeys(case.kind for case in column.cases):
        rows = strength.project.combinations
        if rows and not any(getattr(row, kind) for row in rows):
            message = Message(
                "No combination uses the cases of kind “{kind}”.", kind=Message(CASE_KINDS[kind])
            )
            yield Caution(message, ("cases",))


def _unusual(name: Message | str, value: Quantity, path: FieldPath) -> Caution:
    return Caution(
        Message("{name} = {value} is unusual. Check its unit.", name=name, value=value), path
    )
