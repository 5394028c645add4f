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
    fluxes = []
    previous_frame = None
    for block in percussive_magnitudes(at_full_level(samples)):
        if previous_frame is None:
            previous_frame = np.zeros_like(block[:1])
        magnitudes = np.vstack([previous_frame, block])
        fluxes.append([_summed_rise(magnitudes), _summed_rise(magnitudes**2)])
        previous_frame = block[-1:]
    return np.hstack(fluxes)


def _summed_rise(spectrogram: np.ndarray) -> np.ndarray:
    """(frames - 1,) from a (frames, bins) spectrogram."""
    return np.maximum(np.diff(spectrogram, axis=0), 0).sum(axis=1)
