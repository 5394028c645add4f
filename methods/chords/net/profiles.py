"""The network's inputs: pitch-class profiles of several registers."""

import numpy as np
import scipy

from bench.methods.chords.net.spectrum import FRAME_SECONDS, PITCHES
from bench.methods.chords.published_chroma import resample_frames
from bench.tasks.chords.inputs import Chromagram

BASS, TREBLE, LOWEST_NOTE = 0, 1, 2
_CHROMA_CHANNELS = 2
_REGISTER_CENTRES = (34, 46, 58, 70, 82, 94)
_CHANNELS = 4 + len(_REGISTER_CENTRES)
_KEY_FRAMES = 401
_CHANNEL_OF_INPUT = np.array(list(range(_CHANNELS)) + [BASS, TREBLE] * 3)  # As `in_context` stacks them.
IS_CONTEXT_INPUT = np.arange(len(_CHANNEL_OF_INPUT)) >= len(_CHANNEL_OF_INPUT) - _CHROMA_CHANNELS
IS_CHROMA_INPUT = _CHANNEL_OF_INPUT < _CHROMA_CHANNELS
IS_BASS_INPUT = np.isin(_CHANNEL_OF_INPUT, (BASS, LOWEST_NOTE, LOWEST_NOTE + 1, LOWEST_NOTE + 2))
_NNLS_ITERATIONS = 12
_TINY = np.float32(1e-9)


def overtones(amplitudes: np.ndarray) -> np.ndarray:
    """(84 notes, 84 semitones) spectra of an instrument whose harmonics have (n,) amplitudes."""
    distances = 12 * np.log2(np.arange(1, len(amplitudes) + 1))
    in_tune = np.cos(np.pi * (distances - distances.round()))
    # Negative distances index the second half, which is empty.
    by_distance = np.bincount(distances.round().astype(int), amplitudes * in_tune, 2 * len(PITCHES))
    return by_distance.astype(np.float32)[PITCHES - PITCHES[:, None]]


def _hump(centre: float, reach: float) -> np.ndarray:
    """(84,) weights that fall from 1 at a pitch to 0 at `reach` semitones from it."""
    return (np.cos(np.pi / 2 * np.minimum(np.abs(PITCHES - centre) / reach, 1)) ** 2).astype(np.float32)


_NOTES = overtones(0.7 ** np.arange(10))
_NEIGHBOURHOOD = np.stack([_hump(pitch, 18) / _hump(pitch, 18).sum() for pitch in PITCHES.tolist()], axis=1)
_FOLD = np.eye(12, dtype=np.float32)[PITCHES % 12]
_REGISTERS = np.hstack([_hump(centre, 12)[:, None] * _FOLD for centre in _REGISTER_CENTRES])
_BASS_AND_TREBLE = np.hstack([_hump(38, 19)[:, None] * _FOLD, _hump(63, 40)[:, None] * _FOLD])
_BELOW = np.triu(np.ones((len(PITCHES), len(PITCHES)), np.float32), 2)


def spectrum_profiles(magnitudes: np.ndarray) -> np.ndarray:
    """(frames, 10, 12) from (frames, 84): bass and treble chroma, lowest note, six registers, quietness."""
    peak = magnitudes.max(axis=1, keepdims=True)
    level = scipy.ndimage.uniform_filter1d(peak, 9, axis=0).clip(0) + 0.03 * _typical(peak)
    relative = magnitudes / level
    notes = _notes(relative)
    lowest = relative * np.exp(-6 * (relative**2 @ _BELOW))
    chroma = _chroma(notes @ _BASS_AND_TREBLE)
    lowest_note = 2 * lowest @ _FOLD
    registers = 0.6 * np.log1p(15 * relative) @ _REGISTERS
    quietness = -0.25 * np.log(peak / _typical(peak) + np.float32(0.003))
    channels = np.hstack([chroma, lowest_note, registers, quietness.repeat(12, axis=1)])
    return channels.reshape(len(magnitudes), _CHANNELS, 12)


def chromagram_profiles(published: Chromagram) -> np.ndarray:
    """(frames, 10, 12), of which only the bass and treble chroma are known. The others are 0."""
    both = np.hstack([published.bass, published.treble]).astype(np.float32)
    chroma = _chroma(resample_frames(both, published.hop, FRAME_SECONDS)).reshape(-1, _CHROMA_CHANNELS, 12)
    return np.pad(chroma, ((0, 0), (0, _CHANNELS - _CHROMA_CHANNELS), (0, 0)))


def in_context(profiles: np.ndarray) -> np.ndarray:
    """(frames, inputs, 12): the profiles, the chroma before and after, and that of 40 s for the key."""
    chroma = profiles[:, :_CHROMA_CHANNELS]
    key = scipy.ndimage.uniform_filter1d(chroma, _KEY_FRAMES, axis=0)
    padded = np.concatenate([chroma[:1], chroma, chroma[-1:]])
    return np.concatenate(
        [profiles, padded[:-2], padded[2:], 2 * (key - key.mean(axis=2, keepdims=True))], axis=1
    )


def _notes(relative: np.ndarray) -> np.ndarray:
    """(frames, 84) notes whose overtones best explain the whitened spectrum (Mauch and Dixon, 2010).

    Not scipy.optimize.nnls, which solves one frame at a time.
    """
    excess = relative - relative @ _NEIGHBOURHOOD
    whitened = excess.clip(0) / (np.sqrt(excess**2 @ _NEIGHBOURHOOD) + np.float32(0.02))
    notes = whitened + _TINY
    target = whitened @ _NOTES.T
    gram = _NOTES @ _NOTES.T
    for _ in range(_NNLS_ITERATIONS):
        notes = notes * target / (notes @ gram) + _TINY
    return notes


def _chroma(both: np.ndarray) -> np.ndarray:
    """(frames, 24) bass and treble, compressed, and relative to the song's usual peak."""
    return np.log1p(2 * both / _typical(both.max(axis=1)))


def _typical(levels: np.ndarray) -> np.float32:
    """The level of the sounding frames, however much silence lies between them."""
    sounding = levels[levels > max(0.01 * levels.max(), 1e-6)]
    if len(sounding) == 0:
        return np.float32(1)
    return np.float32(np.median(sounding))
