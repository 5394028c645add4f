"""madmom's beats and downbeats (Böck, Krebs and Widmer, 2016)."""

import functools
from typing import Any

import numpy as np

from bench.cache import cached
from bench.media.audio import Recording
from bench.methods.dsp.madmom_loader import load_madmom, madmom_signal


@cached
def madmom_beats(recording: Recording) -> np.ndarray:
    """Track beats and downbeats with madmom's recurrent network and its decoder.

    Parameters
    ----------
    recording : Recording

    Returns
    -------
    np.ndarray, shape (beats, 2)
        Seconds, and the position in a bar of three or four, from 1. No rows for silence.
    """
    signal = madmom_signal(recording)
    if not np.any(signal):
        return np.empty((0, 2))
    network, decoder = _processors()
    return np.asarray(decoder(network(signal)), float)


@functools.cache
def _processors() -> tuple[Any, Any]:
    load_madmom()
    from madmom.features import downbeats

    return downbeats.RNNDownBeatProcessor(), downbeats.DBNDownBeatTrackingProcessor([3, 4], fps=100)
