"""Many bracketed roots at once. scipy has this, at a cost in start-up time and size."""

from collections.abc import Callable

import numpy as np

from diin_core.mechanics.arrays import Array, Indices

Residual = Callable[[Array, Indices], Array]

_MOST_STEPS = 120


def find_roots(
    residual: Residual,
    low: Array,
    high: Array,
    at_ends: tuple[Array, Array] | None = None,
    x_tolerance: float = 1e-13,
    f_tolerance: float = 1e-12,
) -> Array:
    """Where each residual changes sign, by Chandrupatla's method; NaN without a bracket.

    `residual(x, rows)` is called for the rows still unsolved. A jump counts as a root.
    """
    rows = np.arange(low.size)
    a, b = low, high
    fa, fb = at_ends or (residual(a, rows), residual(b, rows))
    roots = np.where(np.abs(fa) <= f_tolerance, a, np.where(np.abs(fb) <= f_tolerance, b, np.nan))
    live = np.isnan(roots) & (np.sign(fa) * np.sign(fb) < 0)
    with np.errstate(all="ignore"):
        t = np.fmin(np.fmax(fa / (fa - fb), 0.02), 0.98)
    for _ in range(_MOST_STEPS):
        if not live.all():
            rows = rows[live]
            a, b, fa, fb, t = (array[live] for array in (a, b, fa, fb, t))
        if not rows.size:
            break
        x = a + t * (b - a)
        fx = residual(x, rows)
        same_side = (fx > 0) == (fa > 0)
        c, fc = np.where(same_side, a, b), np.where(same_side, fa, fb)
        b, fb = np.where(same_side, b, a), np.where(same_side, fb, fa)
        a, fa = x, fx
        width = np.abs(b - a)
        solved = ((np.abs(fa) <= f_tolerance) | (width <= x_tolerance)) & ~np.isnan(fa)
        roots[rows[solved]] = np.where(np.abs(fa) <= np.abs(fb), a, b)[solved]
        live = ~solved & ~np.isnan(fa)
        with np.errstate(all="ignore"):
            xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
            smooth = (phi * phi < xi) & ((1 - phi) ** 2 < 1 - xi)
            t = fa / (fb - fc) * (-fc / (fa - fb) - (c - a) / (b - a) * fb / (fc - fa))
            margin = np.minimum(0.5 * x_tolerance / width, 0.5)
        t = np.minimum(np.maximum(np.where(smooth, t, 0.5), margin), 1 - margin)
    return roots
