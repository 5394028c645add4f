"""A faster implementation of madmom's beat and downbeat tracker, which uses madmom's installed weights.

Start at `fast_madmom_beats` below. It calls `features`, `network` and `decoder` in turn, and `weights` reads
the models.
"""

import numpy as np

from bench.cache import cached
from bench.media.audio import Recording
from bench.methods.dsp.level import at_full_level


@cached
def fast_madmom_beats(recording: Recording) -> np.ndarray:
    """Track beats and downbeats as `madmom_beats` does.

    Parameters
    ----------
    recording : Recording

    Returns
    -------
    np.ndarray, shape (beats, 2)
        Seconds, and the position in a bar of three or four, from 1. No rows for silence.
    """
    # These import numba, which is slow and which an answer from the cache does not need.
    from bench.methods.dsp.fast_madmom.decoder import decode_bars
    from bench.methods.dsp.fast_madmom.features import RATE, spectral_features
    from bench.methods.dsp.fast_madmom.network import beat_activations
    from bench.methods.dsp.fast_madmom.weights import installed_networks

    samples = at_full_level(recording.load(RATE))
    if not samples.any():
        return np.empty((0, 2))
    features = spectral_features(samples)
    activations = beat_activations(features, installed_networks())
    return decode_bars(activations)
