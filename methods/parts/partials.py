"""Each note's partials as measured in the mixture, and how far other notes share them."""

import functools
from dataclasses import dataclass

import numpy as np

from bench.cache import cached
from bench.journal import note
from bench.media.audio import Recording
from bench.methods.parts.spectra import RATE, Block, bin_frequencies, blocks, hertz, load_channels

PARTIALS = 24
_RIVALS = 3
_WINDOW = 1536
_SPREAD_CENTS = 20
_ATTACK_SECONDS, _RELEASE_SECONDS, _DECAY_SECONDS = 0.01, 0.03, 0.2
_RINGING_SECONDS = 1.0
_TINY = 1e-30


@dataclass(frozen=True)
class Partials:
    """Arrays of shape (notes, 24), or with one more axis."""

    power: np.ndarray
    hertz: np.ndarray
    purity: np.ndarray
    """The share of the power that is expected to be the note's own."""
    stereo: np.ndarray
    """(…, 3) the real and imaginary part of 2·L·R*, and |L|² - |R|², each over |L|² + |R|².
    A single source gives a unit vector, whose angle in the first two axes is the phase difference."""
    rivals: np.ndarray
    """(…, 3) the notes that put most of the other power there."""
    rival_shares: np.ndarray
    """(…, 3) their shares of it."""
    has_direction: bool

    def trust(self, strictness: float, loudness: float = 0.1) -> np.ndarray:
        """From 0 to 1: high for a partial that is the note's own and stands out. Both are exponents."""
        level = self.power / (self.power.max(axis=1, keepdims=True) + _TINY)
        return self.purity**strictness * level**loudness


