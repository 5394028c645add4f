"""Performs and records a piece: timing, intonation, amplifiers, rooms, compression, old discs and codecs."""

import io
import random
from collections.abc import Callable

import numpy as np
import scipy
import soundfile

from bench.methods.chords.net.qualities import NO_CHORD, QUALITIES
from bench.methods.chords.net.spectrum import FRAME_SECONDS, RATE, spectrum_of
from bench.methods.chords.net.training import TrainingSong
from bench.tasks.chords.vocabulary import UNKNOWN
from scripts.chord_net.ensembles import SECONDS, Part, Piece
from scripts.chord_net.instruments import LONGEST_SECONDS, Library, play

_LENGTH = SECONDS * RATE
_ROOM_SECONDS = 2
_SIZE = scipy.fft.next_fast_len(_LENGTH + _ROOM_SECONDS * RATE, real=True)
_OCTAVES = np.log2(np.maximum(scipy.fft.rfftfreq(_SIZE, 1 / RATE), 20) / 20).astype(np.float32)


def make_song(
    compose: Callable[[random.Random], Piece], library: Library, seed: int, index: int
) -> TrainingSong:
    piece = compose(random.Random(f"{seed} {index}"))
    samples, targets = record(piece, library, np.random.default_rng([seed, 1, index]))
    magnitudes = spectrum_of(samples, tuned=False).magnitudes
    return TrainingSong(magnitudes[: len(targets)].astype(np.float16), targets)


