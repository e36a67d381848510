"""Moment magnification about one axis, for all loads at once."""

import math
from collections.abc import Iterator

import numpy as np

from diin_core.checks.forces import LoadArrays
from diin_core.checks.member.effective_length import end_restraints, k_factor
from diin_core.checks.records import Check, compare, not_checked, under_load
from diin_core.checks.section.strength import Strength
from diin_core.codes.clause import Clause, Expression
from diin_core.codes.edition import SlendernessRules
from diin_core.mechanics.arrays import Array
from diin_core.messages import InputError, Message, Quantity
from diin_core.model.member import (
    Member,
    Restraint,
    SwayByCriticalLoad,
    SwayByIndex,
    SwayByStiffness,
)
from diin_core.units import Kind

Sway = SwayByIndex | SwayByCriticalLoad | SwayByStiffness

_ALWAYS_SHORT = 22  # 34 − 12·M1/M2 at its least


def least_eccentricity(strength: Strength, axis: str) -> float:
    depth = strength.shape.depth if axis == "x" else strength.shape.width
    eq = strength.eq
    return strength.edition.eccentricity.least(eq.of(depth, Kind.LENGTH), eq) * eq.length


def sway_magnifier(sway: Sway) -> float:
    """Infinite when the storey is unstable."""
    if isinstance(sway, SwayByStiffness):
        load = sway.Wu / sway.height
        reserve = sway.R / sway.Q - 1.2 * load
        return 1 + load / reserve if reserve > 0 else math.inf
    used = sway.Q if isinstance(sway, SwayByIndex) else sway.sum_Pu / (0.75 * sway.sum_Pc)
    return 1 / (1 - used) if used < 1 else math.inf


def _larger_end(ends: Array) -> tuple[Array, Array]:
    """M2 with its sign, and M1/M2: positive in single curvature, and 1 with no moment."""
    top_is_larger = np.abs(ends[0]) >= np.abs(ends[1])
    M2, M1 = np.where(top_is_larger, ends, ends[::-1])
    return M2, np.divide(M1, M2, out=np.ones_like(M2), where=M2 != 0)


