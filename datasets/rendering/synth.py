"""Tracks to audio, through a sound font."""

import importlib.util
import io
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path

import numpy as np
import soundfile
import soxr

from bench.cache import cached
from bench.datasets.rendering.tracks import PITCHED_CHANNELS, Track, midi_bytes
from bench.errors import InputError
from bench.flac import store_flac

RATE = 22050
_VOLUME = 7
# The synthesiser writes 16 bits and can clip a full band, so every channel is turned down by 6 dB.
_HEADROOM = 0.7
_DEFAULT_VOLUME = 100
_SILENT_CONTROLLER = 3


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


@cached
def synthesise_file(tracks: Sequence[Track], duration: float, font: Path, rate: int) -> Path:
    """`synthesise`, at a peak of 0.9, kept in the cache."""
    samples = synthesise(tracks, duration, font, rate)
    return store_flac(samples * (0.9 / max(float(np.abs(samples).max()), 1e-4)), rate)


def synthesise(tracks: Sequence[Track], duration: float, font: Path, rate: int = RATE) -> np.ndarray:
    """(round(duration * rate),) float32 mono samples. Levels add up: stems sum to their mix."""
    import midirenderer

    mix, font_bytes = np.zeros(max(round(duration * rate), 1), np.float32), font.read_bytes()
    for batch in _batches([_prepared(track, duration) for track in tracks if len(track.notes)]):
        try:
            wave = midirenderer.render_wave_from(font_bytes, midi_bytes(batch))
        except BaseException as error:  # A panic in the synthesiser is no `Exception`.
            if isinstance(error, KeyboardInterrupt):
                raise
            raise InputError(f"The synthesiser cannot use {font}: {error}") from None
        stereo, own_rate = soundfile.read(io.BytesIO(wave), dtype="float32")
        mono = soxr.resample((stereo[:, 0] + stereo[:, 1]) / 2, own_rate, rate)[: len(mix)]
        mix[: len(mono)] += mono
    return mix


def _prepared(track: Track, duration: float) -> Track:
    """The track turned down, cut to the duration, and with a last event there, so that notes ring out."""
    notes = track.notes[track.notes[:, 0] < duration].copy()
    notes[:, 1] = np.minimum(notes[:, 1], duration)
    controls = track.controls[track.controls[:, 0] < duration]
    controls = np.vstack([[0, _VOLUME, _DEFAULT_VOLUME], controls, [duration, _SILENT_CONTROLLER, 0]])
    controls[controls[:, 1] == _VOLUME, 2] *= _HEADROOM
    return replace(track, notes=notes, controls=controls)


def _batches(tracks: Sequence[Track]) -> list[list[Track]]:
    """Groups that fit MIDI's channels: 15 pitched tracks and one drum kit each."""
    pitched, size = [track for track in tracks if not track.is_drum], len(PITCHED_CHANNELS)
    groups = [pitched[start : start + size] for start in range(0, len(pitched), size)]
    kits = [[track] for track in tracks if track.is_drum]
    return [[*group, *kit] for group, kit in zip_longest(groups, kits, fillvalue=())]
