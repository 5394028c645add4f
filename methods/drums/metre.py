"""Finds a song's bars, and refuses a song with no drums or no steady metre."""

import numpy as np

from bench.annotations.beats import Beats
from bench.errors import InputError
from bench.media.audio import Recording
from bench.methods.drums.transcriber import LIKELY, find_strokes
from bench.methods.dsp.beats import Tracker, track_beats
from bench.tasks.drums.bars import Bars, bars_of
from bench.tasks.drums.types import DRUMS, Song

_CONFIDENT = 0.8
_FEWEST_STROKES_A_SECOND = 0.3
_TEMPO_LEEWAY = 0.15
_LEAST_SHARE_IN_TEMPO = 0.6
_LEAST_REGULARITY = 0.22  # Half a minute of strokes at random times stays below 0.2.
_FRAME = 0.01  # Seconds.
# In frames.
_SLACK = 2
_SHORTEST_LAG = 25
_LONGEST_LAG = 450


def find_bars(song: Song, tracker: Tracker) -> Bars:
    """Beats that the protocol gives are trusted."""
    if song.beats is not None:
        return bars_of(song.beats)
    require_drumming(song.recording)
    return bars_of(steady_beats(song.recording, tracker))


def require_drumming(recording: Recording) -> None:
    strokes = find_strokes(recording)
    confidence = strokes.probabilities[:, : len(DRUMS)].max(axis=1)
    if np.sum(confidence > _CONFIDENT) < _FEWEST_STROKES_A_SECOND * recording.duration:
        raise InputError("it has no drums: hardly a kick, snare or hi-hat is detected.")
    # A tracker finds beats in anything, so the strokes themselves are tested first.
    if regularity(strokes.times[confidence > LIKELY]) < _LEAST_REGULARITY:
        raise InputError("it has no steady metre: its drum strokes do not recur at any interval.")


def steady_beats(recording: Recording, tracker: Tracker) -> Beats:
    beats = track_beats(recording, tracker)
    bars_of(beats)  # Refuses too few bars, or too many metres.
    in_tempo = np.mean(np.abs(np.diff(beats.times) * beats.tempo / 60 - 1) <= _TEMPO_LEEWAY)
    if in_tempo < _LEAST_SHARE_IN_TEMPO:
        raise InputError(f"it has no steady metre: only {in_tempo:.0%} of its beats are near one tempo.")
    return beats


def regularity(times: np.ndarray) -> float:
    """The share of strokes that another follows at the likeliest lag, less that share at the average lag."""
    frames = np.round(times / _FRAME).astype(int)
    is_near = np.zeros(frames[-1] + _LONGEST_LAG + _SLACK, bool)
    is_near[np.maximum(frames[:, None] + np.arange(-_SLACK, _SLACK + 1), 0)] = True
    shares = np.array([is_near[frames + lag].mean() for lag in range(_SHORTEST_LAG, _LONGEST_LAG)])
    return float(shares.max() - shares.mean())
