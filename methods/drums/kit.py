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


@cached
def drum_samples(font: Path, rate: int) -> np.ndarray:
    """(voices, rate) a second of kick, snare, hi-hat, tom and ride, each starting at its attack."""
    import pretty_midi

    drums, midi, stream = pretty_midi.Instrument(0, is_drum=True), pretty_midi.PrettyMIDI(), io.BytesIO()
    drums.notes = [pretty_midi.Note(110, key, 3 * i, 3 * i + 2 * _SECONDS) for i, key in enumerate(_KEYS)]
    midi.instruments.append(drums)
    midi.write(stream)
    played = np.pad(play_midi(stream.getvalue(), font, rate), (0, 3 * rate))
    samples = []
    for index, peak in enumerate(_PEAKS):
        sound = played[max(3 * index * rate - rate // 50, 0) :][: 2 * _SECONDS * rate]
        if not (loudest := np.abs(sound).max()):
            raise InputError(f"method.font={font} has no General MIDI drum kit.")
        sound = sound[np.argmax(np.abs(sound) > 0.02 * loudest) :][: _SECONDS * rate]
        samples.append(sound * peak / loudest * np.minimum(np.linspace(4, 0, len(sound)), 1))
    return np.array(samples, np.float32)
