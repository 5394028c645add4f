"""One sample for each drum, from a sound font."""

import io
from pathlib import Path

import numpy as np

from bench.cache import cached
from bench.errors import InputError
from bench.media.sound_fonts import play_midi

_KEYS = (36, 38, 42, 45, 51)  # General MIDI's, for the transcriber's voices.
_PEAKS = (1.0, 0.9, 0.35, 0.8, 0.3)
_SECONDS = 1
_SECONDS_APART = 3


@cached
def drum_samples(font: Path, rate: int) -> np.ndarray:
    """(voices, rate) a second of kick, snare, hi-hat, tom and ride, each starting at its attack."""
    played = play_midi(_midi_of_each_drum(), font, rate)
    played = np.pad(played, (0, _SECONDS_APART * rate))
    samples = []
    for index, peak in enumerate(_PEAKS):
        start = max(_SECONDS_APART * index * rate - rate // 50, 0)
        sound = played[start : start + 2 * _SECONDS * rate]
        loudest = np.abs(sound).max()
        if loudest == 0:
            raise InputError(f"method.font={font} has no General MIDI drum kit.")
        attack = np.argmax(np.abs(sound) > 0.02 * loudest)
        sound = sound[attack : attack + _SECONDS * rate]
        fade_out = np.minimum(np.linspace(4, 0, len(sound)), 1)
        samples.append(sound * peak / loudest * fade_out)
    return np.array(samples, np.float32)


def _midi_of_each_drum() -> bytes:
    """A MIDI file that strikes each drum once."""
    import pretty_midi

    drums = pretty_midi.Instrument(0, is_drum=True)
    for index, key in enumerate(_KEYS):
        start = _SECONDS_APART * index
        drums.notes.append(pretty_midi.Note(velocity=110, pitch=key, start=start, end=start + 2 * _SECONDS))
    midi = pretty_midi.PrettyMIDI()
    midi.instruments.append(drums)
    stream = io.BytesIO()
    midi.write(stream)
    return stream.getvalue()
