"""Spectral features for the boundary detectors. The audio is streamed, so a long recording fits in memory."""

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
    """Frame i is centred on i / `FRAME_RATE` seconds. Each array is scaled to a mean of 1."""

    mel: np.ndarray
    """(frames, `MEL_BANDS`) power. All 0 for silence."""
    chroma: np.ndarray
    """(frames, 12) power, from C."""
    flux: np.ndarray
    """(frames,) spectral flux: the summed rise of the magnitude spectrum."""
    partials: np.ndarray
    """(blocks, bins) mean magnitude spectrum up to 3 kHz, of each `BLOCK` frames."""


def analyse(recording: Recording, *, for_paper: bool = True) -> Spectra:
    """Compute the features, about 1.1 MB a minute, without holding all samples or the full spectrogram.

    Only the paper's methods need chroma and flux. They are left empty unless `for_paper`.
    """
    with muted():  # Otherwise the time of importing librosa would be added to each recording's.
        mel_bank, chroma_bank = _filter_banks()
    mel, chroma, flux, partials = [], [], [], []
    previous = None
    for magnitudes in magnitude_pieces(recording):
        power = np.square(magnitudes)
        mel.append(power @ mel_bank)
        partials.append(pool(magnitudes[:, :_PARTIAL_BINS], BLOCK))
        if for_paper:
            chroma.append(power @ chroma_bank)
            if previous is None:
                previous = magnitudes[:1]
            rise = np.diff(magnitudes, axis=0, prepend=previous)
            flux.append(np.maximum(rise, 0).sum(axis=1))
            previous = magnitudes[-1:]
    return Spectra(_join(mel), _join(chroma), _join(flux), _join(partials))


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


def _join(pieces: list[np.ndarray]) -> np.ndarray:
    """Concatenate the pieces, and scale them to a mean of 1."""
    if not pieces:
        return np.empty(0)
    values = np.concatenate(pieces)
    values /= values.mean(dtype=float) or 1.0
    return values
