"""The spectrogram around a few notes at a time, so that memory does not grow with the piece."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from bench.errors import InputError
from bench.journal import note
from bench.media.audio import Recording
from bench.media.stft import hann, stft

RATE = 22050
HIGHEST_HZ = 8000.0
MEASURED_SECONDS = 2.0
"""Only this much of a long note is measured."""
_BLOCK_SECONDS = 4.0


@dataclass(frozen=True)
class Block:
    """The stereo spectrogram that covers the notes which start within the same 4 s."""

    members: np.ndarray
    """Indices of the notes that start in this block."""
    times: np.ndarray
    """(frames,) seconds at the centre of each frame."""
    spectra: np.ndarray
    """(2, frames, bins) complex, of the left and the right channel."""


def hertz(pitches: np.ndarray) -> np.ndarray:
    """The frequencies of MIDI pitches."""
    return 440 * 2 ** ((pitches - 69) / 12)


def bin_frequencies(window: int) -> np.ndarray:
    """The frequencies in Hz of the FFT bins below `HIGHEST_HZ`, for a window of so many samples."""
    return np.arange(int(HIGHEST_HZ * window / RATE)) * RATE / window


def load_channels(recording: Recording | None, notes: np.ndarray) -> np.ndarray:
    """(2, n) samples at a peak of 1. Mono audio fills both channels."""
    if recording is None:
        raise InputError("This method needs the recording as well as its notes.")
    samples = recording.load(RATE, mono=False)
    if len(samples) > 2:
        note(f"only the first two of {len(samples)} channels are used")
    if (notes[:, 0] * RATE > samples.shape[1]).any():
        note("some notes start after the audio ends: check that they belong together")
    if not samples[:2].any():
        note("the audio is silent, so the notes are sorted by pitch and time alone")
    samples = samples[:2] / max(float(np.abs(samples[:2]).max(initial=0)), 1e-30)
    return np.broadcast_to(samples, (2, samples.shape[1]))


def blocks(channels: np.ndarray, notes: np.ndarray, window: int, hop: int) -> Iterator[Block]:
    """Hann-windowed spectra that cover the measured part of every note, which are in order of onset."""
    taper = hann(window) / np.float32(window / 4)
    starts = np.flatnonzero(np.diff(notes[:, 0] // _BLOCK_SECONDS, prepend=-np.inf))
    for members in np.split(np.arange(len(notes)), starts)[1:]:
        end = np.minimum(notes[members, 1], notes[members, 0] + MEASURED_SECONDS).max()
        centres = hop * np.arange(notes[members[0], 0] * RATE // hop - 1, end * RATE // hop + 3).astype(int)
        first = centres[0] - window // 2
        stop = centres[-1] + window // 2
        samples = channels[:, max(first, 0) : max(stop, 0)]
        zeros_before = min(max(-first, 0), stop - first)
        zeros_after = stop - first - zeros_before - samples.shape[1]
        spectra = stft(samples, taper, hop, (zeros_before, zeros_after))
        yield Block(members, centres / RATE, spectra[..., : len(bin_frequencies(window))])
