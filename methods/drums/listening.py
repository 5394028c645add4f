"""Finds a song's bars, and refuses a song with no drums or no steady metre."""

import numpy as np

from bench.annotations.beats import Beats
from bench.errors import InputError
from bench.methods.drums.transcriber import find_strokes
from bench.methods.dsp.beats import Tracker, track_beats
from bench.tasks.drums.bars import Bars, bars_of
from bench.tasks.drums.types import Song

_SURE = 0.9
_FEWEST_STROKES_A_SECOND = 0.3
_TEMPO_LEEWAY, _LEAST_SHARE_IN_TEMPO = 0.15, 0.8
_LEAST_SHARE_ON_GRID = 0.6


def find_bars(song: Song, tracker: Tracker) -> Bars:
    """Beats that the protocol gives are trusted."""
    if song.beats is not None:
        return bars_of(song.beats)
    strokes = find_strokes(song.recording)
    struck = strokes.times[strokes.probabilities[:, :3].max(axis=1) > _SURE]
    if len(struck) < _FEWEST_STROKES_A_SECOND * song.recording.duration:
        raise InputError("it has no drums: hardly a kick, snare or hi-hat is heard.")
    beats = track_beats(song.recording, tracker)
    bars = bars_of(beats)
    if (share := _share_in_tempo(beats)) < _LEAST_SHARE_IN_TEMPO:
        raise InputError(f"it has no steady metre: only {share:.0%} of its beats are near one tempo.")
    if _share_on_grid(struck, beats) < _LEAST_SHARE_ON_GRID:
        raise InputError("it has no steady metre: its drums do not keep to a beat.")
    return bars


def _share_in_tempo(beats: Beats) -> float:
    return float(np.mean(np.abs(np.diff(beats.times) * beats.tempo / 60 - 1) <= _TEMPO_LEEWAY))


def _share_on_grid(times: np.ndarray, beats: Beats) -> float:
    """The share of strokes that fall within the commonest third of the beat, taken in twelfths."""
    places = np.interp(times, beats.times, np.arange(len(beats.times)), np.nan, np.nan)
    counts = np.bincount(np.round(12 * places[~np.isnan(places)]).astype(int) % 12, minlength=12)
    return float(np.sort(counts)[-4:].sum() / max(counts.sum(), 1))
