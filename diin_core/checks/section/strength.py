"""A section's design strength under a code: the nominal surface, φ and the axial cap."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from diin_core.codes import EDITIONS, phi
from diin_core.codes.clause import Clause, weakest
from diin_core.mechanics.arrays import Array, Indices, Mask, vectors
from diin_core.mechanics.bars import Bars
from diin_core.mechanics.kernel import Materials, Oriented, ReinforcedSection, States
from diin_core.mechanics.roots import find_roots
from diin_core.mechanics.shapes import Shape
from diin_core.mechanics.surface import Surface
from diin_core.messages import InputError, Message
from diin_core.model.project import Column, Project
from diin_core.units import Kind

USUAL_OVERSTRENGTH = 1.25


@dataclass(frozen=True)
class Capacities:
    """Where each load's ray meets the design surface."""

    states: States  # on the nominal surface
    phi: Array
    ratio: Array  # NaN where the solver failed
    capped: Mask
    uncapped_ratio: Array


class Strength:
    def __init__(
        self, project: Project, column: Column, geometry: tuple[Shape, Bars] | None = None
    ) -> None:
        self.project, self.column = project, column
        self.shape, self.bars = geometry or column.geometry()
        self.edition = EDITIONS[project.code]
        self.eq = self.edition.equations(project.equations or project.units)
        MPa = self.eq.factor(Kind.STRESS)
        self.block = self.edition.block(self.eq.of(column.fc, Kind.STRESS), self.eq)
        displaced = project.options.displaced_concrete
        self.materials = Materials(
            block_stress=self.block.stress * MPa,
            beta1=self.block.beta1,
            fy=column.fy,
            Es=column.Es or self.eq.Es * MPa,
            deduct_displaced=displaced == "deduct" if displaced else self.edition.deducts_displaced,
        )
        self.section = ReinforcedSection(self.shape, self.bars, self.materials)
        self.code_factors = self.edition.factors(column.transverse == "spiral", column.confined)
        given = {key: value for key, value in vars(project.phi).items() if value is not None}
        self.factors = replace(self.code_factors, **given)
        if self.factors.compression > self.factors.tension:
            message = Message("φ in compression may not exceed φ in tension. Change one of them.")
            raise InputError(message, "phi", "compression" if "compression" in given else "tension")

    @cached_property
    def surface(self) -> Surface:
        return Surface(self.section)

    def overstrong(self, factor: float) -> Surface:
        """The nominal surface with fy multiplied."""
        materials = replace(self.materials, fy=factor * self.materials.fy)
        return Surface(replace(self.section, materials=materials))

    @cached_property
    def probable(self) -> Surface:
        return self.overstrong(self.column.overstrength or USUAL_OVERSTRENGTH)

    @property
    def clause(self) -> Clause:
        in_doubt = self.edition.spiral_is_unconfirmed and self.column.transverse == "spiral"
        block, factors = self.block.clause, self.edition.phi_clause.unconfirmed(in_doubt)
        return Clause(
            f"{block.number}, {factors.number}", weakest(block.standing, factors.standing)
        )

    @property
    def Ec(self) -> float:
        if self.column.Ec:
            return self.column.Ec
        modulus = self.edition.Ec(self.eq.of(self.column.fc, Kind.STRESS), self.eq)
        if modulus is None:
            raise InputError(Message("This code gives no Ec for this f'c here. Type it."), "Ec")
        return modulus * self.eq.factor(Kind.STRESS)

    @property
    def steel_stress_in_P0(self) -> float:
        allowed = self.edition.greatest_fy_in_P0(self.eq) * self.eq.factor(Kind.STRESS)
        return min(self.materials.fy, self.materials.Es * self.materials.ecu, allowed)

    @cached_property
    def P0(self) -> float:
        steel = self.bars.total_area
        concrete = self.shape.area - (steel if self.materials.deduct_displaced else 0)
        return self.materials.block_stress * concrete + self.steel_stress_in_P0 * steel

    @property
    def axial_cap(self) -> float:
        """The greatest design compression, φPn,max."""
        return self.factors.compression * self.factors.cap * self.P0

    @property
    def tension_controlled_strain(self) -> float:
        return self.factors.tension_controlled_strain(self.materials.ety)

    @property
    def phi_goes_by_load(self) -> bool:
        return self.factors.transition == "axial" or self.edition.phi_limit is not None

    def axial_facts(self, states: States) -> phi.AxialFacts:
        """Pb is found for each state's own neutral-axis angle."""
        gamma = np.empty(len(states))
        for start in range(0, len(states), 1024):
            seen = Oriented(self.section, states.theta[start : start + 1024])
            gamma[start : start + 1024] = np.ptp(seen.d, axis=0) / seen.height
        return phi.AxialFacts(
            factors=self.factors,
            Pn=states.P,
            Pb=self.section.at_strain(states.theta, self.materials.ety).P,
            tenth=0.1 * self.column.fc * self.shape.area,
            gamma=gamma,
            symmetric=self.bars.is_symmetric,
            fy=self.materials.fy,
        )

    def phi(self, states: States) -> Array:
        value = phi.by_strain(self.factors, states.et, self.materials.ety)
        if not self.phi_goes_by_load:
            return value
        facts = self.axial_facts(states)
        if self.factors.transition == "axial":
            value = phi.by_axial_load(self.factors, states.P, self.edition.axial_threshold(facts))
        if self.edition.phi_limit:
            value = np.minimum(value, self.edition.phi_limit(facts))
        return value

    def design_scale(self, states: States, factor: Array) -> Array:
        """What takes each nominal point along its ray to the design surface: φ, or the cap."""
        return np.minimum(factor, self.axial_cap / np.maximum(states.P, 1e-9))

    def capacities(self, loads: Array) -> Capacities:
        """`loads` is (P, Mx, My) by N."""
        states = self.surface.on_rays(loads)
        factor = self.phi(states)
        arm = np.array([[math.sqrt(self.shape.area)], [1], [1]])
        reach = np.linalg.norm(states.forces * arm, axis=0) * factor
        uncapped = np.where(loads.any(axis=0), np.linalg.norm(loads * arm, axis=0) / reach, 0)
        by_cap = loads[0] / self.axial_cap
        return Capacities(states, factor, np.maximum(uncapped, by_cap), by_cap > uncapped, uncapped)

    def design_at_axial(self, Pu: ArrayLike, angle: ArrayLike, around_pole: bool = False) -> Array:
        """(P, Mx, My) on the design surface at each Pu, with the moment towards `angle`.

        φ is the unknown. Where the surface folds back, the least φ gives the innermost point.
        """
        axial, angles = vectors(Pu, angle)
        low, high = self.factors.compression, self.factors.tension

        def states_at(trial: Array, rows: Indices) -> States:
            return self.surface.at_axial(axial[rows] / trial, angles[rows], around_pole)

        def shortfall(trial: Array, rows: Indices) -> Array:
            earned = self.phi(states_at(trial, rows))
            return np.where(np.isnan(earned), np.where(axial[rows] > 0, low, high), earned) - trial

        factor = np.full(axial.size, low)
        at_low = shortfall(factor, np.arange(axial.size))
        rising = np.flatnonzero(at_low > 1e-12)
        if rising.size:
            trials = np.linspace(low, high, 5)
            scan = shortfall(np.repeat(trials[1:], rising.size), np.tile(rising, 4))
            scan = np.vstack([at_low[rising], scan.reshape(4, -1)])
            after, each = (scan <= 1e-12).argmax(axis=0), np.arange(rising.size)
            factor[rising] = find_roots(
                lambda trial, rows: shortfall(trial, rising[rows]),
                trials[after - 1],
                trials[after],
                (scan[after - 1, each], scan[after, each]),
                x_tolerance=1e-8,
                f_tolerance=1e-9,
            )
        forces = factor * states_at(factor, np.arange(axial.size)).forces
        return np.where(axial <= self.axial_cap * (1 + 1e-12), forces, np.nan)
