"""Follows a tuning that drifts, as on old discs and in choirs, and holds one that does not."""

import numpy as np

from bench.methods.dsp.viterbi import viterbi

_STEP_FRAMES = 10
_STATES = 25
_CENT_COST = 0.12
"""What drifting by a cent costs, in seconds of music that is clearly in tune."""
_OPENING_CENTS = 15


def follow_tuning(phasors: np.ndarray) -> tuple[float, np.ndarray]:
    """The opening tuning from -50 to 50 cents, and each frame's, which may drift beyond that range.

    (frames,) `phasors` turn once in a semitone. Their length is how clearly the frame is in that tuning.
    """
    starts = np.arange(0, len(phasors), _STEP_FRAMES)
    steps = np.add.reduceat(phasors.astype(complex), starts)
    if not steps.any():
        return 0.0, np.zeros(len(phasors))
    # Loud passages count for more, but not for so much that one held note can pull the tuning away.
    votes = steps / (np.abs(steps) + np.abs(steps).mean()) * 2
    grid = _cents(steps.sum()) + np.arange(_STATES) * 100 / _STATES
    moves = np.abs(_wrapped(grid[:, None] - grid))
    costs = _CENT_COST * moves * (1 + moves / 100)  # Small steps are the cheaper way to go far.
    path = viterbi((votes[:, None] * _phasor(-grid)).real, -costs, np.zeros(_STATES))
    drift = np.unwrap(grid[path], period=100)
    # Labels follow the key in which a choir starts, however far it sinks.
    is_opening = np.abs(drift - drift[0]) <= _OPENING_CENTS
    drift += _cents((steps * _phasor(-drift)).sum())
    opening = drift[is_opening].mean()
    drift += _wrapped(opening) - opening
    return float(_wrapped(opening)), np.interp(np.arange(len(phasors)), starts + _STEP_FRAMES / 2, drift)


def _phasor(cents: np.ndarray) -> np.ndarray:
    return np.exp(2j * np.pi * cents / 100)


def _cents(phasor: complex) -> float:
    return float(np.angle(phasor) * 50 / np.pi)


def _wrapped(cents: np.ndarray) -> np.ndarray:
    return (cents + 50) % 100 - 50
