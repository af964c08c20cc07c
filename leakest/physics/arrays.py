"""The array types that the physics is written in."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Values = Array | float


def as_array(values: Values) -> Array:
    return np.asarray(values, dtype=np.float64)
