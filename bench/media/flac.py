"""Stores computed audio. Separate from the reader, so that edits to that do not invalidate renders."""

import io
from pathlib import Path

import numpy as np
import soundfile

from bench.cache import store_file


def store_flac(samples: np.ndarray, rate: int) -> Path:
    """Keep samples, (n,) or (channels, n), in the cache as 16-bit FLAC, scaled down if they would clip."""
    peak = float(np.abs(samples).max(initial=0.0))
    attenuation = max(peak / 0.999, 1.0)
    stream = io.BytesIO()
    soundfile.write(stream, samples.T / attenuation, rate, format="FLAC", subtype="PCM_16")
    return store_file(stream.getvalue(), ".flac")
