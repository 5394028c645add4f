"""Estimates how much later a recording runs than its chord labels, as another mastering does."""

from dataclasses import dataclass

import numpy as np

from bench.annotations.chords import Chords
from bench.annotations.harte import chord_module
from bench.cache import cached
from bench.media.audio import Recording
from bench.media.stft import stft_blocks

LONGEST_OFFSET_SECONDS = 15.0
RATE = 8000
_CHROMA_WINDOW, _CHROMA_HOP = 2048, 160
_FLUX_WINDOW, _FLUX_HOP = 256, 80
_BAND_HERTZ = (65.0, 1500.0)
_BINS_A_SEMITONE = 3
_TUNING_STEPS = (0, -1, 1, -2, 2)  # Thirds of a semitone: tapes ran up to 70 cents off.
_REFINING_SECONDS = 0.15  # Under a quaver at a fast tempo, so that the next onset is out of reach.
_CLEAR_ONSETS = 3.0  # Standard errors above the mean flux.
_DOUBT_A_SECOND = 0.002  # Where a song loops, the smaller of two equally good offsets wins.
_DRIFT_REACH_SECONDS = 1.5


@dataclass(frozen=True)
class Offset:
    seconds: float
    """What to add to the labels' times."""
    fit: float
    """Correlation of the chroma with the labels' chord tones at that offset."""
    drift: float
    """The offset of the song's second half less that of its first, in seconds."""


@cached
def estimate_offset(recording: Recording, chords: Chords) -> Offset:
    """Chroma finds the offset roughly, and the onsets at the chord changes then place it."""
    samples = recording.load(RATE)
    if not samples.any():
        return Offset(0.0, 0.0, 0.0)
    samples /= np.sqrt(np.mean(np.square(samples, dtype=float)))
    fine, hop = _fine_chroma(samples), _CHROMA_HOP / RATE
    tunings = (np.roll(fine, -step, axis=1)[:, ::_BINS_A_SEMITONE] for step in _TUNING_STEPS)
    rough = max((chroma_offset(chroma, hop, chords) for chroma in tunings), key=lambda offset: offset.fit)
    return Offset(
        round(onset_offset(samples, chords.intervals[1:, 0], rough.seconds), 2), rough.fit, rough.drift
    )


def on_beats(chords: Chords, beats: np.ndarray) -> Chords:
    """The chords with each change moved to the beat beside it, if one of (n,) rising `beats` is.

    Harte's changes come some 50 ms before the annotated beats, which would pass for an offset.
    """
    if not len(beats):
        return chords
    nearest = beats[np.searchsorted((beats[1:] + beats[:-1]) / 2, chords.intervals)]
    edges = np.where(np.abs(nearest - chords.intervals) < _REFINING_SECONDS, nearest, chords.intervals)
    return Chords.from_rows(
        (a, b, label) for (a, b), label in zip(edges.tolist(), chords.labels, strict=True)
    )


