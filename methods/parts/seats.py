"""Finds where the players sit in a stereo recording, and how well each note fits each seat.

A seat is a row of (delay in seconds, pan in radians). Spaced microphones give the first, a mixing desk
the second. A partial's stereo vector is scored by the angular central Gaussian density, which is exact for
one source in uncorrelated noise.
"""

import numpy as np

from bench.methods.parts.partials import Partials

_DELAY_STEP, _PAN_STEP = 1e-5, np.pi / 48
_NEAREST_STEPS = 5
_MOST_SEATS = 16
_LEAST_SHARE = 0.003
_SCAN_COHERENCE, _COHERENCE = 0.8, 0.92
_MOST_TRUST = 0.9
_NOTES_AT_ONCE = 256


def pitch_weights(notes: np.ndarray) -> np.ndarray:
    """(notes,) low for a frequent pitch, whose phase a room bends the same way each time."""
    pitches = notes[:, 2].astype(int)
    return np.bincount(pitches)[pitches] ** -0.5


def delay_grid(max_delay: float) -> np.ndarray:
    """(m, 2) seats that differ by their delay alone."""
    steps = round(max_delay / _DELAY_STEP)
    delays = np.arange(-steps, steps + 1) * _DELAY_STEP
    return np.column_stack([delays, 0 * delays])


def propose_seats(partials: Partials, weights: np.ndarray, max_delay: float) -> tuple[np.ndarray, np.ndarray]:
    """(m, 2) likely seats, strongest first, and (m,) the share of the evidence that each adds."""
    pans = np.arange(-24, 25) * _PAN_STEP
    grids = (delay_grid(max_delay), np.column_stack([0 * pans, pans]))
    found = [(grid, *_pick(seat_evidence(partials, grid), weights)) for grid in grids]
    grid, picks, gains = max(found, key=lambda family: family[2].sum())
    return grid[picks], gains / (gains.sum() or 1)


def seat_evidence(partials: Partials, seats: np.ndarray) -> np.ndarray:
    """(notes, seats) the log likelihood ratio of a note coming from a seat, against from anywhere."""
    trust = _MOST_TRUST * partials.trust(3)[..., None]
    evidence = np.empty((len(trust), len(seats)), np.float32)
    for start in range(0, len(trust), _NOTES_AT_ONCE):
        rows = slice(start, start + _NOTES_AT_ONCE)
        density = _density(partials.stereo[rows], partials.hertz[rows], seats, _SCAN_COHERENCE)
        evidence[rows] = np.log1p(trust[rows] * (density - 1)).sum(axis=1)
    return evidence


def explained_evidence(partials: Partials, seats: np.ndarray, labels: np.ndarray) -> np.ndarray:
    """(notes, seats) log likelihoods in which a shared partial may come from its rivals' present seats.

    So a note an octave above a louder one is no longer drawn to that player.
    """
    return explained_by(_density(partials.stereo, partials.hertz, seats, _COHERENCE), partials, labels)


def explained_by(density: np.ndarray, partials: Partials, labels: np.ndarray) -> np.ndarray:
    """`explained_evidence`, from the (notes, 24, parts) density of each partial under each part."""
    at_rivals = np.take_along_axis(density, labels[partials.rivals], axis=2)
    from_rivals = (at_rivals * partials.rival_shares).sum(axis=2)
    otherwise = (0.6 * from_rivals + 0.25 * density.mean(axis=2) + 0.15)[..., None]
    trust = _MOST_TRUST * partials.trust(2)[..., None]
    return np.log(trust * density + (1 - trust) * otherwise).sum(axis=1)


def _density(stereo: np.ndarray, hertz: np.ndarray, seats: np.ndarray, coherence: float) -> np.ndarray:
    """(notes, partials, seats), relative to the uniform density."""
    delays, pans = seats.T.astype(np.float32)
    phases = 2 * np.pi * hertz[..., None] * delays
    along = (stereo[..., :1] * np.cos(phases) - stereo[..., 1:2] * np.sin(phases)) * np.cos(pans)
    return (1 - coherence**2) / (1 - coherence * (along - stereo[..., 2:] * np.sin(pans))) ** 2


def _pick(evidence: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Greedily, the grid points that explain most of what is left, and the gain of each."""
    explained, is_free = np.zeros(len(evidence), np.float32), np.ones(evidence.shape[1], bool)
    picks: list[int] = []
    gains: list[float] = []
    while len(picks) < _MOST_SEATS:
        gain = weights @ np.maximum(evidence - explained[:, None], 0) * is_free
        best = int(gain.argmax())
        if gain[best] <= _LEAST_SHARE * sum(gains):
            break
        picks.append(best)
        gains.append(gain[best])
        explained = np.maximum(explained, evidence[:, best])
        is_free[max(best - _NEAREST_STEPS + 1, 0) : best + _NEAREST_STEPS] = False
    return np.array(picks, int), np.array(gains)
