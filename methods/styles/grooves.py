"""When each register is struck and how long it rings, with key and timbre taken out."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import gaussian_filter1d, uniform_filter1d

from bench.cache import cached
from bench.methods.styles.spectra import RATE, average_between, load_stems, log_bank, spectrogram
from bench.tasks.styles.types import Template

STEPS_PER_BEAT = 24
"""Holds sixteenths and triplets, and tells a light swing from a heavy one."""
HOP = 256
RATIOS = (1, 2, 1 / 2, 3 / 2, 2 / 3, 4 / 3, 3 / 4, 3, 1 / 3)
"""How many of a template's beats one of the song's may stand for."""
_SEMITONES, _SEMITONES_A_BAND = 96, 4
_LOWEST_HERTZ = 43.07
_REGISTER_SLACK = 0.6  # Bands. Another drum or instrument lies a little higher or lower.


@dataclass(frozen=True)
class Heard:
    """A recording's (frames, 48) `band_activity`, and its (96,) sound."""

    activity: np.ndarray
    sound: np.ndarray


def hear(samples: np.ndarray) -> Heard:
    """The sound is the balance of 48 bands, then how much and how sharply each of 24 is struck."""
    magnitudes = spectrogram(samples, 1024, HOP, log_bank(1024, _LOWEST_HERTZ, 12, _SEMITONES))
    activity = band_activity(magnitudes)
    attacks, levels = np.hsplit(activity.mean(axis=0), 2)
    peaks = np.hsplit(activity, 2)[0].std(axis=0) / (attacks + 1e-6)
    balance = np.log(magnitudes.mean(axis=0).reshape(-1, 2).mean(axis=1) + 1e-3 * magnitudes.mean() + 1e-12)
    shares = np.log(np.concatenate([attacks / (levels + 1e-3), peaks]) + 1e-3)
    return Heard(activity, np.concatenate([balance - balance.mean(), shares]))


def band_activity(magnitudes: np.ndarray) -> np.ndarray:
    """(frames, 48) the attack in each of 24 bands, then its level, from (frames, 96) semitones.

    Each semitone is divided by the average around it, which undoes equalisation and most of an
    instrument's colour. Attacks are found by semitone, so that a new note counts, and then pooled, so
    that which note it is does not.
    """
    usual = magnitudes.mean(axis=0)
    levels = np.log1p(magnitudes / (uniform_filter1d(usual, 13) + 0.02 * usual.mean() + 1e-12))
    attacks = np.maximum(levels - np.roll(levels, 1, axis=0), 0)
    return np.hstack([attacks, levels]).reshape(len(levels), -1, _SEMITONES_A_BAND).mean(axis=2)


def read_groove(activity: np.ndarray, beat_times: np.ndarray, ratio: float = 1.0) -> np.ndarray:
    """(steps, 48) attacks and levels of equal weight, where each given beat counts as `ratio` beats."""
    groove = on_beat_axis(activity, beat_times, ratio * STEPS_PER_BEAT)
    return np.hstack(list(evened(groove, _REGISTER_SLACK)))


def on_beat_axis(activity: np.ndarray, beat_times: np.ndarray, steps_per_beat: float) -> np.ndarray:
    """(2, steps, 24) the root of the attacks, and the levels."""
    steps = max(round((len(beat_times) - 1) * steps_per_beat), 1)
    edges = np.interp(np.linspace(0, len(beat_times) - 1, steps + 1), np.arange(len(beat_times)), beat_times)
    frames, start = excerpt(activity, beat_times)
    attacks, levels = np.hsplit(average_between(frames, HOP, edges - start), 2)
    return np.stack([np.sqrt(np.maximum(attacks, 0)), levels])


def evened(groove: np.ndarray, register_slack: float) -> np.ndarray:
    """(2, steps, 24) with bands centred, partly evened out and blurred. Each of the two has a norm of 1."""
    groove = groove - groove.mean(axis=1, keepdims=True)
    spread = np.linalg.norm(groove, axis=1, keepdims=True)
    groove /= spread + spread.mean(axis=2, keepdims=True) + 1e-6
    return unit(groove @ gaussian_filter1d(np.eye(groove.shape[2], dtype=groove.dtype), register_slack))


def unit(groove: np.ndarray) -> np.ndarray:
    return groove / (np.linalg.norm(groove, axis=(-2, -1), keepdims=True) + 1e-6)


def folded(groove: np.ndarray, steps: int) -> np.ndarray:
    """(steps, bands) the sum of its turns. Against a loop, that equals repeating the loop along it."""
    turns = np.pad(groove, ((0, -len(groove) % steps), (0, 0))).reshape(-1, steps, groove.shape[1])
    return turns.sum(axis=0) * (steps / len(groove)) ** 0.5


@cached
def template_features(template: Template) -> tuple[np.ndarray, np.ndarray]:
    """Its groove and its sound."""
    heard = hear(np.add(*load_stems(template)))
    return read_groove(heard.activity, template.beat_times), heard.sound


def excerpt(activity: np.ndarray, beat_times: np.ndarray) -> tuple[np.ndarray, float]:
    """The frames that cover the beats, and the time of the first."""
    first = int(np.clip(beat_times[0] * RATE / HOP - 1, 0, len(activity) - 1))
    return activity[first : int(beat_times[-1] * RATE / HOP) + 3], first * HOP / RATE
