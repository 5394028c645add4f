"""Tracks to audio, through a sound font."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from bench.cache import cached
from bench.datasets.rendering.tracks import PITCHED_CHANNELS, Track, midi_bytes
from bench.media.flac import store_flac
from bench.media.sound_fonts import play_midi

RATE = 22050
_VOLUME = 7
# The synthesiser writes 16 bits and can clip a full band, so every channel is turned down by 6 dB.
_HEADROOM = 0.7
_DEFAULT_VOLUME = 100
_SILENT_CONTROLLER = 3


@cached
def synthesise_file(tracks: Sequence[Track], duration: float, font: Path, rate: int) -> Path:
    """`synthesise`, at a peak of 0.9, kept in the cache."""
    samples = synthesise(tracks, duration, font, rate)
    return store_flac(samples * (0.9 / max(float(np.abs(samples).max()), 1e-4)), rate)


def synthesise(tracks: Sequence[Track], duration: float, font: Path, rate: int = RATE) -> np.ndarray:
    """(round(duration * rate),) float32 mono samples. Levels add up: stems sum to their mix."""
    mix = np.zeros(max(round(duration * rate), 1), np.float32)
    for batch in _batches([_prepared(track, duration) for track in tracks if len(track.notes)]):
        mono = play_midi(midi_bytes(batch), font, rate)[: len(mix)]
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
    pitched = [track for track in tracks if not track.is_drum]
    kits = [track for track in tracks if track.is_drum]
    channels = len(PITCHED_CHANNELS)
    batches = []
    while pitched or kits:
        batches.append(pitched[:channels] + kits[:1])
        pitched = pitched[channels:]
        kits = kits[1:]
    return batches
