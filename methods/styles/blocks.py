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
    """The sample rate and the kind of CQT. Frames and hops last the same time at either rate."""

    rate: Rate = 22050
    cqt: Cqt = "pooled"

    def beat_cqt(self, samples: np.ndarray, edges: np.ndarray) -> np.ndarray:
        """(168, steps) mean CQT magnitudes between `edges` in seconds. 24 bins an octave from 65.4 Hz."""
        size = 2048 * self.rate // RATE
        hop = 512 * self.rate // RATE
        if self.cqt == "kernels":
            frames = constant_q(samples, size, hop, _LOWEST_HERTZ / self.rate, _PER_OCTAVE, _BANDS)
        else:
            bank = log_bank(size, _LOWEST_HERTZ, _PER_OCTAVE, _BANDS, self.rate)
            frames = spectrogram(samples, size, hop, bank)
        return average_between(frames, hop, edges, self.rate).T

    def beat_flux(self, samples: np.ndarray, bars: "Bars") -> np.ndarray:
        """(blocks, STEPS) spectral flux on the beat axis (eq. 23). The last step leads back to the first."""
        hop = 256 * self.rate // RATE
        magnitudes = spectrogram(samples, 2 * hop, hop)
        blocks = average_between(magnitudes, hop, bars.edges, self.rate)[bars.blocks]
        return np.maximum(np.roll(blocks, -1, axis=1) - blocks, 0).sum(axis=2)


@dataclass(frozen=True)
class TemplateSpectra:
    """(168, STEPS) CQTs of a template, and its mix's (STEPS,) spectral flux, after peak normalisation."""

    drums: np.ndarray
    pitched: np.ndarray
    mix: np.ndarray
    flux: np.ndarray
    peak: float
    """The peak of the stems before scaling."""


@dataclass(frozen=True)
class Bars:
    """A song's time grid: 32 steps a bar, grouped into blocks of four bars."""

    edges: np.ndarray
    """(bars * STEPS_PER_BAR + 1,) the edges of the steps, in seconds."""
    blocks: np.ndarray
    """(blocks, STEPS) the indices of each block's steps."""
    tempos: np.ndarray
    """(blocks,) beats a minute."""


def cut_into_blocks(beats: Beats) -> Bars:
    """Group the bars into blocks of four, from the first downbeat. Fewer than four bars are looped."""
    times, downbeats = _bar_lines(beats)
    count = len(downbeats) - 1
    if count < 1:
        raise InputError("The song has no whole bar of beats to match. It is too short, or has no pulse.")
    edges_in_bars = np.arange(count * STEPS_PER_BAR + 1) / STEPS_PER_BAR
    edges_in_beats = np.interp(edges_in_bars, np.arange(count + 1), downbeats)
    edges = np.interp(edges_in_beats, np.arange(len(times)), times)
    block_count = max(count // TEMPLATE_BARS, 1)
    bars = np.arange(block_count * TEMPLATE_BARS).reshape(-1, TEMPLATE_BARS) % count
    steps = (bars[:, :, None] * STEPS_PER_BAR + np.arange(STEPS_PER_BAR)).reshape(-1, STEPS)
    block_beats = np.diff(downbeats)[bars].sum(axis=1)
    block_seconds = np.diff(times[downbeats])[bars].sum(axis=1)
    return Bars(edges, steps, 60 * block_beats / block_seconds)


def _bar_lines(beats: Beats) -> tuple[np.ndarray, np.ndarray]:
    """The beat times, and the indices of the downbeats. With fewer than two downbeats, 4/4 is assumed."""
    times = beats.times
    downbeats = np.flatnonzero(beats.positions == 1)
    if len(downbeats) < 2:
        first = downbeats[0] if len(downbeats) else 0
        downbeats = np.arange(first, len(times), 4)
    metre = downbeats[-1] - downbeats[-2] if len(downbeats) > 1 else 4
    if len(downbeats) and len(times) - downbeats[-1] == metre:
        # The last bar has all its beats, so add the downbeat that closes it.
        downbeats = np.append(downbeats, len(times))
        times = np.append(times, 2 * times[-1] - times[-2])
    return times, downbeats


def comb_energy(flux: np.ndarray, periods: int, *, looped: bool = True) -> np.ndarray:
    """(..., periods) the beat spectrum B of (..., STEPS) flux: each comb filter's output energy (eqs. 24-25).

    If `looped`, the filters are in their steady state on the repeated block. Otherwise they start from zero.
    """
    delays = np.arange(1, periods + 1)
    if looped:  # By Parseval's theorem.
        turns = np.exp(-2j * np.pi * np.outer(np.arange(STEPS), delays) / STEPS)
        gains = np.abs((1 - _RESONANCE) / (1 - _RESONANCE * turns)) ** 2
        return np.abs(np.fft.fft(flux.astype(float))) ** 2 @ gains / STEPS
    lags = np.arange(STEPS - 1) - np.arange(STEPS - 1)[:, None]
    energies = []
    for delay in delays:
        is_echo = (lags >= 0) & (lags % delay == 0)
        response = is_echo * _RESONANCE ** (np.abs(lags) // delay)
        output = (1 - _RESONANCE) * flux[..., :-1] @ response
        energies.append(np.square(output).sum(axis=-1))
    return np.stack(energies, axis=-1)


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
