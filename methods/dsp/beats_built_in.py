"""The three built-in beat trackers, which run without a method's YAML file."""

import numpy as np

from bench.annotations.beats import Beats
from bench.media.audio import Recording
from bench.methods.dsp.beats_librosa import librosa_beats
from bench.methods.dsp.beats_madmom import madmom_beats
from bench.methods.dsp.fast_madmom import fast_madmom_beats

_SHORTEST_SECONDS = 1.0


def built_in_beats(recording: Recording, name: str) -> Beats:
    """Beats in bars of three or four, cached. Silence and clips under 1 s have none.

    Parameters
    ----------
    recording : Recording
    name : {"madmom", "madmom_fast", "librosa"}

    Returns
    -------
    Beats
    """
    if recording.duration < _SHORTEST_SECONDS:
        rows = np.empty((0, 2))
    elif name == "madmom":
        rows = madmom_beats(recording)
    elif name == "madmom_fast":
        rows = fast_madmom_beats(recording)
    else:
        rows = librosa_beats(recording)
    times, first = np.unique(rows[:, 0], return_index=True)
    return Beats(times, rows[first, 1].astype(int))