def chroma_offset(chroma: np.ndarray, hop: float, chords: Chords) -> Offset:
    """The best lag of (frames, 12) chroma from C, whose frame i is centred on i * `hop` seconds."""
    observed, labelled = _centred(chroma), _centred(_chord_tones(chords, hop))
    reach = round(LONGEST_OFFSET_SECONDS / hop)
    lags = np.arange(-reach, reach + 1)
    in_first_half = (np.arange(len(labelled)) < len(labelled) // 2)[:, None]
    halves = [_correlation(observed, labelled * part, lags) for part in (in_first_half, ~in_first_half)]
    whole = halves[0] + halves[1]
    scale = float(np.linalg.norm(observed) * np.linalg.norm(labelled))
    if scale < 1e-6:  # Silence, or one chord throughout.
        return Offset(0.0, 0.0, 0.0)
    best = lags[(whole * (1 - _DOUBT_A_SECOND * hop * np.abs(lags))).argmax()]
    near = np.abs(lags - best) <= _DRIFT_REACH_SECONDS / hop
    early, late = (lags[near][half[near].argmax()] for half in halves)
    return Offset(float(best * hop), float(whole.max() / scale), float((late - early) * hop))


def _magnitudes(samples: np.ndarray, window: int, hop: int, weights: np.ndarray) -> np.ndarray:
    """(frames, k) sums of log magnitudes by (bins, k) `weights`. Frame i is centred on sample i * `hop`."""
    blocks = stft_blocks(samples, (np.hanning(window) / np.sqrt(window)).astype(np.float32), hop)
    return np.concatenate([np.log1p(np.abs(block)) @ weights for block in blocks])


def _fine_chroma(samples: np.ndarray) -> np.ndarray:
    """(frames, 36) from C, each bin a semitone wide."""
    hertz = np.maximum(np.fft.rfftfreq(_CHROMA_WINDOW, 1 / RATE), 1.0)
    pitch = 69 + 12 * np.log2(hertz / 440)
    distance = np.abs((pitch[:, None] - np.arange(12 * _BINS_A_SEMITONE) / _BINS_A_SEMITONE + 6) % 12 - 6)
    in_band = (hertz >= _BAND_HERTZ[0]) & (hertz <= _BAND_HERTZ[1])
    weights = np.maximum(1 - distance / 0.6, 0) * (in_band / np.sqrt(hertz))[:, None]
    return _magnitudes(
        samples, _CHROMA_WINDOW, _CHROMA_HOP, (weights / weights.sum(axis=0)).astype(np.float32)
    )


def _chord_tones(chords: Chords, hop: float) -> np.ndarray:
    """(frames, 12) with ones at the labelled chord's pitch classes."""
    times = np.arange(int(chords.intervals.max(initial=0) / hop) + 1) * hop
    labels, index = np.unique(chords.at(times), return_inverse=True)
    roots, tones, _ = chord_module().encode_many(labels.tolist())
    return chord_module().rotate_bitmaps_to_roots(tones > 0, roots).astype(float)[index]


def _centred(chroma: np.ndarray) -> np.ndarray:
    """Without each frame's level and the song's key, which are the same at any lag."""
    shape = chroma - chroma.mean(axis=1, keepdims=True)
    norms = np.linalg.norm(shape, axis=1, keepdims=True)
    sounding = norms > 0.05 * norms.mean()
    shape = np.divide(shape, norms, out=np.zeros(shape.shape), where=sounding)
    return (shape - shape.sum(axis=0) / max(sounding.sum(), 1)) * sounding


def _correlation(observed: np.ndarray, labelled: np.ndarray, lags: np.ndarray) -> np.ndarray:
    """For each lag, the sum over t of observed[t + lag] . labelled[t]."""
    size = 1 << (max(len(observed), len(labelled)) + len(lags)).bit_length()
    product = np.fft.rfft(observed, size, axis=0) * np.fft.rfft(labelled, size, axis=0).conj()
    return np.fft.irfft(product.sum(axis=1), size)[lags]


def onset_offset(samples: np.ndarray, changes: np.ndarray, rough: float) -> float:
    """The offset near `rough` that puts (n,) times of chord changes on onsets, if one clearly does.

    `samples` are at `RATE` Hz, with a mean square of 1.
    """
    bins = _FLUX_WINDOW // 2
    bands = np.eye(bins // 4, dtype=np.float32).repeat(4, axis=0)
    levels = _magnitudes(samples, _FLUX_WINDOW, _FLUX_HOP, np.pad(bands, ((1, 0), (0, 0))))
    flux = np.maximum(np.diff(levels, axis=0, prepend=levels[:1]), 0).sum(axis=1)
    hop = _FLUX_HOP / RATE
    if not len(changes) or not flux.any():
        return rough
    flux = np.convolve(flux - flux.mean(), np.hanning(7), "full")[3:-3]
    offsets = rough + np.arange(-_REFINING_SECONDS, _REFINING_SECONDS + hop / 2, hop)
    strength = np.interp(offsets[:, None] + changes, np.arange(len(flux)) * hop, flux, 0, 0).mean(axis=1)
    is_clear = strength.max() > _CLEAR_ONSETS * flux.std() / np.sqrt(len(changes))
    return float(offsets[strength.argmax()]) if is_clear else rough
