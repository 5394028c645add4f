"""Multi-pitch estimation by harmonic grouping, the front end of the paper's method. It needs no training.

In each frame, the most salient pitch is picked and its partials are attenuated, until the salience is low.
Consecutive frames of one pitch make a note.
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
    """(n, 3) the onset, offset and MIDI pitch of each note in the recording."""
    channels = recording.load(RATE, mono=False)
    channels = channels / np.float32(max(float(abs(channels).max(initial=0)), 1e-30))
    centres = hertz(_PITCHES + find_tuning(channels))[:, None] * _HARMONICS
    chosen_by_block = []
    levels_by_block = []
    for spectra in stft_blocks(channels, hann(_WINDOW), _HOP, size=_SIZE):
        magnitudes = np.sqrt((spectra.real**2 + spectra.imag**2).sum(axis=0))
        is_chosen, levels = _pitches_by_frame(magnitudes, centres)
        chosen_by_block.append(is_chosen)
        levels_by_block.append(levels)
    levels = np.concatenate(levels_by_block)
    is_chosen = np.concatenate(chosen_by_block) & (levels > _QUIETEST * levels.max())
    rows = []
    for column, pitch in enumerate(_PITCHES.tolist()):
        for first, end in _runs(is_chosen[:, column], levels[:, column]):
            rows.append((first * _HOP / RATE, end * _HOP / RATE, pitch))
    return in_order(rows)


def _pitches_by_frame(magnitudes: np.ndarray, centres: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """(frames, pitches) whether each pitch is picked, and its level, from (frames, bins) magnitudes.

    `centres` is the (pitches, harmonics) frequencies in Hz.
    """
    magnitudes = magnitudes[:, : _HIGHEST_HZ * _SIZE // RATE]
    frequencies = np.arange(magnitudes.shape[1]) * RATE / _SIZE
    frames = np.arange(len(magnitudes))
    envelope = scipy.ndimage.uniform_filter1d(magnitudes**2, 151, axis=1).clip(0) ** 0.5
    whitened = magnitudes / (envelope + 0.01 * envelope.max(axis=1, keepdims=True) + 1e-12) ** _WHITENING
    is_peak = whitened == scipy.ndimage.maximum_filter1d(whitened, 3, axis=1)
    # A peak is a harmonic if it lies within half a semitone of it, and no nearer to the next harmonic.
    reach = np.clip(0.025 * centres, RATE / _SIZE, centres[:, :1] / 5)[..., None]
    is_near = abs(frequencies - centres[..., None]) <= reach
    weights = (centres[:, :1] + 50) / (centres + 320)
    combs = (is_near * weights[..., None]).sum(axis=1).astype(np.float32)
    residual = (whitened * is_peak).astype(np.float32)
    removed = (is_near * 0.9 ** (_HARMONICS[:, None] - 1) * 0.85).sum(axis=1)
    kept = np.where(is_near.any(axis=1), 1 - removed, 1)
    is_chosen = np.zeros((len(frames), len(centres)), bool)
    strongest = None
    for _ in range(_MOST_NOTES):
        salience = (residual @ combs.T) * ~is_chosen
        best = salience.argmax(axis=1)
        if strongest is None:
            strongest = salience[frames, best]
        is_chosen[frames, best] |= salience[frames, best] > _LEAST_SHARE * strongest
        residual *= kept[best]
    return is_chosen, (magnitudes * is_peak) @ combs.T


def _runs(is_chosen: np.ndarray, level: np.ndarray) -> list[tuple[int, int]]:
    """The (start, end) frames of one pitch's notes. Short gaps are bridged, and dips in level split."""
    padded = np.pad(is_chosen, _BRIDGED_FRAMES)
    bridged = scipy.ndimage.binary_closing(padded, np.ones(_BRIDGED_FRAMES + 1))
    sounds = bridged[_BRIDGED_FRAMES:-_BRIDGED_FRAMES]
    is_lowest = level == scipy.ndimage.minimum_filter1d(level, _DIP_FRAMES)
    sounds &= ~(is_lowest & (level < _DIP * scipy.ndimage.grey_closing(level, _DIP_FRAMES)))
    edges = np.flatnonzero(np.diff(sounds, prepend=False, append=False)).reshape(-1, 2)
    return [(first, end) for first, end in edges.tolist() if end - first >= _SHORTEST_FRAMES]
