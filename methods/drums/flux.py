"""The spectral flux of a recording's percussive part."""

import numpy as np

from bench.cache import cached
from bench.media.audio import Recording
from bench.methods.drums.separation import RATE, percussive_magnitudes
from bench.methods.dsp.level import at_full_level


@cached
def percussive_flux(recording: Recording) -> np.ndarray:
    """(2, frames) the summed rise in magnitude and in power (eqs. 5 and 6), with the audio at a peak of 1."""
    samples = recording.load(RATE)
    fluxes, previous = [], None
    for block in percussive_magnitudes(at_full_level(samples)):
        frames = np.vstack([0 * block[:1] if previous is None else previous, block])
        fluxes.append([np.maximum(np.diff(x, axis=0), 0).sum(axis=1) for x in (frames, frames**2)])
        previous = block[-1:]
    return np.hstack(fluxes)
