"""The chord paper's features: harmonic-enhanced, tuning-compensated chroma."""

from typing import Literal

import numpy as np
import scipy
import soxr

from bench.cache import cached
from bench.media.audio import Recording
from bench.methods.dsp import constant_q
from bench.methods.dsp.level import at_full_level

Hpss = Literal["iterative", "median", "none"]

RATE = 4410
"""Lower than the paper's 11,025 Hz, which loses nothing: the highest filter ends at 1.8 kHz."""
FRAME_SECONDS = 0.1
Q = 60.0
LOWEST_HERTZ = 55.0
OCTAVES = 5
HPSS_SECONDS = 0.232
_LOWEST_PITCH_CLASS = 9


def candidate_cents(count: int) -> np.ndarray:
    """`count` tunings, 100/`count` cents apart and centred on 0."""
    return (np.arange(count) - (count - 1) / 2) * 100 / count


def centre_frequencies(cents: float) -> np.ndarray:
    """(60,) Hz, one a semitone (eq. 7)."""
    return LOWEST_HERTZ * 2 ** (cents / 1200 + np.arange(12 * OCTAVES) / 12)


def emphasise_harmonics(
    samples: np.ndarray, hpss: Hpss, rate: int = RATE, frame_seconds: float = HPSS_SECONDS
) -> np.ndarray:
    """(n,) samples, brought to a peak of 1, less their percussive part (eqs. 1-3)."""
    from bench.methods.dsp.hpss import harmonic_part

    samples = at_full_level(samples)
    if hpss == "none":
        return samples
    size = 2 * scipy.fft.next_fast_len(round(frame_seconds * rate / 2))
    return harmonic_part(samples, size, hpss)


def choose_tuning(energy_by_cent: np.ndarray, candidates: int) -> float:
    """The tuning in cents, among `candidates` many, whose chroma has most power over the song (eq. 8)."""
    tunings = sorted(candidate_cents(candidates).tolist(), key=abs)  # A tie, as in silence, goes to 0.
    energies = []
    for cents in tunings:
        energies.append(constant_q.output_energy(energy_by_cent, centre_frequencies(cents), Q))
    return tunings[energies.index(max(energies))]


@cached
def chroma(samples: np.ndarray, cents: float) -> np.ndarray:
    """(frames, 12) power from C, summed over the octaves (eq. 6)."""
    power = constant_q.filter_power(samples, RATE, round(FRAME_SECONDS * RATE), centre_frequencies(cents), Q)
    return np.roll(power.reshape(-1, OCTAVES, 12).sum(axis=1), _LOWEST_PITCH_CLASS, axis=1)


@cached
def tuned_chroma(
    recording: Recording, hpss: Hpss, candidates: int, rate: int = RATE, hpss_seconds: float = HPSS_SECONDS
) -> tuple[np.ndarray, float]:
    """(frames, 12) chroma at the best tuning, and that tuning in cents.

    Each stage is cached separately, so that ablations share the stages in which they agree.
    """
    samples, energy_by_cent = _harmonics(recording, hpss, rate, hpss_seconds)
    cents = choose_tuning(energy_by_cent, candidates)
    return chroma(samples, cents), cents


@cached
def _harmonics(recording: Recording, hpss: Hpss, rate: int, seconds: float) -> tuple[np.ndarray, np.ndarray]:
    """The harmonic part of the audio at `RATE`, and its `energy_by_cent`."""
    samples = emphasise_harmonics(recording.load(rate), hpss, rate, seconds)
    if rate != RATE:  # No filter's output changes, and a frame becomes a whole number of samples.
        samples = soxr.resample(samples, rate, RATE)
    return samples, constant_q.energy_by_cent(samples, RATE)