def record(piece: Piece, library: Library, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """Samples at `RATE`, and (frames, 2) targets."""
    clock = make_clock(piece, rng)
    tuning = rng.normal(0, 0.04)
    mix = np.zeros(_LENGTH, np.float32)
    for part in piece.parts:
        if part.notes:
            stem = perform(part, clock, tuning, library, rng)
            sounding = stem[::7][stem[::7] != 0]
            level = sounding.std() + 1e-6 if len(sounding) else 1
            mix += stem * np.float32(10 ** (part.decibels / 20) / level)
    times = np.arange(round(SECONDS / FRAME_SECONDS)) * FRAME_SECONDS
    targets = np.full((len(times), 2), (NO_CHORD, UNKNOWN), np.int16)
    for chord in piece.chords:
        start, end = np.interp((chord.start, chord.end), *clock)
        chord_class = 12 * list(QUALITIES).index(chord.quality) + chord.root
        targets[(times >= start) & (times < end)] = chord_class, chord.bass
    swells = np.interp(times, np.linspace(0, SECONDS, 12), rng.normal(0, 0.1 + 4 * piece.rubato, 12))
    mix *= np.repeat(np.exp(swells, dtype=np.float32), _LENGTH // len(times))
    return _produce(mix, rng), targets


def make_clock(piece: Piece, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """Each eighth note's place in beats, and in seconds."""
    beats = np.arange(0, 2 * piece.beats + 64, 0.5)
    slowness = np.exp(np.interp(beats, beats[::8], rng.normal(0, piece.rubato, len(beats[::8]))))
    seconds = (np.cumsum(slowness) - slowness[0]) / 2 + piece.swing * (beats % 1 > 0)
    return beats, seconds * piece.beat_seconds + rng.uniform(0, 0.1)


def perform(
    part: Part,
    clock: tuple[np.ndarray, np.ndarray],
    tuning: float,
    library: Library,
    rng: np.random.Generator,
) -> np.ndarray:
    """One part's samples, at the library's rate."""
    beats, lengths, pitches, gains = np.array(part.notes, float).T
    starts = np.interp(beats, *clock)
    ends = np.interp(beats + lengths, *clock)
    # A note that outlasts its sample is struck again.
    counts = np.ceil((ends - starts) / LONGEST_SECONDS).clip(1).astype(int)
    source = np.repeat(np.arange(len(starts)), counts)
    lengths = ((ends - starts) / counts)[source]
    starts = starts[source] + lengths * (np.arange(len(source)) - (np.cumsum(counts) - counts)[source])
    count = len(source)
    keys = pitches[source].astype(int) % 128
    notes = np.zeros((count, 7))  # `instruments.play` describes the columns.
    notes[:, 0] = starts + rng.normal(0, rng.uniform(0.003, 0.02), count)
    notes[:, 1] = lengths
    notes[:, 2] = (
        pitches[source] + tuning + rng.normal(0, 0.04) + rng.normal(0, rng.uniform(0, 0.08), 128)[keys]
    )
    notes[:, 3] = gains[source] * np.exp(rng.normal(0, 0.25, count) + rng.normal(0, 0.25, 128)[keys])
    if part.is_expressive:
        freedom = rng.uniform(0.2, 1) * (1 if part.family == "voice" else 0.35)
        notes[:, 2] += rng.normal(0, 0.22 * freedom, count)
        notes[:, 4] = rng.uniform(0, 1) * freedom * rng.uniform(0.5, 1.2, count)
        notes[:, 5] = rng.normal(-0.6, 1.4, count) * freedom
        notes[:, 6] = rng.normal(0, 0.5, count) * freedom / np.maximum(lengths, 0.3)
    if part.is_spoken:
        notes[:, 1] = np.minimum(lengths, 0.3)
        notes[:, 2] += rng.normal(0, 1, count)
        notes[:, 6] = rng.normal(-4, 10, count)
    family = library[part.family]
    stem = np.zeros(SECONDS * family[0].rate, np.float32)
    release = rng.choice((0.02, 0.04, 0.08, 0.2), p=(0.35, 0.35, 0.2, 0.1))
    if part.family == "voice":  # A new vowel on each note.
        vowels = rng.integers(6, size=count) + 6 * rng.integers(len(family) // 6)
        for vowel in np.unique(vowels):
            play(family[vowel], notes[vowels == vowel], 0.03, stem)
    else:
        play(family[rng.integers(len(family))], notes, release, stem)
    if rng.random() < {"fuzz": 0.6, "guitar": 0.06, "bass": 0.15, "organ": 0.15}.get(part.family, 0):
        stem = np.tanh(stem * np.float32(rng.uniform(0.5, 4) / (stem.std() + 1e-6)))
    elif part.family not in ("drums", "voice") and rng.random() < 0.5:  # Brighter or duller.
        stem[1:] += np.float32(rng.choice((-0.95, -0.8, -0.6, 0.9))) * stem[:-1]
    return stem


def _produce(mix: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    time = np.arange(_ROOM_SECONDS * RATE, dtype=np.float32) / RATE
    room = rng.standard_normal(len(time), np.float32)
    reverb_seconds = float(np.exp(rng.uniform(-1.4, 0.9)))
    room *= np.exp(-6.9 * time / reverb_seconds)
    room *= 10 ** (rng.uniform(-20, 2) / 20) / np.linalg.norm(room)
    room[0] = 1
    is_old_disc = rng.random() < 0.12
    low_cut = rng.uniform(2, 3.3) if is_old_disc else rng.uniform(0, 1.8)
    response = 1 / (1 + np.exp(4 * (low_cut - _OCTAVES)))
    mix = scipy.fft.irfft(scipy.fft.rfft(mix, _SIZE) * scipy.fft.rfft(room, _SIZE) * response)[:_LENGTH]
    mix /= mix.std() + 1e-6
    if rng.random() < 0.4:
        power = scipy.ndimage.uniform_filter1d((mix.reshape(-1, 90) ** 2).mean(axis=1), rng.integers(3, 30))
        mix *= np.repeat((power + 0.03) ** -float(rng.uniform(0.1, 0.4)), 90)
        mix = np.tanh(mix * float(rng.uniform(0.1, 0.6)))
        mix /= mix.std() + 1e-6
    noise = rng.random(_LENGTH, np.float32) - 0.5
    rumble = scipy.signal.lfilter([1], [1, -rng.uniform(0.5, 0.99)], noise).astype(np.float32)
    noise_decibels = rng.uniform(-32, -14) if is_old_disc else rng.uniform(-60, -22)
    mix += rumble * float(10 ** (noise_decibels / 20) / rumble.std())
    if rng.random() < 0.04:
        return _through_codec(mix)
    return mix


def _through_codec(samples: np.ndarray) -> np.ndarray:
    stream = io.BytesIO()
    soundfile.write(stream, samples / np.abs(samples).max(), RATE, format="OGG", compression_level=1.0)
    stream.seek(0)
    return np.asarray(soundfile.read(stream, dtype="float32")[0])
