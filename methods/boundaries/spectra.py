"""The spectral features of both boundary detectors, computed in pieces."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from bench.cache import cached
from bench.journal import muted
from bench.media.audio import Recording
from bench.media.stft import hann, stft_blocks

RATE = 22050
FRAME_RATE = 50
MEL_BANDS = 64
BLOCK = 25
"""Frames in half a second."""
_PARTIAL_BINS = 280
_HOP = RATE // FRAME_RATE
_WINDOW = 2048


@dataclass(frozen=True)
class Spectra:
    """Frame i is centred on i / `FRAME_RATE` seconds. Scaled so that the level of the audio is lost."""

    mel: np.ndarray
    """(frames, `MEL_BANDS`) power, with a mean of 1. All 0 for silence."""
    chroma: np.ndarray
    """(frames, 12) power, from C."""
    flux: np.ndarray
    """(frames,) summed rise of the magnitude spectrum."""
    partials: np.ndarray
    """(blocks, bins) mean magnitude spectrum up to 3 kHz, of each `BLOCK` frames."""


def analyse(recording: Recording, *, for_paper: bool = True) -> Spectra:
    """Keeps about 1.1 MB a minute: the samples and the full spectrogram are never held whole.

    Only the paper's features need chroma and flux, which are otherwise left empty.
    """
    with muted():  # Else each recording would be charged with what the first import cost.
        mel_bank, chroma_bank = _filter_banks()
    mel, chroma, flux, partials, previous = [], [], [], [], None
    for magnitudes in magnitude_pieces(recording):
        power = np.square(magnitudes)
        mel.append(power @ mel_bank)
        partials.append(pool(magnitudes[:, :_PARTIAL_BINS], BLOCK))
        if for_paper:
            chroma.append(power @ chroma_bank)
            rise = np.diff(magnitudes, axis=0, prepend=magnitudes[:1] if previous is None else previous)
            flux.append(np.maximum(rise, 0).sum(axis=1))
            previous = magnitudes[-1:]
    joined = (
        _with_mean_one(np.concatenate(own)) if own else np.empty(0) for own in (mel, chroma, flux, partials)
    )
    return Spectra(*joined)


@cached
def _filter_banks() -> tuple[np.ndarray, np.ndarray]:
    """(bins, bands) of mel and of chroma. Cached, since importing librosa takes seconds."""
    from librosa import filters

    return filters.mel(sr=RATE, n_fft=_WINDOW, n_mels=MEL_BANDS).T, filters.chroma(sr=RATE, n_fft=_WINDOW).T


def magnitude_pieces(recording: Recording) -> Iterator[np.ndarray]:
    """The magnitude spectrogram (Hann window, 93 ms) as (frames, 1025) pieces that end on whole blocks."""
    return map(np.abs, stft_blocks(recording.blocks(RATE), hann(_WINDOW), _HOP, block_frames=20 * BLOCK))


def pool(frames: np.ndarray, size: int) -> np.ndarray:
    """The mean of each `size` frames along the first axis. The last group may be shorter.

    Not librosa.util.sync, which loops over the groups in Python.
    """
    starts = np.arange(0, len(frames), size)
    counts = np.diff(starts, append=len(frames)).astype(np.float32)
    return (np.add.reduceat(frames, starts).T / counts).T


def _with_mean_one(values: np.ndarray) -> np.ndarray:
    values /= values.mean(dtype=float) or 1.0
    return values
