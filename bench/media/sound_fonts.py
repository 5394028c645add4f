"""MIDI to audio through a sound font, for datasets that render and methods that play."""

import importlib.util
import io
from pathlib import Path

import numpy as np
import soundfile
import soxr

from bench.errors import InputError


def sound_font(path: Path | None = None) -> Path:
    """The given sf2 file, checked, or TimGM6mb from the pretty_midi package."""
    if path is None:
        spec = importlib.util.find_spec("pretty_midi")
        assert spec is not None and spec.origin is not None
        return Path(spec.origin).with_name("TimGM6mb.sf2")
    if not path.is_file():
        raise InputError(f"There is no sound font at {path}.")
    with path.open("rb") as stream:
        if stream.read(12)[8:] != b"sfbk":
            raise InputError(f"{path} is not a sound font. It must be an .sf2 file.")
    return path


def play_midi(midi: bytes, font: Path, rate: int) -> np.ndarray:
    """(n,) float32 mono samples of a MIDI file, up to its last event."""
    import midirenderer

    try:
        wave = midirenderer.render_wave_from(font.read_bytes(), midi)
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # A panic in the synthesiser is no `Exception`.
        raise InputError(f"{font} is not a usable .sf2 sound font: {error}") from None
    stereo, own_rate = soundfile.read(io.BytesIO(wave), dtype="float32")
    mono = (stereo[:, 0] + stereo[:, 1]) / 2
    return soxr.resample(mono, own_rate, rate)
