"""Stress-strain laws for moment-curvature, in MPa, compression positive."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from diin_core.mechanics.arrays import Array

_SPALLING_STARTS, _SPALLING_ENDS = 0.004, 0.006


@dataclass(frozen=True)
class Concrete:
    curve: Callable[[Array], Array]
    crushing: float  # the strain at which the section fails
    spent: float = math.inf  # the strain past which it carries nothing

    def stress(self, strain: Array) -> Array:
        return np.maximum(self.curve(np.maximum(strain, 0)), 0)


@dataclass(frozen=True)
class Steel:
    fy: float
    Es: float
    hardening: float  # slope past yield, over Es
    rupture: float

    @property
    def yield_strain(self) -> float:
        return self.fy / self.Es

    def stress(self, strain: Array) -> Array:
        elastic = self.Es * strain
        plastic = np.minimum(np.maximum(elastic, -self.fy), self.fy)
        return plastic + self.hardening * (elastic - plastic)


def parabola(fc: float) -> Concrete:
    """López and Turriza (1979). Their K = 50 implies Ec = 600 f'c, so the peak is at 1/300."""
    return Concrete(lambda strain: fc * 300 * strain * (2 - 300 * strain), 0.0041)


def hognestad(fc: float, Ec: float) -> Concrete:
    """A parabola to f'c at 2 f'c/Ec, then a line to 0.85 f'c at 0.0038."""
    peak = min(2 * fc / Ec, 0.0035)

    def curve(strain: Array) -> Array:
        share = np.minimum(strain / peak, 1)
        return np.asarray(
            fc * (share * (2 - share) - 0.15 * np.maximum(strain - peak, 0) / (0.0038 - peak))
        )

    return Concrete(curve, 0.0038)


def confined_strength(fc: float, pressure: float) -> float:
    """Mander, Priestley and Park (1988), for an equal effective pressure on all sides."""
    share = min(pressure / fc, 2)
    return fc * (2.254 * math.sqrt(1 + 7.94 * share) - 2 * share - 1.254)


def _popovics(fc: float, fcc: float, Ec: float) -> Callable[[Array], Array]:
    peak = 0.002 * (1 + 5 * (fcc / fc - 1))
    # The curve needs Ec above the secant to the peak, which a very strong concrete can lack.
    r = 1 / (1 - min(fcc / peak / Ec, 0.95))
    return lambda strain: fcc * r * (strain / peak) / (r - 1 + (strain / peak) ** r)


def mander_core(fc: float, Ec: float, pressure: float, tie_work: float) -> Concrete:
    """`tie_work` is ρs·fyt·εsu, which sets the crushing strain (Paulay and Priestley, 1992)."""
    fcc = confined_strength(fc, pressure)
    return Concrete(_popovics(fc, fcc, Ec), 0.004 + 1.4 * tie_work / fcc)


def mander_cover(fc: float, Ec: float) -> Concrete:
    unconfined = _popovics(fc, fc, Ec)

    def curve(strain: Array) -> Array:
        left = np.minimum((_SPALLING_ENDS - strain) / (_SPALLING_ENDS - _SPALLING_STARTS), 1)
        return np.asarray(unconfined(np.minimum(strain, _SPALLING_STARTS)) * left)

    return Concrete(curve, _SPALLING_STARTS, _SPALLING_ENDS)