class Slenderness:
    """`ends` holds the end moments after sway. Along the length, the moment is
    delta·max(|M2|, least) + `added`, for the loads marked `magnified`."""

    def __init__(
        self,
        strength: Strength,
        member: Member,
        rules: SlendernessRules,
        loads: LoadArrays,
        axis: str,
    ) -> None:
        self.strength, self.member, self.rules = strength, member, rules
        self.loads, self.axis = loads, axis
        self.lu = member.length(axis)
        self.P: Array = loads.P.max(axis=0)
        try:
            self._set_lengths(getattr(member, axis) or Restraint())
        except InputError as error:
            raise error.within("member", axis) from None
        self._set_stiffness()
        self._magnify_sway()
        self._magnify_length()

    def _set_lengths(self, restraint: Restraint) -> None:
        self.sway = restraint.sway
        if self.sway and self.sway.TAG[1] not in self.rules.sway_methods:
            raise InputError(Message("This code has no such method. Choose another."), "sway")
        psi, typed = end_restraints(restraint), getattr(self.member, f"k_{self.axis}")
        if self.sway is None:
            self.k = self.braced_k = typed or (k_factor(*psi, sway=False) if psi else 1.0)
            return
        if typed and typed < 1:
            raise InputError(Message("A sway storey has k of at least 1. Raise k."), "sway")
        self.k = typed or (k_factor(*psi, sway=True) if psi else math.nan)
        self.braced_k = k_factor(*psi, sway=False) if psi else 1.0

    def _set_stiffness(self) -> None:
        strength, shape = self.strength, self.strength.shape
        Ig, Ise = (getattr(part, f"I{self.axis}") for part in (shape, strength.bars))
        self.r = math.sqrt(Ig / shape.area)
        if self.rules.approximate_radius and shape.is_rectangle:
            self.r = 0.3 * (shape.depth if self.axis == "x" else shape.width)
        if self.member.ei == "with-steel" and self.rules.allows_steel_in_EI:
            self.EI = 0.2 * strength.Ec * Ig + strength.materials.Es * Ise
        else:
            self.EI = 0.4 * strength.Ec * Ig
        self.EI /= 1 + self.member.beta_dns
        self.Pc = math.pi**2 * self.EI / (self.braced_k * self.lu) ** 2
        self.buckling_factor = self.rules.buckling_factor or strength.factors.compression
        self.ratio = self.k * self.lu / self.r

    def _magnify_sway(self) -> None:
        self.ends = self.loads.M[self.axis]
        self.sway_counts = self.sway is not None and not self.ratio <= self.rules.sway_neglect
        self.delta_s = sway_magnifier(self.sway) if self.sway and self.sway_counts else 1.0
        if self.sway_counts and math.isfinite(self.delta_s):
            self.ends = self.ends + (self.delta_s - 1) * self.loads.sway_part(self.axis)

    def _magnify_length(self) -> None:
        rules, P = self.rules, self.P
        self.M2, end_ratio = _larger_end(self.ends)
        if self.member.transverse_load:
            end_ratio = np.ones_like(P)
        self.neglect_limit = np.minimum(34 - 12 * end_ratio, rules.neglect_cap)
        if self.sway or self.k > 1:
            self.neglect_limit = np.full_like(P, rules.sway_neglect)
        self.tested_ratio = self.ratio if rules.neglect_uses_k else self.lu / self.r
        self.magnified = (P > 0) & ~(self.tested_ratio <= self.neglect_limit)
        self.added = np.zeros_like(P)
        if self.sway and rules.braced_in_sway == "if-slender":
            stress = np.maximum(P, 0) / (self.strength.column.fc * self.strength.shape.area)
            self.magnified &= self.lu / self.r * np.sqrt(stress) >= 35
        elif self.sway and rules.braced_in_sway == "on-gravity" and math.isfinite(self.delta_s):
            sway = self.loads.sway_part(self.axis)
            gravity = np.abs(self.loads.M[self.axis] - sway).max(axis=0)
            self.M2 = np.where(self.magnified, np.copysign(gravity, self.M2), self.M2)
            self.added = self.magnified * self.delta_s * np.abs(sway).max(axis=0)
        self.least = self.magnified * P * least_eccentricity(self.strength, self.axis)
        self.Cm = np.maximum(0.6 + 0.4 * end_ratio, rules.least_Cm)
        if rules.unit_Cm_at_minimum:
            self.Cm = np.where(self.least > np.abs(self.M2), 1.0, self.Cm)
        reserve = 1 - P / (self.buckling_factor * self.Pc)
        self.unstable = (self.magnified & (reserve <= 0)) | math.isinf(self.delta_s)
        stable = self.magnified & ~self.unstable
        self.delta = np.maximum(np.divide(self.Cm, reserve, out=np.ones_like(P), where=stable), 1)

    def checks(self) -> Iterator[Check]:
        if self.sway is None and self.k > 1:
            reason = Message("k above 1 means a sway storey. Describe the sway under Restraint.")
            name = Message("Sway for M{axis}", axis=self.axis)
            yield not_checked(f"sway_{self.axis}", name, reason, self.rules.sway_clause)
        if self.sway and self.sway_counts:
            yield self._sway_check(self.sway)
        if self.magnified.any():
            yield self._buckling_check()
        elif not self.sway_counts and (self.P > 0).any():
            yield self._neglect_check()
        if self.rules.greatest_slenderness:
            name = Message("Greatest slenderness for M{axis}", axis=self.axis)
            bound = Expression(100, "100", {}, self.rules.greatest_slenderness)
            if math.isnan(self.ratio):
                reason = Message("Give k, or ψ at both ends.")
                yield not_checked(f"slenderness_{self.axis}", name, reason, bound.clause)
            else:
                yield self._compare("slenderness", name, "k·lu/r", self.ratio, bound)
        if self.rules.greatest_growth and (self.magnified.any() or self.sway_counts):
            yield self._growth_check(self.rules.greatest_growth)

    def _compare(
        self,
        key: str,
        name: Message,
        symbol: str,
        demand: float,
        bound: Expression,
        kind: Kind = Kind.NUMBER,
        note: Message | None = None,
    ) -> Check:
        key, eq = f"{key}_{self.axis}", self.strength.eq
        return compare(key, name, symbol, float(demand), bound, kind, eq, note=note)

    def _for_method(self, clause: Clause, method: str) -> Clause:
        return clause.unconfirmed(method in self.rules.unconfirmed_methods)

    def _sway_check(self, sway: Sway) -> Check:
        name = Message("Sway for M{axis}", axis=self.axis)
        clause, eq = self._for_method(self.rules.sway_clause, sway.TAG[1]), self.strength.eq
        note = Message("δs = {value}", value=Quantity(self.delta_s, Kind.NUMBER))
        if isinstance(sway, SwayByIndex):
            bound = Expression(1.5, "1.5", {}, clause)
            return self._compare("sway", name, "δs = 1/(1 − Q)", self.delta_s, bound)
        if isinstance(sway, SwayByCriticalLoad):
            symbol, demand, values = "ΣPu", sway.sum_Pu, {"ΣPc": sway.sum_Pc / eq.force}
            bound = Expression(_just_under(0.75 * values["ΣPc"]), "0.75·{ΣPc}", values, clause)
        else:
            symbol, demand = "Wu", sway.Wu
            R, h = sway.R * eq.length / eq.force, sway.height / eq.length
            most = _just_under(R * h / (1.2 * sway.Q))
            bound = Expression(most, "{R}·{h}/(1.2·{Q})", {"R": R, "h": h, "Q": sway.Q}, clause)
        return self._compare("sway", name, symbol, demand, bound, Kind.FORCE, note)

    def _buckling_check(self) -> Check:
        eq = self.strength.eq
        worst = int(np.where(self.magnified, self.P, -np.inf).argmax())
        values = {
            "EI": self.EI / (eq.force * eq.length**2),
            "k": self.braced_k,
            "lu": self.lu / eq.length,
        }
        bound = Expression(
            _just_under(self.buckling_factor * self.Pc / eq.force),
            f"{self.buckling_factor:g}·π^2·{{EI}}/({{k}}·{{lu}})^2",
            values,
            self._for_method(self.rules.braced_clause, self.member.ei),
        )
        name = Message("Buckling for M{axis}", axis=self.axis)
        note = under_load(self.loads.loads[worst].label)
        return self._compare("buckling", name, "Pu", self.P[worst], bound, Kind.FORCE, note)

    def _neglect_check(self) -> Check:
        limit = float(self.neglect_limit[self.P > 0].min())
        bound = Expression(limit, f"{limit:.4g}", {}, self.rules.neglect_clause)
        name = Message("Slenderness for M{axis} may be neglected", axis=self.axis)
        symbol = "k·lu/r" if self.rules.neglect_uses_k else "lu/r"
        return self._compare("short", name, symbol, self.tested_ratio, bound)

    def _growth_check(self, clause: Clause) -> Check:
        """The least moment counts as a first-order one."""
        first = np.maximum(np.abs(self.loads.M[self.axis]).max(axis=0), self.least)
        second = np.where(
            self.unstable, np.inf, self.delta * np.maximum(np.abs(self.M2), self.least)
        )
        worst = int((second / np.maximum(first, 1e-9)).argmax())
        M1st = first[worst] / self.strength.eq.factor(Kind.MOMENT)
        bound = Expression(1.4 * M1st, "1.4·{Mu}", {"Mu": M1st}, clause)
        name = Message("Second-order M{axis}", axis=self.axis)
        note = under_load(self.loads.loads[worst].label)
        return self._compare("second_order", name, "Mc", second[worst], bound, Kind.MOMENT, note)


def minor_axis_checks(x: Slenderness, y: Slenderness) -> Iterator[Check]:
    """A section with inclined principal axes, such as an L, buckles about neither x nor y."""
    shape = x.strength.shape
    least = np.linalg.eigvalsh(shape.second_moments)[0]
    length = np.max([x.k * x.lu, y.k * y.lu])
    is_short = length / math.sqrt(least / shape.area) <= _ALWAYS_SHORT
    if least < 0.99 * min(shape.Ix, shape.Iy) and (x.P > 0).any() and not is_short:
        reason = Message(
            "The principal axes are inclined. To check this, draw the section with them along "
            "x and y."
        )
        name = Message("Buckling about the minor axis")
        yield not_checked("buckling_minor", name, reason, x.rules.braced_clause)


def _just_under(limit: float) -> float:
    """A load exactly at the buckling load fails."""
    return limit * (1 - 1e-8)
