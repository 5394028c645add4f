"""The paper's features of four-bar blocks: the beat-synchronous CQT and the beat spectrum."""

from dataclasses import dataclass

import numpy as np

from bench.annotations.beats import Beats
from bench.cache import cached
from bench.errors import InputError
from bench.methods.styles.spectra import average_between, load_stems, log_bank, spectrogram
from bench.tasks.styles.types import TEMPLATE_BARS, Template

STEPS_PER_BAR = 32
STEPS = TEMPLATE_BARS * STEPS_PER_BAR
PERIODS = np.arange(1, 2 * STEPS_PER_BAR + 1)
_RESONANCE = 0.5


@dataclass(frozen=True)
class TemplateSpectra:
    """(168, STEPS) CQTs of both stems and their mix, and the mix's (periods,) beat spectrum."""

    drums: np.ndarray
    pitched: np.ndarray
    mix: np.ndarray
    beat_spectrum: np.ndarray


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


def beat_cqt(samples: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """(168, steps) magnitudes from 65.4 Hz, 24 an octave (Table 2)."""
    return average_between(spectrogram(samples, 2048, 512, log_bank(2048, 65.40639, 24, 168)), 512, edges).T


def beat_spectra(samples: np.ndarray, bars: Bars) -> np.ndarray:
    """(blocks, periods) B, from the spectral flux (eq. 23) of each looped block on the beat axis."""
    blocks = average_between(spectrogram(samples, 512, 256), 256, bars.edges)[bars.blocks]
    return comb_energy(np.maximum(np.roll(blocks, -1, axis=1) - blocks, 0).sum(axis=2))


def comb_energy(flux: np.ndarray) -> np.ndarray:
    """(..., periods) energy in one loop of each comb filter's settled output (eqs. 24-25), by Parseval."""
    delays = np.exp(-2j * np.pi * np.outer(np.arange(STEPS), PERIODS) / STEPS)
    gains = np.abs((1 - _RESONANCE) / (1 - _RESONANCE * delays)) ** 2
    return np.abs(np.fft.fft(flux.astype(float))) ** 2 @ gains / STEPS


@cached
def template_spectra(template: Template) -> TemplateSpectra:
    times = template.beat_times
    bars = cut_into_blocks(Beats(times, np.arange(len(times)) % template.beats_per_bar + 1))
    drums, pitched = load_stems(template)
    mix = drums + pitched
    return TemplateSpectra(
        beat_cqt(drums, bars.edges),
        beat_cqt(pitched, bars.edges),
        beat_cqt(mix, bars.edges),
        beat_spectra(mix, bars)[0],
    )
