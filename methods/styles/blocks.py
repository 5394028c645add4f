"""The paper's features of four-bar blocks: the beat-synchronous CQT and the beat spectrum."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from bench.annotations.beats import Beats
from bench.cache import cached
from bench.errors import InputError
from bench.methods.styles.spectra import (
    RATE,
    average_between,
    constant_q,
    log_bank,
    recorded_stems,
    spectrogram,
)
from bench.tasks.styles.types import TEMPLATE_BARS, Template

STEPS_PER_BAR = 32
STEPS = TEMPLATE_BARS * STEPS_PER_BAR
_RESONANCE = 0.5
_LOWEST_HERTZ, _PER_OCTAVE, _BANDS = 65.40639, 24, 168  # Table 2.

Rate = Literal[22050, 44100]
Cqt = Literal["pooled", "kernels"]


@dataclass(frozen=True)
class Analysis:
    """How audio becomes spectra. Frames and hops last as long at either rate."""

    rate: Rate = 22050
    cqt: Cqt = "pooled"

    def beat_cqt(self, samples: np.ndarray, edges: np.ndarray) -> np.ndarray:
        """(168, steps) magnitudes from 65.4 Hz, 24 an octave."""
        size, hop = 2048 * self.rate // RATE, 512 * self.rate // RATE
        if self.cqt == "kernels":
            frames = constant_q(samples, size, hop, _LOWEST_HERTZ / self.rate, _PER_OCTAVE, _BANDS)
        else:
            bank = log_bank(size, _LOWEST_HERTZ, _PER_OCTAVE, _BANDS, self.rate)
            frames = spectrogram(samples, size, hop, bank)
        return average_between(frames, hop, edges, self.rate).T

    def beat_flux(self, samples: np.ndarray, bars: "Bars") -> np.ndarray:
        """(blocks, STEPS) spectral flux on the beat axis (eq. 23). The last step leads back to the first."""
        hop = 256 * self.rate // RATE
        blocks = average_between(spectrogram(samples, 2 * hop, hop), hop, bars.edges, self.rate)[bars.blocks]
        return np.maximum(np.roll(blocks, -1, axis=1) - blocks, 0).sum(axis=2)


@dataclass(frozen=True)
class TemplateSpectra:
    """(168, STEPS) CQTs of both stems and their mix, and the mix's (STEPS,) flux, at a peak of 1."""

    drums: np.ndarray
    pitched: np.ndarray
    mix: np.ndarray
    flux: np.ndarray
    peak: float
    """As recorded."""


@dataclass(frozen=True)
class Bars:
    edges: np.ndarray
    """(bars * STEPS_PER_BAR + 1,) seconds."""
    blocks: np.ndarray
    """(blocks, STEPS) the steps that make each block."""
    tempos: np.ndarray
    """(blocks,) beats a minute."""


def cut_into_blocks(beats: Beats) -> Bars:
    """Four bars at a time from the first downbeat. Fewer than four are looped. With no downbeats, 4/4."""
    times, downbeats = beats.times, np.flatnonzero(beats.positions == 1)
    if len(downbeats) < 2:
        downbeats = np.arange(downbeats[0] if len(downbeats) else 0, len(times), 4)
    metre = downbeats[-1] - downbeats[-2] if len(downbeats) > 1 else 4
    if len(downbeats) and len(times) - downbeats[-1] == metre:  # Only the closing downbeat is missing.
        times, downbeats = np.append(times, 2 * times[-1] - times[-2]), np.append(downbeats, len(times))
    if (count := len(downbeats) - 1) < 1:
        raise InputError("The song has no whole bar of beats to match. It is too short, or has no pulse.")
    places = np.interp(np.arange(count * STEPS_PER_BAR + 1) / STEPS_PER_BAR, np.arange(count + 1), downbeats)
    bars = np.arange(max(count // TEMPLATE_BARS, 1) * TEMPLATE_BARS).reshape(-1, TEMPLATE_BARS) % count
    steps = (bars[:, :, None] * STEPS_PER_BAR + np.arange(STEPS_PER_BAR)).reshape(-1, STEPS)
    tempos = 60 * np.diff(downbeats)[bars].sum(axis=1) / np.diff(times[downbeats])[bars].sum(axis=1)
    return Bars(np.interp(places, np.arange(len(times)), times), steps, tempos)


def comb_energy(flux: np.ndarray, periods: int, *, looped: bool = True) -> np.ndarray:
    """(..., periods) B: the energy within a block of each comb filter's output (eqs. 24-25).

    If `looped`, the filters have settled on the repeated block. Otherwise they start from rest.
    """
    delays = np.arange(1, periods + 1)
    if looped:  # By Parseval's theorem.
        turns = np.exp(-2j * np.pi * np.outer(np.arange(STEPS), delays) / STEPS)
        gains = np.abs((1 - _RESONANCE) / (1 - _RESONANCE * turns)) ** 2
        return np.abs(np.fft.fft(flux.astype(float))) ** 2 @ gains / STEPS
    lags = np.arange(STEPS - 1) - np.arange(STEPS - 1)[:, None]
    responses = (((lags >= 0) & (lags % p == 0)) * _RESONANCE ** (np.abs(lags) // p) for p in delays)
    return np.stack([np.square((1 - _RESONANCE) * flux[..., :-1] @ r).sum(axis=-1) for r in responses], -1)


@cached
def template_spectra(template: Template, analysis: Analysis) -> TemplateSpectra:
    times = template.beat_times
    bars = cut_into_blocks(Beats(times, np.arange(len(times)) % template.beats_per_bar + 1))
    stems = recorded_stems(template, analysis.rate)
    peak = np.abs(stems).max()
    drums, pitched = stems / peak
    mix = drums + pitched
    return TemplateSpectra(
        analysis.beat_cqt(drums, bars.edges),
        analysis.beat_cqt(pitched, bars.edges),
        analysis.beat_cqt(mix, bars.edges),
        analysis.beat_flux(mix, bars)[0],
        float(peak),
    )
