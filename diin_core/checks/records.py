"""A code check as one record, the same for the window, the command line and the reports."""

import math
from dataclasses import dataclass
from enum import Enum

from diin_core.codes.clause import Clause, D, Equations, Expression
from diin_core.i18n import N_
from diin_core.messages import Message
from diin_core.units import Kind

# Rounding must not fail a value that sits exactly on its limit.
TOLERANCE = 1e-9


class Status(Enum):
    PASS = "pass", "✔", N_("PASS")
    FAIL = "fail", "✘", N_("FAIL")
    NOT_CHECKED = "not checked", "○", N_("NOT CHECKED")

    def __init__(self, key: str, mark: str, label: str) -> None:
        self.key, self.mark, self.label = key, mark, label

    @staticmethod
    def of_ratio(ratio: float) -> "Status":
        """An unsolved ratio, NaN, fails."""
        return Status.PASS if ratio <= 1 + TOLERANCE else Status.FAIL


@dataclass(frozen=True)
class Check:
    """`demand` is the column's value and `limit` the code's, both in model units."""

    key: str
    name: Message
    clause: Clause
    status: Status
    symbol: str = ""
    is_upper: bool = True
    working: Expression | None = None
    demand: float | None = None
    limit: float | None = None
    kind: Kind = Kind.NUMBER
    note: Message | None = None

    @property
    def relation(self) -> str:
        return "" if self.limit is None else "≤" if self.is_upper else "≥"

    @property
    def formula(self) -> str:
        return f"{self.symbol} {self.relation} {self.working.symbols()}" if self.working else ""

    @property
    def values(self) -> str:
        """The formula's right side with its numbers, in the units of the equations."""
        if self.working is None or "{" not in self.working.template:
            return ""
        return self.working.numbers()


def compare(
    key: str,
    name: Message,
    symbol: str,
    demand: float,
    bound: Expression,
    kind: Kind,
    eq: Equations,
    *,
    is_upper: bool = True,
    note: Message | None = None,
) -> Check:
    """Holds `demand`, in model units, against a bound in the units of `eq`."""
    if bound.clause.standing is D:
        return unknown_rule(key, name, bound.clause)
    if not bound.is_known or math.isnan(demand):
        reason = Message("Needs the clear height, or a plainer section and bar layout.")
        return not_checked(key, name, reason, bound.clause)
    limit = float(bound.value) * eq.factor(kind)
    margin = limit - demand if is_upper else demand - limit
    status = Status.PASS if margin >= -TOLERANCE * abs(limit) else Status.FAIL
    return Check(
        key, name, bound.clause, status, symbol, is_upper, bound, demand, limit, kind, note
    )


def not_checked(key: str, name: Message, reason: Message, clause: Clause | None = None) -> Check:
    return Check(key, name, clause or Clause(""), Status.NOT_CHECKED, note=reason)


def unknown_rule(key: str, name: Message, clause: Clause | None = None) -> Check:
    reason = Message("The program does not cover this rule. Check it against the code.")
    return not_checked(key, name, reason, clause or Clause("", D))


def under_load(name: str) -> Message:
    return Message("load {name}", name=name)
