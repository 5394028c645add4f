"""A kilobyte by which a recording is known again, even re-encoded or trimmed, without its audio."""

import base64
from collections.abc import Sequence

import numpy as np

from bench.media.audio import Recording
from bench.media.copies import peak_hashes

_SIZE, _SMALLEST = 128, 16
_MIXER = np.uint64(0x9E3779B97F4A7C15)  # Any large odd number: it shuffles the hashes the same way each time.
_LEAST_SHARE = 0.3  # In a trial, MP3 copies kept 0.44 of a sketch or more, and other recordings under 0.01.


def sketch(recording: Recording) -> str:
    """A sample of its `peak_hashes`, as text. Empty for audio too plain to tell from other audio."""
    hashes = peak_hashes(recording)
    sample = hashes[np.argsort(hashes * _MIXER)[:_SIZE]].astype("<u8")
    return base64.b64encode(sample.tobytes()).decode() if len(sample) >= _SMALLEST else ""


def holds_any(recording: Recording, sketches: Sequence[str]) -> bool:
    """Whether it has the sound of one of the sketched recordings."""
    samples = [np.frombuffer(base64.b64decode(text), "<u8") for text in sketches if text]
    if not samples:
        return False
    owners = np.repeat(np.arange(len(samples)), [len(sample) for sample in samples])
    found = np.isin(np.concatenate(samples), peak_hashes(recording))
    return bool((np.bincount(owners, found) >= _LEAST_SHARE * np.bincount(owners)).any())
