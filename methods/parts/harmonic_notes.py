"""Notes from a recording by harmonic grouping, with nothing learnt: the front end of the paper's method.

In each frame the pitch whose harmonics hold most is taken and its partials are removed, until too little
is left. Runs of one pitch are notes.
"""

import numpy as np
import scipy

from bench.cache import cached
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import Recording
from bench.media.stft import hann, stft_blocks
from bench.methods.parts.hearing.bands import RATE, find_tuning
from bench.methods.parts.spectra import hertz
from bench.tasks.parts.notes import PartInput, in_order

_WINDOW, _SIZE, _HOP = 1536, 4096, 256
_PITCHES = np.arange(33, 97)
_HARMONICS = np.arange(1, 13)
_HIGHEST_HZ = 5000
_MOST_NOTES = 6
_WHITENING = 0.2
_LEAST_SHARE, _QUIETEST = 0.25, 10 ** (-40 / 20)
_BRIDGED_FRAMES, _SHORTEST_FRAMES = 5, 8
_DIP_FRAMES, _DIP = 15, 0.6


def notes_of(piece: PartInput) -> np.ndarray:
    """(n, 3) the given notes, or else those that harmonic grouping finds."""
    if piece.notes is not None:
        return piece.notes
    if piece.recording is None:
        raise InputError("This method needs the notes, or a recording to find them in.")
    note("the notes were found by harmonic grouping")
    return find_notes(piece.recording)


@cached
def find_notes(recording: Recording) -> np.ndarray:
    channels = recording.load(RATE, mono=False)
    channels = channels / np.float32(max(float(abs(channels).max(initial=0)), 1e-30))
    centres = hertz(_PITCHES + find_tuning(channels))[:, None] * _HARMONICS
    blocks = [
        _pitches_by_frame(np.sqrt((spectra.real**2 + spectra.imag**2).sum(axis=0)), centres)
        for spectra in stft_blocks(channels, hann(_WINDOW), _HOP, size=_SIZE)
    ]
    is_chosen, levels = (np.concatenate(side) for side in zip(*blocks, strict=True))
    is_chosen &= levels > _QUIETEST * levels.max()
    rows = [
        (first * _HOP / RATE, end * _HOP / RATE, pitch)
        for pitch, chosen, level in zip(_PITCHES.tolist(), is_chosen.T, levels.T, strict=True)
        for first, end in _runs(chosen, level)
    ]
    return in_order(rows)


def _pitches_by_frame(magnitudes: np.ndarray, centres: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """(frames, pitches) whether each is taken, and its level in the mixture. `centres` are in Hz."""
    magnitudes = magnitudes[:, : _HIGHEST_HZ * _SIZE // RATE]
    frequencies, frames = np.arange(magnitudes.shape[1]) * RATE / _SIZE, np.arange(len(magnitudes))
    envelope = scipy.ndimage.uniform_filter1d(magnitudes**2, 151, axis=1).clip(0) ** 0.5
    whitened = magnitudes / (envelope + 0.01 * envelope.max(axis=1, keepdims=True) + 1e-12) ** _WHITENING
    is_peak = whitened == scipy.ndimage.maximum_filter1d(whitened, 3, axis=1)
    # A peak is a harmonic if it lies within half a semitone of it, and no nearer to the next harmonic.
    reach = np.clip(0.025 * centres, RATE / _SIZE, centres[:, :1] / 5)[..., None]
    is_near = abs(frequencies - centres[..., None]) <= reach
    weights = (centres[:, :1] + 50) / (centres + 320)
    combs = (is_near * weights[..., None]).sum(axis=1).astype(np.float32)
    left = (whitened * is_peak).astype(np.float32)
    kept = np.where(
        is_near.any(axis=1), 1 - (is_near * 0.9 ** (_HARMONICS[:, None] - 1) * 0.85).sum(axis=1), 1
    )
    is_chosen, strongest = np.zeros((len(frames), len(centres)), bool), None
    for _ in range(_MOST_NOTES):
        salience = (left @ combs.T) * ~is_chosen
        best = salience.argmax(axis=1)
        strongest = salience[frames, best] if strongest is None else strongest
        is_chosen[frames, best] |= salience[frames, best] > _LEAST_SHARE * strongest
        left *= kept[best]
    return is_chosen, (magnitudes * is_peak) @ combs.T


def _runs(is_chosen: np.ndarray, level: np.ndarray) -> list[tuple[int, int]]:
    """The first and the end frame of one pitch's notes. A deep dip in level parts two of them."""
    padded = np.pad(is_chosen, _BRIDGED_FRAMES)
    sounds = scipy.ndimage.binary_closing(padded, np.ones(_BRIDGED_FRAMES + 1))[
        _BRIDGED_FRAMES:-_BRIDGED_FRAMES
    ]
    is_lowest = level == scipy.ndimage.minimum_filter1d(level, _DIP_FRAMES)
    sounds &= ~(is_lowest & (level < _DIP * scipy.ndimage.grey_closing(level, _DIP_FRAMES)))
    edges = np.flatnonzero(np.diff(sounds, prepend=False, append=False)).reshape(-1, 2)
    return [(first, end) for first, end in edges.tolist() if end - first >= _SHORTEST_FRAMES]
