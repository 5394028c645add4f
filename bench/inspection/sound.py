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
    """Put it at `stem` with a suffix: as a hard link where that can be, so that it takes no room."""
    source, suffix = recording.path.resolve(), _playable_suffix(recording)
    if suffix is None:
        source, suffix = _as_flac(recording).path, ".flac"
    target = stem.with_suffix(suffix)
    try:
        os.link(source, target)
    except OSError:
        shutil.copyfile(source, target)
    return target


@cached
def waveform(recording: Recording) -> bytes:
    """The peak of each 20 ms, from 0 to 255 at the loudest."""
    hop, peaks, rest = _RATE // PEAKS_PER_SECOND, [], np.empty(0, np.float32)
    for block in recording.blocks(_RATE):
        samples = np.abs(np.concatenate([rest, block]))
        whole = len(samples) // hop * hop
        peaks.append(samples[:whole].reshape(-1, hop).max(axis=1))
        rest = samples[whole:]
    heights = np.concatenate(peaks)
    return (255 * heights / (heights.max(initial=0) or 1)).astype(np.uint8).tobytes()


def _playable_suffix(recording: Recording) -> str | None:
    info = header(recording.path)
    is_usual = info is not None and info.channels <= 2 and info.samplerate in _PLAYABLE_RATES
    return _PLAYABLE.get((info.format, info.subtype)) if is_usual else None


@cached
def _as_flac(recording: Recording) -> Recording:
    rate = recording.rate if recording.rate in _PLAYABLE_RATES else 44100
    return Recording.from_samples(recording.load(rate, mono=recording.channels > 2), rate)