@cached
def measure_partials(recording: Recording | None, notes: np.ndarray, refinements: int) -> Partials:
    """Every time-frequency bin is shared out among the notes, and counts for each by its share squared.

    The shares come from the notes alone, and are then fitted to the audio in `refinements` steps.
    """
    channels = load_channels(recording, notes)
    sums = np.zeros((6, len(notes), PARTIALS))
    rivals = np.zeros((len(notes), PARTIALS, _RIVALS), np.int32)
    rival_shares = np.zeros(rivals.shape, np.float32)
    for block in blocks(channels, notes, _WINDOW, _WINDOW // 4):
        members = block.members
        sums[:, members], rivals[members], rival_shares[members] = _measure_block(block, notes, refinements)
    power, means = sums[0].astype(np.float32), (sums[1:] / (sums[0] + _TINY)).astype(np.float32)
    stereo = np.moveaxis(means[:3], 0, -1)
    purity = np.clip(means[4], 0, 1)
    return Partials(power, means[3], purity, stereo, rivals, rival_shares, _has_direction(channels))


def _has_direction(channels: np.ndarray) -> bool:
    left, right = channels
    energies = [float(np.square(signal).sum()) for signal in (left, right, left - right)]
    is_stereo = min(energies) > 1e-6 * max(energies)
    if any(energies) and not is_stereo:
        note("the audio is mono, so direction is left out")
    return is_stereo


def _measure_block(block: Block, notes: np.ndarray, refinements: int) -> tuple[np.ndarray, ...]:
    """(6, members, 24) weighted sums of power, stereo, hertz and purity; then rivals and their shares."""
    frequencies, (combs, bands) = bin_frequencies(_WINDOW), _combs()
    earliest, latest = block.times[0] - _RINGING_SECONDS, block.times[-1] + _WINDOW / RATE
    near = np.flatnonzero((notes[:, 0] < latest) & (notes[:, 1] > earliest))
    own, pitches = np.searchsorted(near, block.members), notes[near, 2].astype(int)
    left, right = block.spectra.real**2 + block.spectra.imag**2
    cross, power = 2 * block.spectra[0] * block.spectra[1].conj(), left + right
    gates, spectra = _refined(_gates(notes[near], block.times), combs[pitches], power, refinements)

    # A share is gate · spectrum / total, so sums over frames are matrix products.
    total = gates @ spectra + np.float32(1e-4)
    gate, spectrum = gates[:, own].T, spectra[own].astype(float)
    sums = [
        gate**2 @ (value / total**2) * spectrum**2 for value in (power, cross.real, cross.imag, left - right)
    ]
    sums += [sums[0] * frequencies, gate**3 @ (power / total**3) * spectrum**3]
    places = (np.arange(len(own))[:, None] * (PARTIALS + 1) + bands[pitches[own]]).ravel()
    by_partial = np.array([np.bincount(places, value.ravel(), len(own) * (PARTIALS + 1)) for value in sums])
    by_partial = by_partial.reshape(len(sums), len(own), -1)[..., :PARTIALS]

    centres = np.rint(by_partial[4] / (by_partial[0] + _TINY) / frequencies[1]).astype(int)
    intrusion = (gate**2 @ gates)[:, None] * spectra.T[centres]
    intrusion[np.arange(len(own)), :, own] = 0
    intrusion = np.pad(intrusion, ((0, 0), (0, 0), (0, _RIVALS)))
    strongest = np.argsort(-intrusion, axis=2, kind="stable")[..., :_RIVALS]
    shares = np.take_along_axis(intrusion, strongest, axis=2)
    rivals = near[np.minimum(strongest, len(near) - 1)]
    return by_partial, rivals, shares / (shares.sum(axis=2, keepdims=True) + _TINY)


@functools.cache
def _combs() -> tuple[np.ndarray, np.ndarray]:
    """(128 pitches, bins) the power expected of a note, and each bin's partial (24: none)."""
    frequencies, fundamentals = bin_frequencies(_WINDOW), hertz(np.arange(128))[:, None]
    number = np.maximum(np.rint(frequencies / fundamentals), 1)
    width = np.hypot(0.75 * frequencies[1], number * fundamentals * (2 ** (_SPREAD_CENTS / 1200) - 1))
    away = (frequencies - number * fundamentals) / width
    peaks = np.exp(-(away**2) / 2) + 1e-3 / (1 + away**2 / 8)
    bands = np.where((abs(away) < 2.5) & (number <= PARTIALS), number - 1, PARTIALS)
    return (peaks * frequencies[1] / width / number**2).astype(np.float32), bands.astype(int)


def _gates(notes: np.ndarray, times: np.ndarray) -> np.ndarray:
    """(frames, notes) how much of each frame's window a note fills, with a quiet tail after it."""

    def before(seconds: np.ndarray) -> np.ndarray:
        """The integral of the squared Hann window."""
        angle = 2 * np.pi * np.clip(seconds * RATE / _WINDOW + 0.5, 0, 1)
        return (angle - 4 / 3 * np.sin(angle) + np.sin(2 * angle) / 6) / (2 * np.pi)

    start, end = (notes[:, :2] + np.array([_ATTACK_SECONDS, _RELEASE_SECONDS])).T[:, None] - times[:, None]
    gates = before(end) - before(start) + 0.1 * before(-end) * np.exp(np.minimum(end, 0) / _DECAY_SECONDS)
    return np.where(gates > 1e-4, gates, 0).astype(np.float32)


def _refined(
    gates: np.ndarray, combs: np.ndarray, power: np.ndarray, steps: int
) -> tuple[np.ndarray, np.ndarray]:
    """Score-informed NMF of the magnitudes. Step one fits each note's level, later ones its spectrum.

    Not scikit-learn's NMF, which cannot fit the levels alone or damp one factor's updates.
    """
    magnitudes, gates, spectra = np.sqrt(power), np.sqrt(gates), np.sqrt(combs)
    magnitudes /= magnitudes.mean() + np.float32(1e-20)
    for step in range(steps):
        gain = gates.T @ (magnitudes / (gates @ spectra + 1e-2)) / (gates.sum(axis=0)[:, None] + 1e-9)
        if step == 0:
            gain = (gain * spectra).sum(axis=1, keepdims=True) / spectra.sum(axis=1, keepdims=True)
        spectra = np.maximum(spectra * gain, 1e-8)
        gates = gates * np.sqrt(magnitudes / (gates @ spectra + 1e-2) @ spectra.T / spectra.sum(axis=1))
    return gates**2, spectra**2
