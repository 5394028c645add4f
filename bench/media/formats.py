"""How an audio file stores its samples."""

import contextlib
from pathlib import Path
from typing import Any

import soundfile


def header(path: Path) -> Any:
    """`soundfile.info` of the file as it is, or None if libsndfile cannot open it."""
    with contextlib.suppress(soundfile.LibsndfileError), path.open("rb") as stream:
        return soundfile.info(stream)
    return None


def is_plain_pcm(path: Path) -> bool:
    """Whether it holds uncompressed integers. Any bytes are valid samples, so decoding finds no damage."""
    info = header(path)
    if info is None:
        return False
    return info.format in ("WAV", "WAVEX", "AIFF", "AU") and info.subtype.startswith("PCM_")
