"""Plays strokes on a kit that is put together at random, and records it in a room."""

import numpy as np
import scipy
import soxr

from bench.datasets.composer.styles import pick
from bench.methods.drums.spectrum import RATE
from scripts.drum_transcriber import modelled
from scripts.drum_transcriber.drummer import Stroke
from scripts.drum_transcriber.effects import between, compress, gain, make_room, reverberate, saturate
from scripts.drum_transcriber.sounds import Layers, Library

VOICES = {
    "kick": "kick",
    "snare": "snare",
    "stick": "stick",
    "clap": "snare",
    "tom": "tom",
    "closed": "hihat",
    "open": "hihat",
    "pedal": "hihat",
    "ride": "cymbal",
    "crash": "cymbal",
}
_STEMS = {"kick": 0, "snare": 1, "stick": 1, "tom": 1}  # By voice. Cymbals and hand percussion make a third.
_DECIBELS = {"kick": 0, "snare": 0, "stick": -4, "clap": -3, "tom": -3, "closed": -13, "open": -13}
_DECIBELS |= {"pedal": -17, "ride": -16, "crash": -9, "other": -12}
_DAMPING = 800  # Samples in which the next stroke stops a hi-hat or a kick.
_MOST_LAYERS = 3


def record(strokes: list[Stroke], library: Library, length: int, rng: np.random.Generator) -> np.ndarray:
    """(3, length) the kick, the other skins, and the cymbals with any hand percussion."""
    stems = _play(strokes, library, length, rng)
    room = make_room(rng)
    wetness = rng.uniform(-24, -3)
    sends = (rng.uniform(-14, 0), rng.uniform(-2, 4), rng.uniform(-6, 0))
    for stem, send in zip(stems, sends, strict=True):
        if stem.any():
            stem[:] = reverberate(stem, room, wetness + send)
            peak = np.abs(stem).max()
            if rng.random() < 0.35:
                stem[:] = compress(stem, rng)
            if rng.random() < 0.3:
                stem[:] = saturate(stem, rng.uniform(1, 4))
            stem *= np.sqrt(peak / np.abs(stem).max())
    return stems


def _play(strokes: list[Stroke], library: Library, length: int, rng: np.random.Generator) -> np.ndarray:
    stems = np.zeros((3, length), np.float32)
    hat_kit = pick(sorted(set(library["closed"]) & set(library["open"])), rng)
    unevenness = pick((0, 0.004, 0.012), rng)
    instruments = {}
    for index, (time, kind, which, strength, _) in enumerate(strokes):
        voice = VOICES.get(kind, "")
        if (kind, which) not in instruments:
            layers = _choose(kind, hat_kit if voice == "hihat" else "", library, rng)
            instruments[kind, which] = _alter(layers, gain(_DECIBELS[kind] + rng.normal(0, 2.5)), rng)
        layers = instruments[kind, which]
        sound = layers[int(np.clip(strength * len(layers) + rng.normal(0, 0.5), 0, len(layers) - 1))]
        start = max(int(time * RATE), 0)
        sound = sound[: length - start] * np.float32(strength**1.7)
        if voice in ("hihat", "kick"):
            sound = _damped(sound, strokes[index], strokes[index + 1 :])
        if unevenness and len(sound) > 1:  # No two strokes of a real drum are the same.
            sound[1:] += np.float32(rng.normal(0, 12 * unevenness)) * np.diff(sound)
            sound *= np.exp(
                np.arange(len(sound), dtype=np.float32) * -rng.uniform(0, 300 * unevenness / RATE)
            )
        stems[_STEMS.get(voice, 2), start : start + len(sound)] += sound
    return stems


def _damped(sound: np.ndarray, stroke: Stroke, later_strokes: list[Stroke]) -> np.ndarray:
    """The sound, faded out at the next stroke of its voice."""
    for later in later_strokes:
        if VOICES.get(later.kind) == VOICES[stroke.kind]:
            ringing = int((later.time - stroke.time) * RATE) + _DAMPING
            sound = sound[:ringing]
            return sound * np.minimum((ringing - np.arange(len(sound), dtype=np.float32)) / _DAMPING, 1)
    return sound


def _choose(kind: str, kit: str, library: Library, rng: np.random.Generator) -> Layers:
    """A sampled or a modelled instrument. Producers often lay a second sound over a kick or a snare."""

    def one() -> Layers:
        if kind in modelled.KINDS and rng.random() < 0.17:
            return [modelled.model(kind, rng)]
        chosen_kit = kit
        if kit not in library[kind]:
            chosen_kit = pick(sorted(library[kind]), rng)
        layers = pick(library[kind][chosen_kit], rng)
        return [layers[i] for i in sorted(rng.permutation(len(layers))[:_MOST_LAYERS])]

    layers = one()
    if kind in ("kick", "snare") and rng.random() < 0.3:
        layers = _overlaid(layers, one()[-1] * gain(rng.uniform(-10, 0)))
    if kind in ("kick", "tom") and rng.random() < 0.4:
        layers = _overlaid(layers, modelled.rattle(rng))
    if kind == "snare" and rng.random() < 0.25:
        layers = _overlaid(layers, modelled.ring(rng))
    return layers


def _overlaid(layers: Layers, added: np.ndarray) -> Layers:
    size = max(map(len, [added, *layers]))
    return [np.pad(x, (0, size - len(x))) + np.pad(added, (0, size - len(added))) for x in layers]


def _alter(layers: Layers, level: np.float32, rng: np.random.Generator) -> Layers:
    """Another instrument of the same kind: retuned, damped and equalised."""
    speed = 2 ** rng.normal(0, 0.17)
    decay = pick((0.08, 0.15, 0.3, 1, 10, 10, 10), rng) * RATE
    centre = between(60, 10000, rng)
    boost = gain(rng.normal(0, 7)) - 1
    peak = scipy.signal.iirpeak(centre, max(rng.uniform(0.7, 4), centre / 4000), RATE)
    altered = []
    for layer in layers:
        sound = soxr.resample(layer[: int(7 * decay)], RATE * speed, RATE, "LQ" if speed > 1.1 else "QQ")
        sound = sound + boost * scipy.signal.lfilter(*peak, sound + 1e-12).astype(np.float32)
        sound *= np.exp(np.arange(len(sound), dtype=np.float32) / -decay)
        altered.append(sound * (level / np.abs(sound).max()))
    return altered
