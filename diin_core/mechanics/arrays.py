"""Array types shared by the numerical code."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


def vectors(*values: ArrayLike) -> list[Array]:
    """The values as flat float arrays of one length."""
    arrays = [np.asarray(value, dtype=float) for value in values]
    shape = np.broadcast(*arrays).shape
    return [(array if array.shape == shape else np.full(shape, array)).ravel() for array in arrays]
