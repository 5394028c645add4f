"""librosa's beats (Ellis, 2007), with downbeats where the harmony changes and the bass drum plays."""

import numpy as np

from bench.cache import cached
from bench.media.audio import Recording
from bench.media.stft import hann, stft_blocks
from bench.methods.dsp.ellis import beat_frames
from bench.methods.dsp.filter_banks import chroma_filters, mel_filters
from bench.methods.dsp.level import at_full_level
from bench.methods.dsp.viterbi import viterbi

RATE, SIZE, HOP = 22050, 2048, 256
_MEL_BANDS, _RANGE_DECIBELS = 128, 80
_SLIP_PROBABILITY = 1e-4  # At each beat: of a bar of odd length, or of a missed or extra beat.
_TRIPLE_PENALTY = 0.1  # For each beat. Most music is in four, so three must fit clearly better.
_LATENCY = 0.02  # Seconds from an attack to the peak of librosa's onset strength.


@cached
def librosa_beats(recording: Recording) -> np.ndarray:
    """Track beats as librosa does, and choose the downbeats among them.

    Parameters
    ----------
    recording : Recording

    Returns
    -------
    np.ndarray, shape (beats, 2)
        Seconds, and the position in a bar of three or four, from 1. No rows for silence.
    """
    samples = recording.load(RATE)
    if not samples.any():
        return np.empty((0, 2))
    bands, chroma = _mel_and_chroma(at_full_level(samples))
    frames = beat_frames(_onset_strength(bands), RATE / HOP)
    if len(frames) < 2:
        return np.empty((0, 2))
    evidence = _harmonic_change(chroma, frames // 2) + _kick_over_snare(bands, frames)
    times = np.maximum(frames * HOP / RATE - _LATENCY, 0.0)
    return np.column_stack([times, _bar_positions(evidence)])


def _mel_and_chroma(samples: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The (bands, frames) mel power, and (12, frames / 2) chroma in which each frame has a maximum of 1."""
    to_mel, to_chroma = mel_filters(RATE, SIZE, _MEL_BANDS), chroma_filters(RATE, SIZE)
    bands, chromas = [], []
    pieces = np.split(samples, range(RATE, len(samples), RATE))
    for spectrum in stft_blocks(pieces, hann(SIZE), HOP, block_frames=64):
        magnitudes = np.abs(spectrum)
        bands.append(np.square(magnitudes) @ to_mel)
        chromas.append(magnitudes[::2] @ to_chroma)
    chroma = np.vstack(chromas).T
    return np.vstack(bands).T, chroma / np.maximum(chroma.max(axis=0), 1e-30)


def _onset_strength(bands: np.ndarray) -> np.ndarray:
    """(frames,) the mean rise in decibels, delayed by half a window."""
    decibels = 10 * np.log10(np.maximum(bands, max(bands.max() / 10 ** (_RANGE_DECIBELS / 10), 1e-10)))
    rises = np.diff(decibels, axis=1).clip(0).mean(axis=0)
    return np.pad(rises, (1 + SIZE // HOP // 2, 0))[: bands.shape[1]]


def _harmonic_change(chroma: np.ndarray, frames: np.ndarray) -> np.ndarray:
    """(beats,) the standardised chroma distance between the two beats before each and the two after."""
    totals = np.pad(np.cumsum(chroma, axis=1), ((0, 0), (1, 0)))
    edges = np.r_[0, 0, frames, chroma.shape[1], chroma.shape[1]]
    before = totals[:, frames] - totals[:, edges[:-4]]
    after = totals[:, edges[4:]] - totals[:, frames]
    before = before / np.maximum(np.linalg.norm(before, axis=0), 1e-9)
    after = after / np.maximum(np.linalg.norm(after, axis=0), 1e-9)
    change = np.linalg.norm(after - before, axis=0)
    change[[0, -1]] = np.median(change)  # These have nothing on one side.
    return _standardise(change)


def _kick_over_snare(bands: np.ndarray, frames: np.ndarray) -> np.ndarray:
    """(beats,) the onset strength below 130 Hz minus that above 1 kHz. It is low on backbeats."""
    level = np.pad(bands**0.25, ((0, 0), (6, 4)), mode="edge")
    rise = np.maximum(level[:, frames + 7] - level[:, frames], 0)
    return 0.5 * (_standardise(rise[:5].sum(axis=0)) - _standardise(rise[40:].sum(axis=0)))


def _standardise(values: np.ndarray) -> np.ndarray:
    return (values - values.mean()) / (values.std() or 1.0)


def _bar_positions(evidence: np.ndarray) -> np.ndarray:
    """(beats,) positions in the bar from 1, in 4/4 or 3/4, whichever fits the downbeat evidence better."""
    score_in_four, path_in_four = _decode_metre(evidence, np.array([1.0, -0.6, 0.2, -0.6]))
    score_in_three, path_in_three = _decode_metre(evidence, np.array([1.0, -0.5, -0.5]))
    if score_in_three - _TRIPLE_PENALTY > score_in_four:
        return path_in_three + 1
    return path_in_four + 1


def _decode_metre(evidence: np.ndarray, accents: np.ndarray) -> tuple[float, np.ndarray]:
    """The Viterbi path's mean score and its positions from 0, for a bar whose beats have these accents."""
    metre = len(accents)
    emissions = np.outer(evidence, accents / np.std(accents))
    transitions = np.where(np.roll(np.eye(metre), 1, axis=1), 0.0, np.log(_SLIP_PROBABILITY))
    path = viterbi(emissions, transitions, np.zeros(metre))
    score = emissions[np.arange(len(path)), path].sum() + transitions[path[:-1], path[1:]].sum()
    return score / len(path), path
