"""A recording as a browser needs it: a file in which it can seek exactly, and a waveform."""

import os
import shutil
from pathlib import Path

import numpy as np

from bench.cache import cached
from bench.media.audio import Recording
from bench.media.formats import header

PEAKS_PER_SECOND = 50
_RATE = 8000
# Not MP3: browsers seek in it by guessing, and would play a beat or more away from the cursor.
_PLAYABLE = {
    ("FLAC", "PCM_16"): ".flac",
    ("FLAC", "PCM_24"): ".flac",
    ("WAV", "PCM_16"): ".wav",
    ("WAV", "PCM_24"): ".wav",
    ("OGG", "VORBIS"): ".ogg",
}
_PLAYABLE_RATES = range(8000, 96001)


def place_audio(recording: Recording, stem: Path) -> Path:
    """Put it at `stem` plus a suffix, and return that path. A hard link is tried first, to save space."""
    source = recording.path.resolve()
    suffix = _playable_suffix(recording)
    if suffix is None:
        source = _as_flac(recording).path
        suffix = ".flac"
    target = stem.with_suffix(suffix)
    try:
        os.link(source, target)
    except OSError:
        shutil.copyfile(source, target)
    return target


@cached
def waveform(recording: Recording) -> bytes:
    """The peak of each 20 ms, from 0 to 255 at the loudest."""
    hop = _RATE // PEAKS_PER_SECOND
    peaks = []
    leftover = np.empty(0, np.float32)
    for block in recording.blocks(_RATE):
        samples = np.abs(np.concatenate([leftover, block]))
        n_used = len(samples) // hop * hop
        peaks.append(samples[:n_used].reshape(-1, hop).max(axis=1))
        leftover = samples[n_used:]
    heights = np.concatenate(peaks)
    loudest = heights.max(initial=0)
    if loudest == 0:
        return bytes(len(heights))
    return (255 * heights / loudest).astype(np.uint8).tobytes()


def _playable_suffix(recording: Recording) -> str | None:
    """None if the file must be converted for a browser."""
    info = header(recording.path)
    if info is None or info.channels > 2 or info.samplerate not in _PLAYABLE_RATES:
        return None
    return _PLAYABLE.get((info.format, info.subtype))


@cached
def _as_flac(recording: Recording) -> Recording:
    rate = recording.rate
    if rate not in _PLAYABLE_RATES:
        rate = 44100
    samples = recording.load(rate, mono=recording.channels > 2)
    return Recording.from_samples(samples, rate)
