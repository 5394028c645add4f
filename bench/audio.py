"""The one reader of audio files."""

import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile
import soxr

from bench.cache import cached, store_file
from bench.errors import InputError
from bench.flac import store_flac

_FFMPEG_SUFFIXES = (".m4a", ".aac", ".mp4", ".wma")
AUDIO_SUFFIXES = (".wav", ".flac", ".au", ".aiff", ".aif", ".ogg", ".opus", ".mp3", *_FFMPEG_SUFFIXES)
MAX_AUDIO_SECONDS = 6 * 3600
MAX_AUDIO_BYTES = 16 << 30
_BLOCK_FRAMES = 1 << 19
_STREAMED_SIZE = 0x7FFF0000  # Encoders writing to a pipe put a size at or above this in the header.


@dataclass(frozen=True)
class Recording:
    """Audio that is read on demand. In cache keys it stands for its content."""

    path: Path

    @classmethod
    def from_samples(cls, samples: np.ndarray, rate: int) -> "Recording":
        """Keep samples, (n,) or (channels, n), in the cache as 16-bit FLAC, scaled down if they clip."""
        return cls(store_flac(samples, rate))

    @property
    def duration(self) -> float:
        """Seconds."""
        with _open(self.path) as sound:
            return sound.frames / sound.samplerate

    @property
    def rate(self) -> int:
        """The file's own sample rate in Hz."""
        with _open(self.path) as sound:
            return sound.samplerate

    @property
    def channels(self) -> int:
        with _open(self.path) as sound:
            return sound.channels

    def load(self, rate: int, *, mono: bool = True) -> np.ndarray:
        """float32 samples at `rate` Hz: (n,) if `mono`, else (channels, n)."""
        return np.concatenate(list(self.blocks(rate, mono=mono)), axis=-1)

    def blocks(self, rate: int, *, mono: bool = True) -> Iterator[np.ndarray]:
        """What `load` returns, in consecutive pieces of some seconds, for work in bounded memory."""
        with _open(self.path) as sound:
            resampler = None
            if sound.samplerate != rate:
                resampler = soxr.ResampleStream(sound.samplerate, rate, 1 if mono else sound.channels)
            is_last = False
            while not is_last:
                block = sound.read(_BLOCK_FRAMES, dtype="float32", always_2d=True)
                is_last = len(block) < _BLOCK_FRAMES
                if not np.isfinite(block).all():
                    raise InputError(f"{self.path} holds NaN or infinite samples. Export it again.")
                if mono:
                    block = sum(block.T[1:], block.T[0]) / np.float32(sound.channels)
                yield (resampler.resample_chunk(block, last=is_last) if resampler else block).T


@cached
def checked_duration(recording: Recording) -> float:
    """Seconds of audio, after decoding all of it. Raises `InputError` for a damaged file."""
    rate = recording.rate
    return sum(len(block) for block in recording.blocks(rate)) / rate


@contextmanager
def _open(path: Path) -> Iterator[soundfile.SoundFile]:
    if not path.is_file():
        raise InputError(f"There is no audio file at {path}.")
    if path.stat().st_size > MAX_AUDIO_BYTES:
        raise InputError(f"{path} is larger than the limit of {MAX_AUDIO_BYTES >> 30} GiB. Split it.")
    readable = _transcode(path) if path.suffix.lower() in _FFMPEG_SUFFIXES else path
    try:
        with soundfile.SoundFile(bytes(readable)) as sound:
            _check_header(path, sound)
            yield sound
    except soundfile.LibsndfileError as error:
        raise InputError(f"{path} is not readable audio: {error.error_string} Replace the file.") from None


def _check_header(path: Path, sound: soundfile.SoundFile) -> None:
    # libsndfile reads a truncated file without complaint, but its log shows the mismatch.
    sizes = re.search(r"^\s*(?:data|SSND|Data Size)\s*: (\d+) \(should be (\d+)\)", sound.extra_info, re.M)
    if sizes and int(sizes[2]) + 4096 < int(sizes[1]) < _STREAMED_SIZE:
        raise InputError(
            f"{path} is cut short: it has {sizes[2]} of {sizes[1]} bytes of audio. Copy it again."
        )
    if sound.frames == 0:
        raise InputError(f"{path} holds no audio.")
    if sound.frames / sound.samplerate > MAX_AUDIO_SECONDS:
        raise InputError(
            f"{path} is longer than the limit of {MAX_AUDIO_SECONDS // 3600} hours, "
            "or its header states no length. Split it, or export it again."
        )


@cached
def _transcode(path: Path) -> Path:
    ffmpeg = shutil.which("ffmpeg")
    if ffmpeg is None:
        raise InputError(f"Reading {path} needs ffmpeg. Install it, or convert the file to FLAC.")
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "decoded.flac")
        source = ["-protocol_whitelist", "file", "-i", f"file:{path.absolute()}"]
        command = [
            ffmpeg,
            "-nostdin",
            "-v",
            "error",
            *source,
            "-vn",
            "-t",
            str(MAX_AUDIO_SECONDS + 1),
            str(out),
        ]
        process = subprocess.run(command, capture_output=True, text=True, errors="replace")
        if process.returncode:
            reason = process.stderr.strip().rpartition("\n")[2]
            raise InputError(f"{path} is not readable audio: {reason}. Replace the file.")
        return store_file(out.read_bytes(), ".flac")
