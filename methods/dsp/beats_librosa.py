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
_SLIP = 1e-4  # The chance at each beat of a bar of odd length, or of a beat lost or added.
_TRIPLE_HANDICAP = 0.1  # A beat. Most music is in four, so three must fit clearly better.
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
        Seconds, and the place in a bar of three or four, from 1. No rows for silence.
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
    return np.column_stack([times, _count_bars(evidence)])


def _mel_and_chroma(samples: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """(bands, frames) powers, and (12, frames) at every second frame with a peak of 1 in each."""
    to_mel, to_chroma = mel_filters(RATE, SIZE, _MEL_BANDS), chroma_filters(RATE, SIZE)
    bands, chromas = [], []
    for spectrum in stft_blocks(
        np.split(samples, range(RATE, len(samples), RATE)), hann(SIZE), HOP, block_frames=64
    ):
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
    """(beats,) how far the two beats after each beat are from the two before it, standardised."""
    totals = np.pad(np.cumsum(chroma, axis=1), ((0, 0), (1, 0)))
    edges = np.r_[0, 0, frames, chroma.shape[1], chroma.shape[1]]
    before, after = totals[:, frames] - totals[:, edges[:-4]], totals[:, edges[4:]] - totals[:, frames]
    before, after = (x / np.maximum(np.linalg.norm(x, axis=0), 1e-9) for x in (before, after))
    change = np.linalg.norm(after - before, axis=0)
    change[[0, -1]] = np.median(change)  # These have nothing on one side.
    return _standardise(change)


def _kick_over_snare(bands: np.ndarray, frames: np.ndarray) -> np.ndarray:
    """(beats,) the attack below 130 Hz less the attack above 1 kHz, which marks backbeats."""
    level = np.pad(bands**0.25, ((0, 0), (6, 4)), mode="edge")
    rise = np.maximum(level[:, frames + 7] - level[:, frames], 0)
    return 0.5 * (_standardise(rise[:5].sum(axis=0)) - _standardise(rise[40:].sum(axis=0)))


def _standardise(values: np.ndarray) -> np.ndarray:
    return (values - values.mean()) / (values.std() or 1.0)


def _count_bars(evidence: np.ndarray) -> np.ndarray:
    """(beats,) places in the bar, in the metre whose downbeats collect more of the evidence."""
    candidates = []
    for accents, handicap in (([1.0, -0.6, 0.2, -0.6], 0.0), ([1.0, -0.5, -0.5], _TRIPLE_HANDICAP)):
        metre = len(accents)
        emissions = np.outer(evidence, accents / np.std(accents))  # type: ignore[operator, unused-ignore]
        steps = np.where(np.roll(np.eye(metre), 1, axis=1), 0.0, np.log(_SLIP))
        path = viterbi(emissions, steps, np.zeros(metre))
        fit = emissions[np.arange(len(path)), path].sum() + steps[path[:-1], path[1:]].sum()
        candidates.append((fit / len(path) - handicap, path + 1))
    return max(candidates, key=lambda candidate: candidate[0])[1]
