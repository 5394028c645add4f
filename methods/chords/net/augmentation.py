"""Training material beyond the dataset: distorted copies of its songs, and synthetic chords."""

from collections.abc import Iterator

import numpy as np
import scipy

from bench.methods.chords.net.profiles import overtones
from bench.methods.chords.net.qualities import NO_CHORD, TONES
from bench.methods.chords.net.spectrum import PITCHES
from bench.tasks.chords.vocabulary import UNKNOWN

SYNTHETIC_FRAMES = 200
_QUALITY_WEIGHTS = np.array([44, 24, 2, 1, 2, 1, 8, 5, 7, 1.5, 1, 1, 1])
_SCALE = np.array([0, 2, 4, 5, 7, 9, 11])
_DOUBLING = np.array([1, 0.3, 1, 0.3])
_OUT_OF_KEY_WEIGHTS = (0.02, 0.2, 1.0)


def stretch(
    features: np.ndarray, targets: np.ndarray, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """(frames, ...) features and their (frames, 2) targets at another tempo."""
    speed = np.exp(rng.uniform(-0.25, 0.25))
    frames = np.arange(0, len(targets) - 0.5, speed).round().astype(int)
    return features[frames], targets[frames]


def transpose(
    magnitudes: np.ndarray, targets: np.ndarray, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """Transpose by up to four semitones. The network is equivariant, so this only changes the register."""
    up = int(rng.integers(-4, 5))
    has_no_root = (targets == UNKNOWN) | (targets == NO_CHORD)
    moved_targets = np.where(has_no_root, targets, targets // 12 * 12 + (targets + up) % 12)
    padded = np.pad(magnitudes, ((0, 0), (4, 4)))
    return padded[:, 4 - up : 4 - up + len(PITCHES)], moved_targets


def distort(magnitudes: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """(frames, 84) as through other instruments, another room and another microphone."""
    brightness = rng.uniform(0, 0.5) * rng.random(5)
    if rng.random() >= 0.5:
        brightness[:] = 0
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
    delay = rng.integers(len(profiles))
    interval = rng.choice((0, 0, 5, 7))
    other = np.roll(profiles, (delay, interval), axis=(0, 2))
    return np.maximum(profiles * gains.astype(np.float32), rng.uniform(0, 0.6) * other)


def synthetic_chords(rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """(frames, 84) magnitudes and (frames, 2) targets of random chords, voicings and timbres."""
    key = (_SCALE + rng.integers(12)) % 12
    is_band, is_broken = rng.random(2) < (0.55, 0.25)
    has_bassist, has_singer, has_drummer = rng.random(3) < (0.85 if is_band else 0.1)
    lowest = int(rng.integers(38, 56))
    decay = rng.uniform(-0.15, 0.6) ** 2
    if is_band:
        chord_frames = int(rng.integers(8, 26))
        root_position_probability = 0.85
    else:
        chord_frames = int(rng.integers(5, 18))
        root_position_probability = 0.65

    harmony, bass, melody = np.zeros((3, SYNTHETIC_FRAMES, len(PITCHES)), np.float32)
    targets = np.full((SYNTHETIC_FRAMES, 2), (NO_CHORD, UNKNOWN))
    for span, chord in _progression(key, chord_frames, rng):
        tones = (np.array(TONES[chord // 12]) + chord) % 12
        bass_note = int(tones[0])
        if rng.random() >= root_position_probability:
            bass_note = int(tones[rng.integers(1, 3)])
        targets[span] = chord, bass_note
        bottom_note = tones[rng.integers(3)] if has_bassist else bass_note
        voicing = _voicing(tones, bottom_note, lowest, rng)
        strokes = _strokes(span.stop - span.start, len(voicing), decay, is_broken, rng)
        harmony[span, voicing - PITCHES[0]] = strokes
        if has_bassist:
            played = [bass_note] * 18 + [tones[2]] * 3 + list(tones) + list(key[::2])
            _add_line(bass[span], played, lowest // 2 + 9, rng)
        if has_singer:
            sung = [*tones, *tones, *key, *rng.integers(12, size=2)]
            _add_line(melody[span], sung, int(rng.integers(52, 72)), rng)
    return _mix(harmony, bass, melody, has_drummer, rng), targets


def _mix(
    harmony: np.ndarray, bass: np.ndarray, melody: np.ndarray, has_drummer: bool, rng: np.random.Generator
) -> np.ndarray:
    """(frames, 84) magnitudes of three parts' notes, each in its own timbre, over drums or faint noise."""
    masking = rng.uniform(0.15, 1)  # How far the rest of the band covers the chords.
    bass_level = 1 + masking * rng.uniform(0, 5)
    melody_level = masking * rng.uniform(1, 5)
    noise = masking * _drums(rng) if has_drummer else 10 ** rng.uniform(-3, -1)
    music = _smeared(harmony) @ _timbre(rng)
    music += bass_level * _smeared(bass) @ _timbre(rng)
    music += melody_level * _smeared(melody) @ _timbre(rng)
    dynamics = _curve(rng, rng.uniform(0, 1), SYNTHETIC_FRAMES)[:, None]
    return (dynamics * (music + noise * rng.random(harmony.shape) ** 3)).astype(np.float32)


def _progression(key: np.ndarray, chord_frames: int, rng: np.random.Generator) -> Iterator[tuple[slice, int]]:
    """The frames and class of each chord, about `chord_frames` long. Some songs repeat chords, or rest."""
    probabilities = _chord_probabilities(key, rng.choice(_OUT_OF_KEY_WEIGHTS))
    repeat_probability = rng.choice((0, 0, 0, 0.4, 0.95))
    rest_probability = rng.choice((0, 0, 0, 0.15))
    start = 0
    chord = 0
    while start < SYNTHETIC_FRAMES:
        length = int(chord_frames * (0.5, 1, 1, 2)[rng.integers(4)])
        stop = min(start + length, SYNTHETIC_FRAMES)
        if start == 0 or rng.random() > repeat_probability:
            chord = int(rng.choice(NO_CHORD, p=probabilities))
        if rng.random() >= rest_probability:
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


def _chord_probabilities(key: np.ndarray, out_of_key_weight: float) -> np.ndarray:
    """(chords,) how likely each chord is in the key whose pitch classes are given."""
    in_key = np.isin(np.arange(12), key)
    fits = []
    for tones in TONES:
        on_each_root = (np.arange(12)[:, None] + tones) % 12
        fits.append(in_key[on_each_root].all(axis=1))
    weights = np.where(fits, 1, out_of_key_weight)
    weights = _QUALITY_WEIGHTS[:, None] * weights / weights.sum(axis=1, keepdims=True)
    return weights.ravel() / weights.sum()


def _voicing(tones: np.ndarray, bottom_note: int, lowest: int, rng: np.random.Generator) -> np.ndarray:
    """MIDI pitches: the bottom note, each chord tone above it, and doublings, mostly of root and fifth."""
    bottom = lowest + (bottom_note - lowest) % 12
    gap = 3 if bottom > 46 else 7
    above = np.arange(bottom + gap, bottom + rng.integers(19, 30))
    matches = above % 12 == tones[:, None]
    chosen = above[(matches * rng.random(len(above))).argmax(axis=1)][tones != bottom_note]
    doubled = rng.random(len(above)) < rng.random() * _DOUBLING[: len(tones)] @ matches
    return np.array(sorted({bottom, *chosen.tolist(), *above[doubled].tolist()}))


def _strokes(frames: int, notes: int, decay: float, is_broken: bool, rng: np.random.Generator) -> np.ndarray:
    """(frames, notes) amplitudes of notes struck again and again, together or in turn."""
    period = rng.integers(4, 12 if is_broken else 30)
    delays = np.r_[0, rng.integers(period, size=notes - 1)]
    if not is_broken:
        delays[:] = 0
    ages = np.arange(frames)[:, None] - delays
    sounding = (ages >= 0) & (ages % period < max(rng.uniform(0.3, 2) * period, 2))
    return sounding * np.exp(rng.normal(0, 0.55, notes) - decay * (ages % period))


def _add_line(notes: np.ndarray, pitch_classes: list[int], lowest: int, rng: np.random.Generator) -> None:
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
