"""Takes the drums out of a song. The strokes say when, and the network's mask says where and how much."""

from collections.abc import Iterator

import numpy as np
import scipy
import soxr

from bench.journal import note
from bench.media.stft import hann, stft_blocks
from bench.methods.drums import repeats
from bench.methods.drums.inverse import overlap_add
from bench.methods.drums.network import predict_activations, read_weights
from bench.methods.drums.spectrum import FRAME_SECONDS, HERTZ, RATE, SIZE, band_powers, spread
from bench.methods.drums.transcriber import LIKELY, VOICES, WEIGHTS, Strokes

_LEAD = 0.04  # Seconds by which a window hears a stroke early.
_CYMBAL_RING, _SKIN_RING = (1.5, 2.0), (0.15, 0.4)  # Seconds after a stroke between which it fades.
_SKINS = [VOICES.index(name) for name in ("kick", "snare", "tom")]
_SURE, _CAUTION = 0.7, 1.5
_STEADY_FRAMES = 61
_MISTAKEN = 0.02  # Up to this share of a band's energy passes for drums.


def remove_drums(channels: np.ndarray, rate: int, strokes: Strokes) -> np.ndarray:
    """(channels, n) samples without their drums. Far from any stroke they are unchanged.

    The kick's and the snare's waveforms are subtracted first. The network then masks what is left. Where all
    that is hardly more than its mistakes, the band would lose more than the drums, and little is removed.
    """
    repeated = _repeated_sounds(channels, rate, strokes)
    powers = band_powers(soxr.resample((channels - repeated).mean(axis=0), rate, RATE))
    _, shares = predict_activations(powers, read_weights(WEIGHTS))
    shares = shares**_CAUTION * _near_any(strokes, len(powers))
    skins = strokes.times[strokes.probabilities[:, _SKINS].max(axis=1) > _SURE]
    shares *= 1 - _below(2000) * (1 - _near(skins, _SKIN_RING, len(powers)))
    shares = np.minimum(shares, _unsteady(powers))
    found = _share(np.square(repeated), np.square(channels)) + _share(shares**2 * powers, powers)
    trust = found**4 / (found**4 + _MISTAKEN**4)
    if trust < 0.5:
        note("the base's drums are faint beside its band, so little of them is removed")
    shares *= (1 - _below(4000) * (1 - trust)) * trust**0.5
    rest = channels - trust * repeated
    for samples in rest:
        samples -= _masked(samples, rate, shares)
    return rest


def masked_drums(channels: np.ndarray, rate: int, strokes: Strokes) -> np.ndarray:
    """The drums in (channels, n) samples, by the mask alone."""
    shares = strokes.shares * _near_any(strokes, len(strokes.shares)) / np.float32(255)
    most = _unsteady(band_powers(soxr.resample(channels.mean(axis=0), rate, RATE)))[: len(shares)]
    shares = np.minimum(shares[: len(most)], most)
    return np.array([_masked(samples, rate, shares) for samples in channels])


def _unsteady(powers: np.ndarray) -> np.ndarray:
    """(frames, bands) the most that can be drums. No skin holds its level, but the network can think so."""
    smooth = scipy.ndimage.uniform_filter1d(powers, 7, axis=0).clip(1e-30)
    return 1 - _below(2000) * scipy.ndimage.grey_opening(smooth, (_STEADY_FRAMES, 1)) / smooth


def _repeated_sounds(channels: np.ndarray, rate: int, strokes: Strokes) -> np.ndarray:
    low = soxr.resample(channels.T, rate, repeats.RATE).T
    rough, repeated = masked_drums(low, repeats.RATE, strokes), np.zeros_like(low)
    for voice in (VOICES.index("kick"), VOICES.index("snare")):
        times = strokes.times[strokes.probabilities[:, voice] > LIKELY]
        repeated += repeats.repeated_sound(low - repeated, rough - repeated, times)
    at_rate = soxr.resample(repeated.T, repeats.RATE, rate).T[:, : channels.shape[1]]
    return np.pad(at_rate, ((0, 0), (0, channels.shape[1] - at_rate.shape[1])))


def _near_any(strokes: Strokes, frames: int) -> np.ndarray:
    return _near(strokes.times[strokes.probabilities.max(axis=1) > LIKELY / 2], _CYMBAL_RING, frames)


def _near(strokes: np.ndarray, ring: tuple[float, float], frames: int) -> np.ndarray:
    """(frames, 1) 1 from just before each of the (n,) times, fading to 0 over `ring`."""
    starts, times = np.r_[-np.inf, strokes - _LEAD], np.arange(frames)[:, None] * FRAME_SECONDS
    ages = times - starts[np.searchsorted(starts, times, "right") - 1]
    return np.interp(ages, ring, (1, 0)).astype(np.float32)


def _below(hertz: float) -> np.ndarray:
    """(bands,) 1 well below a frequency, and 0 well above."""
    return (1 / (1 + (HERTZ / hertz) ** 4)).astype(np.float32)


def _share(part: np.ndarray, whole: np.ndarray) -> float:
    return float(part.sum(dtype=float) / (whole.sum(dtype=float) or 1))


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
