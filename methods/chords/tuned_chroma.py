"""The chord paper's features: harmonic-enhanced, tuning-compensated chroma."""

from typing import Literal

import numpy as np

from bench.audio import Recording
from bench.cache import cached

Hpss = Literal["iterative", "median", "none"]

RATE = 4410
"""The paper's 11,025 Hz less the bands that no filter reaches: the highest ends at 1.8 kHz."""
FRAME_SECONDS = 0.1
Q = 60.0
LOWEST_HERTZ = 55.0
OCTAVES = 5
_HPSS_FRAME = 1024
_LOWEST_PITCH_CLASS = 9


def candidate_cents(count: int) -> np.ndarray:
    """`count` tunings, 100/`count` cents apart and centred on 0."""
    return (np.arange(count) - (count - 1) / 2) * 100 / count


def centre_frequencies(cents: float) -> np.ndarray:
    """(60,) Hz, one a semitone (eq. 7)."""
    return LOWEST_HERTZ * 2 ** (cents / 1200 + np.arange(12 * OCTAVES) / 12)


def emphasise_harmonics(samples: np.ndarray, hpss: Hpss) -> np.ndarray:
    """(n,) samples at `RATE`, brought to a peak of 1, less their percussive part (eqs. 1-3)."""
    from bench.methods.dsp.hpss import harmonic_part

    samples = samples / (np.abs(samples).max(initial=0.0) or np.float32(1))
    return samples if hpss == "none" else harmonic_part(samples, _HPSS_FRAME, hpss)


def tuned_chroma(samples: np.ndarray, candidates: int) -> tuple[np.ndarray, float]:
    """(frames, 12) power from C (eq. 6), at the candidate tuning with most power (eq. 8), and its cents."""
    from bench.methods.dsp.constant_q import FilterBank

    bank = FilterBank(samples, RATE, round(FRAME_SECONDS * RATE), Q)
    nearest_first = sorted(candidate_cents(candidates).tolist(), key=abs)  # Silence is in tune.
    cents = max(nearest_first, key=lambda cents: bank.total_power(centre_frequencies(cents)))
    chroma = bank.power(centre_frequencies(cents)).reshape(-1, OCTAVES, 12).sum(axis=1)
    return np.roll(chroma, _LOWEST_PITCH_CLASS, axis=1), cents


@cached
def harmonic_samples(recording: Recording, hpss: Hpss) -> np.ndarray:
    return emphasise_harmonics(recording.load(RATE), hpss)


@cached
def recording_chroma(recording: Recording, hpss: Hpss, candidates: int) -> tuple[np.ndarray, float]:
    return tuned_chroma(harmonic_samples(recording, hpss), candidates)
