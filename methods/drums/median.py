"""A running median, made for spectrograms."""

import numba
import numpy as np

KERNEL = 31
_LANES = 128


@numba.njit(cache=True, fastmath=True)
def running_median(values: np.ndarray) -> np.ndarray:
    """The median of each `KERNEL` consecutive rows of (rows, columns) float32 values that are not negative.

    A sorted window is kept for many columns at once and updated without branches, so the loops vectorise.
    Not scipy.ndimage.median_filter, which is many times slower on a spectrogram.
    """
    rows, columns = values.shape
    medians = np.empty((rows - KERNEL + 1, columns), np.float32)
    zeros = np.zeros(_LANES, np.float32)
    for first in range(0, columns, _LANES):
        width = min(_LANES, columns - first)
        window, below = np.zeros((KERNEL + 1, _LANES), np.float32), np.empty(_LANES, np.float32)
        window[KERNEL] = np.finfo(np.float32).max
        for row in range(rows):
            entering = values[row, first : first + width]
            leaving = values[row - KERNEL, first : first + width] if row >= KERNEL else zeros[:width]
            below[:] = 0
            for rank in range(KERNEL):
                here, above = window[rank], window[rank + 1]
                for lane in range(width):
                    own, next_up = here[lane], above[lane]
                    remaining = own if own < leaving[lane] else next_up
                    here[lane] = max(below[lane], min(remaining, entering[lane]))
                    below[lane] = remaining
            if row >= KERNEL - 1:
                for lane in range(width):
                    medians[row - KERNEL + 1, first + lane] = window[KERNEL // 2, lane]
    return medians
