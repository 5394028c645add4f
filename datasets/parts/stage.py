"""Two microphones before a row of players."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy

MICROPHONE_DISTANCE = 0.2
SPEED_OF_SOUND = 343.0
_PLAYER_DISTANCE = 2.0
_ROOM_VOLUME = 1000.0
_FIRST_REFLECTION_SECONDS = 0.005
_SINC_REACH = 64


@dataclass(frozen=True)
class Room:
    reverb: float = 0.0
    """Seconds in which the reverberation falls by 60 dB. 0 is an anechoic room."""
    snr: float | None = None
    """Decibels of music above white noise, which differs in each microphone. None adds no noise."""
    seed: int = 0


def seat_angles(count: int, spacing: float) -> np.ndarray:
    """(count,) degrees from the left (negative) to the right, closer together if they would pass ±90°."""
    return (np.arange(count) - (count - 1) / 2) * min(spacing, 180 / max(count - 1, 1))


def record(stems: Sequence[np.ndarray], angles: Sequence[float], rate: int, room: Room) -> np.ndarray:
    """(2, n) what the left and right microphones pick up of mono stems, each played from its angle."""
    rng = np.random.default_rng(room.seed)
    responses = [impulse_response(angle, rate, room.reverb, rng) for angle in angles]
    return mix_down(stems, responses, _SINC_REACH, room.snr, rng)


def mix_down(
    stems: Sequence[np.ndarray],
    responses: Sequence[np.ndarray],
    lead: int,
    snr: float | None,
    rng: np.random.Generator,
) -> np.ndarray:
    """(2, n) mono stems through their (2, m) impulse responses, whose direct sound comes at tap `lead`."""
    mix = np.zeros((2, max(map(len, stems))), np.float32)
    for stem, response in zip(stems, responses, strict=True):
        received = scipy.signal.oaconvolve(stem[None], response.astype(np.float32), axes=1)[:, lead:][
            :, : mix.shape[1]
        ]
        mix[:, : received.shape[1]] += received
    if snr is not None:
        mix += mix.std() * 10 ** (-snr / 20) * rng.standard_normal(mix.shape, np.float32)
    return mix


def impulse_response(angle: float, rate: int, reverb: float, rng: np.random.Generator) -> np.ndarray:
    """(2, m) from a distant player to each microphone. The direct sound passes their midpoint at tap 64."""
    lead = MICROPHONE_DISTANCE * np.sin(np.radians(angle)) / SPEED_OF_SOUND * rate
    taps = np.arange(-_SINC_REACH, _SINC_REACH + 1) - np.array([[lead / 2], [-lead / 2]])
    direct = np.sinc(taps) * np.cos(np.pi / 2 * np.clip(taps / _SINC_REACH, -1, 1)) ** 2
    if not reverb:
        return direct
    start = _SINC_REACH + round(_FIRST_REFLECTION_SECONDS * rate)
    response = np.pad(_diffuse_tail(reverb, rate, rng), ((0, 0), (start, 0)))
    response[:, : direct.shape[1]] += direct
    return response


def _diffuse_tail(reverb: float, rate: int, rng: np.random.Generator) -> np.ndarray:
    """(2, m) decaying noise with the coherence of sound from all sides, and the energy of Sabine's theory."""
    length = max(round(reverb * rate), _SINC_REACH)
    first, second = np.fft.rfft(rng.standard_normal((2, length)))
    coherence = np.sinc(2 * np.fft.rfftfreq(length, 1 / rate) * MICROPHONE_DISTANCE / SPEED_OF_SOUND)
    noise = np.fft.irfft([first, coherence * first + np.sqrt(1 - coherence**2) * second], length)
    tail = noise * 10 ** (-3 * np.arange(length) / length)
    critical_distance = 0.057 * np.sqrt(_ROOM_VOLUME / reverb)
    return tail * _PLAYER_DISTANCE / critical_distance / np.sqrt((tail**2).sum(axis=1).mean())
