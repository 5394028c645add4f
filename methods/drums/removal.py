"""Takes the drums out of a song. The strokes say when, and the network's mask says where and how much."""

from collections.abc import Iterator

import numpy as np
import scipy
import soxr

from bench.media.stft import hann, stft_blocks
from bench.methods.drums import repeats
from bench.methods.drums.inverse import overlap_add
from bench.methods.drums.network import listen, read_weights
from bench.methods.drums.spectrum import FRAME_SECONDS, RATE, SIZE, band_powers, spread
from bench.methods.drums.transcriber import LIKELY, VOICES, WEIGHTS, Strokes

_LEAD, _RING, _FADE = 0.05, 1.5, 0.5  # Seconds round a stroke.


def remove_drums(channels: np.ndarray, rate: int, strokes: Strokes) -> np.ndarray:
    """(channels, n) samples without their drums. Far from any stroke they are unchanged.

    The kick's and the snare's waveforms are subtracted first. The network then masks what is left.
    """
    low = soxr.resample(channels.T, rate, repeats.RATE).T
    rough, repeated = masked_drums(low, repeats.RATE, strokes), np.zeros_like(low)
    for voice in (VOICES.index("kick"), VOICES.index("snare")):
        times = strokes.times[strokes.probabilities[:, voice] > LIKELY]
        repeated += repeats.repeated_sound(low - repeated, rough - repeated, times)
    rest = channels.copy()
    at_rate = soxr.resample(repeated.T, repeats.RATE, rate).T[:, : rest.shape[1]]
    rest[:, : at_rate.shape[1]] -= at_rate
    shares = listen(band_powers(soxr.resample(rest.mean(axis=0), rate, RATE)), read_weights(WEIGHTS))[1]
    shares *= _near_strokes(strokes, len(shares))
    for samples in rest:
        samples -= _masked(samples, rate, shares)
    return rest


def masked_drums(channels: np.ndarray, rate: int, strokes: Strokes) -> np.ndarray:
    """The drums in (channels, n) samples, by the mask alone."""
    shares = strokes.shares * _near_strokes(strokes, len(strokes.shares)) / np.float32(255)
    return np.array([_masked(samples, rate, shares) for samples in channels])


def _near_strokes(strokes: Strokes, frames: int) -> np.ndarray:
    """(frames, 1) 1 from just before a stroke for as long as a drum rings, then fading."""
    starts = np.r_[-np.inf, strokes.times[strokes.probabilities.max(axis=1) > LIKELY / 2] - _LEAD]
    times = np.arange(frames)[:, None] * FRAME_SECONDS
    ages = times - starts[np.searchsorted(starts, times, "right") - 1]
    return np.interp(ages, (_RING, _RING + _FADE), (1, 0)).astype(np.float32)


def _masked(samples: np.ndarray, rate: int, shares: np.ndarray) -> np.ndarray:
    """(n,) samples through a (frames, bands) mask, with a window as long as the network's at any rate."""
    hop = scipy.fft.next_fast_len(max(round(SIZE / RATE * rate / 4), 1), real=True)
    window, to_bins = hann(4 * hop), spread(np.fft.rfftfreq(4 * hop, 1 / rate))

    def blocks() -> Iterator[np.ndarray]:
        done = 0
        for spectrum in stft_blocks(samples, window, hop, block_frames=128):
            places = (done + np.arange(len(spectrum))) * hop / rate / FRAME_SECONDS
            frames = np.minimum(places.astype(int)[:, None] + [0, 1], len(shares) - 1)
            later = (places % 1).astype(np.float32)[:, None]
            yield spectrum * ((shares[frames[:, 0]] * (1 - later) + shares[frames[:, 1]] * later) @ to_bins)
            done += len(spectrum)

    return overlap_add(blocks(), window, hop, len(samples))
