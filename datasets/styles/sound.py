"""The audio of templates and of query songs, cached by their notes."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import scipy.fft

from bench.cache import cached
from bench.datasets.rendering.synth import RATE, synthesise
from bench.datasets.rendering.tracks import Track
from bench.media.flac import store_flac

_PEAK = 0.9
_EQUALISER_HERTZ = (60, 150, 400, 1000, 2500, 6000, 11000)


@cached
def render_stems(tracks: Sequence[Track], duration: float, font: Path) -> list[Path | None]:
    """Files of the drums and of the rest, at one gain. None for a stem that is silent."""
    drums = synthesise([track for track in tracks if track.is_drum], duration, font)
    pitched = synthesise([track for track in tracks if not track.is_drum], duration, font)
    gain = _PEAK / max(float(np.abs(drums).max()), float(np.abs(pitched).max()), 1e-4)
    files: list[Path | None] = []
    for stem in (drums, pitched):
        if stem.any():
            files.append(store_flac(stem * gain, RATE))
        else:
            files.append(None)
    return files


@cached
def render_song(band: Sequence[Track], melody: Track, duration: float, font: Path, seed: int) -> Path:
    """The band, with the melody 0 to 6 dB below it, through an equaliser and a room."""
    rng = np.random.default_rng(seed)
    backing = synthesise(band, duration, font)
    lead = synthesise([melody], duration, font)
    balance = 10 ** (rng.uniform(-6, 0) / 20) * backing.std() / max(float(lead.std()), 1e-6)
    size = scipy.fft.next_fast_len(len(backing) + 2 * RATE, True)
    response = _equaliser(scipy.fft.rfftfreq(size, 1 / RATE), rng) * scipy.fft.rfft(room_response(rng), size)
    mix = scipy.fft.irfft(scipy.fft.rfft(backing + balance * lead, size) * response, size)[: len(backing)]
    return store_flac(mix * (_PEAK / max(float(np.abs(mix).max()), 1e-4)), RATE)


def _equaliser(hertz: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Gains at `hertz`, from seven bands each raised or cut by up to 6 dB."""
    decibels = rng.uniform(-6, 6, len(_EQUALISER_HERTZ))
    return 10 ** (np.interp(np.log(hertz + 1), np.log(_EQUALISER_HERTZ), decibels) / 20)


def room_response(rng: np.random.Generator) -> np.ndarray:
    """An impulse response: the direct sound, and a tail 6 to 15 dB below it that dies in 0.3 to 1.5 s."""
    seconds = rng.uniform(0.3, 1.5)
    time = np.arange(round(seconds * RATE)) / RATE
    response = rng.normal(size=len(time)) * 10 ** (-3 * time / seconds) * (time > 0.015)
    response *= 10 ** (rng.uniform(-15, -6) / 20) / np.linalg.norm(response)
    response[0] = 1
    return response
