"""Training material beyond the dataset: distorted copies of its songs, and synthetic chords."""

from collections.abc import Iterator

import numpy as np
import scipy

from bench.methods.chords.net.profiles import overtones
from bench.methods.chords.net.qualities import NO_CHORD, TONES
from bench.methods.chords.net.spectrum import PITCHES
from bench.tasks.chords.vocabulary import UNKNOWN

SYNTHETIC_FRAMES = 200
_QUALITY_ODDS = np.array([44, 24, 2, 1, 2, 1, 8, 5, 7, 1.5, 1, 1, 1])
_SCALE = np.array([0, 2, 4, 5, 7, 9, 11])
_DOUBLING = np.array([1, 0.3, 1, 0.3])
_OUT_OF_KEY_ODDS = (0.02, 0.2, 1.0)


def stretch(
    features: np.ndarray, targets: np.ndarray, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """(frames, ...) features and their (frames, 2) targets at another tempo."""
    frames = np.arange(0, len(targets) - 0.5, np.exp(rng.uniform(-0.25, 0.25))).round().astype(int)
    return features[frames], targets[frames]


def transpose(
    magnitudes: np.ndarray, targets: np.ndarray, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """In another key. To the network only the register changes."""
    up = int(rng.integers(-4, 5))
    moved = np.where(
        (targets == UNKNOWN) | (targets == NO_CHORD), targets, targets // 12 * 12 + (targets + up) % 12
    )
    return np.pad(magnitudes, ((0, 0), (4, 4)))[:, 4 - up : 4 - up + len(PITCHES)], moved


def distort(magnitudes: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """(frames, 84) as through other instruments, another room and another microphone."""
    brightness = rng.uniform(0, 0.5) * rng.random(5) * (rng.random() < 0.5)
    changed = magnitudes @ overtones(np.r_[1, brightness])
    changed *= np.exp(rng.uniform(0, 0.5) * rng.standard_normal(changed.shape, np.float32))
    echo = rng.uniform(0.3, 0.8)
    tail = scipy.signal.lfilter([0, 1 - echo], [1, -echo], changed, axis=0)
    changed += rng.uniform(0, 0.6) * tail
    # Stray peaks follow the spectrum's outline, as those of voices, drums and distortion do.
    outline = _curve(rng, 0.6) * np.convolve(changed.mean(axis=0), np.hanning(25) / 12, "same")
    changed += (rng.uniform(0, 1.5) ** 2 * outline) * rng.random(changed.shape, np.float32) ** 4
    low_cut = 1 / (1 + np.exp((rng.uniform(10, 46) - PITCHES) / 3))
    resonances = np.exp(rng.normal(0, 0.2, len(PITCHES)))
    return (changed * (_curve(rng, 0.6) * low_cut * resonances)).astype(np.float32)


def distort_chroma(profiles: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """(frames, channels, 12) in another balance, and over a faint copy of another passage."""
    gains = np.exp(rng.normal(0, 0.15, profiles.shape[1:]) + rng.normal(0, 0.15, (profiles.shape[1], 1)))
    other = np.roll(profiles, (rng.integers(len(profiles)), rng.choice((0, 0, 5, 7))), axis=(0, 2))
    return np.maximum(profiles * gains.astype(np.float32), rng.uniform(0, 0.6) * other)


def synthetic_chords(rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """(frames, 84) magnitudes and (frames, 2) targets of random chords, voicings and timbres."""
    key = (_SCALE + rng.integers(12)) % 12
    harmony, bass, melody = np.zeros((3, SYNTHETIC_FRAMES, len(PITCHES)), np.float32)
    targets = np.full((SYNTHETIC_FRAMES, 2), (NO_CHORD, UNKNOWN))
    is_band, is_broken = rng.random(2) < (0.55, 0.25)
    has_bassist, has_singer, has_drummer = rng.random(3) < (0.85 if is_band else 0.1)
    lowest, decay = int(rng.integers(38, 56)), rng.uniform(-0.15, 0.6) ** 2
    pace = int(rng.integers(8, 26) if is_band else rng.integers(5, 18))
    for span, chord in _progression(key, pace, rng):
        tones = (np.array(TONES[chord // 12]) + chord) % 12
        foot = int(tones[0] if rng.random() < (0.85 if is_band else 0.65) else tones[rng.integers(1, 3)])
        targets[span] = chord, foot
        voicing = _voicing(tones, tones[rng.integers(3)] if has_bassist else foot, lowest, rng)
        strokes = _strokes(span.stop - span.start, len(voicing), decay, is_broken, rng)
        harmony[span, voicing - PITCHES[0]] = strokes
        if has_bassist:
            _line(bass[span], [*[foot] * 18, *[tones[2]] * 3, *tones, *key[::2]], lowest // 2 + 9, rng)
        if has_singer:
            sung = [*tones, *tones, *key, *rng.integers(12, size=2)]
            _line(melody[span], sung, int(rng.integers(52, 72)), rng)
    masking = rng.uniform(0.15, 1)  # How far the rest of the band covers the chords.
    parts = ((harmony, 1), (bass, 1 + masking * rng.uniform(0, 5)), (melody, masking * rng.uniform(1, 5)))
    noise = masking * _drums(rng) if has_drummer else 10 ** rng.uniform(-3, -1)
    music = sum(level * _smeared(notes) @ _timbre(rng) for notes, level in parts)
    dynamics = _curve(rng, rng.uniform(0, 1), SYNTHETIC_FRAMES)[:, None]
    return (dynamics * (music + noise * rng.random(harmony.shape) ** 3)).astype(np.float32), targets


def _progression(key: np.ndarray, pace: int, rng: np.random.Generator) -> Iterator[tuple[slice, int]]:
    """Frames and class of each chord, about `pace` frames long. Some songs stay on one, or rest."""
    odds = _chord_odds(key, rng.choice(_OUT_OF_KEY_ODDS))
    repeats, rests = rng.choice((0, 0, 0, 0.4, 0.95)), rng.choice((0, 0, 0, 0.15))
    start, chord = 0, 0
    while start < SYNTHETIC_FRAMES:
        stop = min(start + int(pace * (0.5, 1, 1, 2)[rng.integers(4)]), SYNTHETIC_FRAMES)
        if not start or rng.random() > repeats:
            chord = int(rng.choice(NO_CHORD, p=odds))
        if rng.random() >= rests:
            yield slice(start, stop), chord
        start = stop


def _drums(rng: np.random.Generator) -> np.ndarray:
    """(frames, 84) levels of noise: a wash of cymbals, a snare, and a bass drum with a pitch of its own."""
    beat = rng.integers(4, 9)
    phase = (np.arange(SYNTHETIC_FRAMES)[:, None] + rng.integers(beat)) % (2 * beat)
    kick = np.exp(-0.7 * (phase % beat) - ((PITCHES - rng.uniform(30, 44)) / 4) ** 2)
    snare = np.exp(-0.7 * ((phase + beat) % (2 * beat)))
    return rng.uniform(0, 8) * kick + (rng.uniform(0, 2) * snare + rng.uniform(0.1, 1)) * _curve(rng, 0.6)


def _smeared(notes: np.ndarray) -> np.ndarray:
    """The analysis window reaches into the neighbouring frames."""
    padded = np.pad(notes, ((1, 1), (0, 0)))
    return 0.5 * notes + 0.25 * (padded[:-2] + padded[2:])


def _chord_odds(key: np.ndarray, out_of_key: float) -> np.ndarray:
    in_key = np.isin(np.arange(12), key)
    fits = np.array([in_key[(np.arange(12)[:, None] + tones) % 12].all(axis=1) for tones in TONES])
    odds = np.where(fits, 1, out_of_key)
    odds = _QUALITY_ODDS[:, None] * odds / odds.sum(axis=1, keepdims=True)
    return odds.ravel() / odds.sum()


def _voicing(tones: np.ndarray, foot: int, lowest: int, rng: np.random.Generator) -> np.ndarray:
    """MIDI pitches: the foot, each chord tone once above it, and doublings, mostly of root and fifth."""
    bottom = lowest + (foot - lowest) % 12
    above = np.arange(bottom + (3 if bottom > 46 else 7), bottom + rng.integers(19, 30))
    matches = above % 12 == tones[:, None]
    chosen = above[(matches * rng.random(len(above))).argmax(axis=1)][tones != foot]
    doubled = rng.random(len(above)) < rng.random() * _DOUBLING[: len(tones)] @ matches
    return np.array(sorted({bottom, *chosen.tolist(), *above[doubled].tolist()}))


def _strokes(frames: int, notes: int, decay: float, is_broken: bool, rng: np.random.Generator) -> np.ndarray:
    """(frames, notes) amplitudes of notes struck again and again, together or in turn."""
    period = rng.integers(4, 12 if is_broken else 30)
    ages = np.arange(frames)[:, None] - is_broken * np.r_[0, rng.integers(period, size=notes - 1)]
    sounding = (ages >= 0) & (ages % period < max(rng.uniform(0.3, 2) * period, 2))
    return sounding * np.exp(rng.normal(0, 0.55, notes) - decay * (ages % period))


def _line(notes: np.ndarray, pitch_classes: list[int], lowest: int, rng: np.random.Generator) -> None:
    """Fill (frames, 84) with one note after another, within the octave above `lowest`."""
    length = rng.integers(2, 8)
    for start in range(0, len(notes), length):
        pitch = lowest + (pitch_classes[rng.integers(len(pitch_classes))] - lowest) % 12
        notes[start : start + length, pitch - PITCHES[0]] = max(rng.uniform(-0.3, 1), 0)


def _timbre(rng: np.random.Generator) -> np.ndarray:
    harmonics = np.arange(1, 17)
    spectra = overtones(harmonics ** -rng.uniform(0.5, 2.2) * np.exp(rng.normal(0, 0.5, len(harmonics))))
    return spectra * _curve(rng, 0.4).astype(np.float32)


def _curve(rng: np.random.Generator, depth: float, length: int = len(PITCHES)) -> np.ndarray:
    """(length,) gains that wander slowly."""
    return np.exp(np.interp(np.linspace(0, 6, length), np.arange(7), rng.normal(0, depth, 7)))
