"""One sample for each drum, from a sound font."""

import importlib.resources
import io
from pathlib import Path

import numpy as np
import soundfile
import soxr

from bench.cache import cached
from bench.errors import InputError

_KEYS = (36, 38, 42, 45, 51)  # General MIDI's, for the transcriber's voices.
_PEAKS = (1.0, 0.9, 0.35, 0.8, 0.3)
_SECONDS = 1


def default_font() -> Path:
    return Path(str(importlib.resources.files("pretty_midi") / "TimGM6mb.sf2"))


@cached
def drum_samples(font: Path, rate: int) -> np.ndarray:
    """(voices, rate) a second of kick, snare, hi-hat, tom and ride, each starting at its attack."""
    import midirenderer
    import pretty_midi

    drums, midi, stream = pretty_midi.Instrument(0, is_drum=True), pretty_midi.PrettyMIDI(), io.BytesIO()
    drums.notes = [pretty_midi.Note(110, key, 3 * i, 3 * i + 2 * _SECONDS) for i, key in enumerate(_KEYS)]
    midi.instruments.append(drums)
    midi.write(stream)
    try:
        wave = midirenderer.render_wave_from(font.read_bytes(), stream.getvalue())
    except BaseException as error:  # A panic in the synthesiser is no `Exception`.
        if isinstance(error, KeyboardInterrupt):
            raise
        raise InputError(f"method.font={font} is not a usable .sf2 sound font: {error}") from None
    stereo, own_rate = soundfile.read(io.BytesIO(wave), dtype="float32")
    played = np.pad(soxr.resample(stereo.mean(axis=1), own_rate, rate), (0, 3 * rate))
    samples = []
    for index, peak in enumerate(_PEAKS):
        sound = played[max(3 * index * rate - rate // 50, 0) :][: 2 * _SECONDS * rate]
        if not (loudest := np.abs(sound).max()):
            raise InputError(f"method.font={font} has no General MIDI drum kit.")
        sound = sound[np.argmax(np.abs(sound) > 0.02 * loudest) :][: _SECONDS * rate]
        samples.append(sound * peak / loudest * np.minimum(np.linspace(4, 0, len(sound)), 1))
    return np.array(samples, np.float32)
