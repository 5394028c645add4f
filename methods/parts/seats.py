"""Source localisation: finds the players' seats in a stereo recording, and how well each note fits each.

A seat is a position in the stereo image, as a row of (delay in seconds, pan in radians). Spaced microphones
give a delay, and a mixing desk a pan. A partial's stereo vector is scored by the angular central Gaussian
density, which is exact for one source in uncorrelated noise.
"""

import numpy as np

from bench.methods.parts.partials import Partials

_DELAY_STEP, _PAN_STEP = 1e-5, np.pi / 48
_NEAREST_STEPS = 5
_MOST_SEATS = 16
_LEAST_SHARE = 0.003
_SCAN_COHERENCE, _COHERENCE = 0.8, 0.92
_MAX_RELIABILITY = 0.9
_NOTES_AT_ONCE = 256


def pitch_weights(notes: np.ndarray) -> np.ndarray:
    """(notes,) weights that are low for a frequent pitch, since a room gives all its notes the same error."""
    pitches = notes[:, 2].astype(int)
    return np.bincount(pitches)[pitches] ** -0.5


def delay_grid(max_delay: float) -> np.ndarray:
    """(m, 2) seats that differ by their delay alone."""
    steps = round(max_delay / _DELAY_STEP)
    delays = np.arange(-steps, steps + 1) * _DELAY_STEP
    return np.column_stack([delays, 0 * delays])


def propose_seats(partials: Partials, weights: np.ndarray, max_delay: float) -> tuple[np.ndarray, np.ndarray]:
    """(m, 2) candidate seats, strongest first, and (m,) each one's share of the gain in log likelihood.

    They are all delays or all pans, whichever gains more. `weights` are the notes' `pitch_weights`.
    """
    delays = delay_grid(max_delay)
    picks, gains = _pick_greedily(seat_evidence(partials, delays), weights)
    seats = delays[picks]

    angles = np.arange(-24, 25) * _PAN_STEP
    pans = np.column_stack([0 * angles, angles])
    pan_picks, pan_gains = _pick_greedily(seat_evidence(partials, pans), weights)
    if pan_gains.sum() > gains.sum():
        seats = pans[pan_picks]
        gains = pan_gains
    return seats, gains / (gains.sum() or 1)


def seat_evidence(partials: Partials, seats: np.ndarray) -> np.ndarray:
    """(notes, seats) the log likelihood ratio of a note coming from a seat, against a uniform direction."""
    reliability = _MAX_RELIABILITY * partials.reliability(3)[..., None]
    evidence = np.empty((len(reliability), len(seats)), np.float32)
    for start in range(0, len(reliability), _NOTES_AT_ONCE):
        rows = slice(start, start + _NOTES_AT_ONCE)
        density = _density(partials.stereo[rows], partials.hertz[rows], seats, _SCAN_COHERENCE)
        evidence[rows] = np.log1p(reliability[rows] * (density - 1)).sum(axis=1)
    return evidence


def overlap_aware_evidence(partials: Partials, seats: np.ndarray, labels: np.ndarray) -> np.ndarray:
    """(notes, seats) log likelihoods, where an overlapped partial may come from the other note's seat.

    `labels` is each note's current seat. This keeps a note an octave above a louder one from being assigned
    to the louder one's player.
    """
    return evidence_from_density(
        _density(partials.stereo, partials.hertz, seats, _COHERENCE), partials, labels
    )


def evidence_from_density(density: np.ndarray, partials: Partials, labels: np.ndarray) -> np.ndarray:
    """As `overlap_aware_evidence`, given the (notes, 24, parts) density of each partial under each part."""
    at_interferers = np.take_along_axis(density, labels[partials.interferers], axis=2)
    from_interferers = (at_interferers * partials.interferer_shares).sum(axis=2)
    otherwise = (0.6 * from_interferers + 0.25 * density.mean(axis=2) + 0.15)[..., None]
    reliability = _MAX_RELIABILITY * partials.reliability(2)[..., None]
    return np.log(reliability * density + (1 - reliability) * otherwise).sum(axis=1)


def _density(stereo: np.ndarray, hertz: np.ndarray, seats: np.ndarray, coherence: float) -> np.ndarray:
    """(notes, partials, seats) the angular central Gaussian density, relative to the uniform one."""
    delays, pans = seats.T.astype(np.float32)
    phases = 2 * np.pi * hertz[..., None] * delays
    along = (stereo[..., :1] * np.cos(phases) - stereo[..., 1:2] * np.sin(phases)) * np.cos(pans)
    return (1 - coherence**2) / (1 - coherence * (along - stereo[..., 2:] * np.sin(pans))) ** 2


def _pick_greedily(evidence: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Greedily pick the columns of (notes, seats) evidence that add most. Returns them and their gains."""
    explained = np.zeros(len(evidence), np.float32)
    is_free = np.ones(evidence.shape[1], bool)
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
