"""The one reader of audio files."""

import dataclasses
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile
import soxr

from bench.cache import cached
from bench.cache.digests import file_digest
from bench.errors import InputError
from bench.journal import Journal, journalled, replay
from bench.media.ffmpeg import FFMPEG_SUFFIXES, needs_ffmpeg, transcode
from bench.media.flac import store_flac
from bench.media.mp3 import with_true_header
from bench.media.polarity import Polarity

# Lossless first: where a folder has a song in two formats, the earlier is used.
AUDIO_SUFFIXES = (
    *(".wav", ".flac", ".au", ".aiff", ".aif", ".aifc", ".w64", ".rf64", ".caf"),
    *(".ogg", ".oga", ".opus", ".mp3", *FFMPEG_SUFFIXES),
)
MAX_AUDIO_SECONDS = 6 * 3600
MAX_AUDIO_BYTES = 16 << 30
_BLOCK_SAMPLES = 1 << 20
_LONGEST_BLOCK_SECONDS = 30
_STREAMED_SIZE = 0x7FFF0000  # Encoders writing to a pipe put a size at or above this in the header.
_UNKNOWN_FRAMES = 1 << 62
_MISSING_BYTES = 4096
_KEPT_FRAMES = 1 << 24
_latest_song: dict[str, tuple[list[tuple[np.ndarray, bool]], Journal]] = {}


@dataclass(frozen=True)
class Recording:
    """Audio that is read on demand. In cache keys it stands for its content.

    Parameters
    ----------
    path : Path or str
        Any format of libsndfile, or of ffmpeg where that is installed.
    """

    path: Path

    def __post_init__(self) -> None:
        object.__setattr__(self, "path", Path(self.path))  # As a string it would be hashed by name.

    @classmethod
    def from_samples(cls, samples: np.ndarray, rate: int) -> "Recording":
        """Keep samples in the cache as 16-bit FLAC, scaled down if they clip.

        Parameters
        ----------
        samples : np.ndarray, shape (n,) or (channels, n)
            Full scale is 1.
        rate : int
            Sample rate in Hz.

        Returns
        -------
        Recording
        """
        return cls(store_flac(samples, rate))

    @property
    def duration(self) -> float:
        """Seconds."""
        with _open(self.path) as sound:
            frames, rate = sound.frames, sound.samplerate
        return frames / rate if frames < _UNKNOWN_FRAMES else checked_duration(self)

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
        """Decode the whole recording.

        Parameters
        ----------
        rate : int
            Sample rate in Hz. The audio is resampled to it.
        mono : bool
            Whether to average the channels.

        Returns
        -------
        np.ndarray, shape (n,) if `mono`, else (channels, n)
            float32, where full scale is 1.

        Raises
        ------
        InputError
            If the file is missing or damaged.
        """
        return np.concatenate(list(self.blocks(rate, mono=mono)), axis=-1)

    def blocks(self, rate: int, *, mono: bool = True) -> Iterator[np.ndarray]:
        """Decode the recording in consecutive pieces of up to 30 s, for work in bounded memory.

        Parameters
        ----------
        rate : int
            Sample rate in Hz. The audio is resampled to it.
        mono : bool
            Whether to average the channels.

        Yields
        ------
        np.ndarray, shape (m,) if `mono`, else (channels, m)
        """
        with _open(self.path) as sound:
            resampler = None
            if sound.samplerate != rate:
                resampler = soxr.ResampleStream(sound.samplerate, rate, 1 if mono else sound.channels)
            is_kept = mono and sound.format in ("MP3", "OGG") and sound.frames <= _KEPT_FRAMES
            for block, is_last in _kept(self.path, sound) if is_kept else _decoded(self.path, sound, mono):
                yield (resampler.resample_chunk(block, last=is_last) if resampler else block).T


@cached
def checked_duration(recording: Recording) -> float:
    """Seconds of audio, after decoding all of it. Raises `InputError` for a damaged file."""
    rate = recording.rate
    return sum(len(block) for block in recording.blocks(rate)) / rate


def recordings_in(value: object) -> Iterator[Recording]:
    """The recordings in a task's input, at any depth."""
    if isinstance(value, Recording):
        yield value
    elif dataclasses.is_dataclass(value):
        for field in dataclasses.fields(value):
            yield from recordings_in(getattr(value, field.name))
    elif isinstance(value, list | tuple | dict):
        for element in value.values() if isinstance(value, dict) else value:
            yield from recordings_in(element)


def _decoded(path: Path, sound: soundfile.SoundFile, mono: bool) -> Iterator[tuple[np.ndarray, bool]]:
    """Checked blocks at the file's own rate, (m,) or (m, channels), and whether each is the last."""
    size = min(_BLOCK_SAMPLES // max(sound.channels, 2), _LONGEST_BLOCK_SECONDS * sound.samplerate)
    is_last, frames, polarity = False, 0, Polarity(is_mixed=mono)
    while not is_last:
        # Never past the stated end: a FLAC decoder takes a ripper's ID3 tag there for damage.
        block = sound.read(min(size, sound.frames - frames), dtype="float32", always_2d=True)
        is_last, frames = len(block) < size, frames + len(block)
        _check_length(path, frames, sound.samplerate)
        # An Ogg decoder passes over a damaged page, and its stated length is exact.
        missing = sound.samplerate // (50 if sound.format == "OGG" else 1)
        if is_last and frames + missing < sound.frames < _UNKNOWN_FRAMES:
            raise InputError(
                f"{path} is cut short or damaged: only {frames / sound.samplerate:.1f} of "
                f"{sound.frames / sound.samplerate:.1f} s can be read. Copy it again."
            )
        if not np.isfinite(block).all():
            raise InputError(f"{path} holds NaN or infinite samples. Export it again.")
        if sound.channels == 2:
            polarity.correct(block)
        if mono:
            block = sum(block.T[1:], block.T[0]) / np.float32(sound.channels)
        yield block, is_last


def _kept(path: Path, sound: soundfile.SoundFile) -> Iterator[tuple[np.ndarray, bool]]:
    """`_decoded` in mono, from memory for the latest song. Decoding one takes longer than most analyses."""
    key = file_digest(path)
    if (found := _latest_song.get(key)) is None:
        _latest_song.clear()
        with journalled() as journal:
            blocks = list(_decoded(path, sound, True))
        _latest_song[key] = blocks, journal
    else:
        blocks, journal = found
        replay(journal)
    return ((block.copy(), is_last) for block, is_last in blocks)


class _Stream(soundfile.SoundFile):
    def seekable(self) -> bool:
        # Else soundfile seeks after every read, which clicks in an MP3 and fails in a FLAC of unknown length.
        return False


@contextmanager
def _open(path: Path) -> Iterator[soundfile.SoundFile]:
    _check_file(path)
    try:
        with _Stream(native_name(_readable(path))) as sound:
            _check_header(path, sound)
            yield sound
    except soundfile.LibsndfileError as error:
        # For junk named .mp3, libsndfile says that the file does not exist.
        reason = "no audio was found." if "not exist" in error.error_string else error.error_string
        reason = reason.removeprefix("Error : ").rstrip(".")
        raise InputError(f"{path} is not readable audio: {reason}. Replace the file.") from None


def native_name(path: Path) -> str | bytes:
    """Windows opens a name outside ASCII only as text. Elsewhere, a name that is not UTF-8 needs bytes."""
    return str(path) if sys.platform == "win32" else os.fsencode(path)


def _check_file(path: Path) -> None:
    if not path.is_file():
        raise InputError(f"There is no audio file at {path}.")
    if not os.access(path, os.R_OK):
        raise InputError(f"There is no permission to read {path}.")
    if path.stat().st_size == 0:
        raise InputError(f"{path} is empty. Copy it again.")
    if path.stat().st_size > MAX_AUDIO_BYTES:
        raise InputError(f"{path} is larger than the limit of {MAX_AUDIO_BYTES >> 30} GiB. Split it.")


def _readable(path: Path) -> Path:
    """The file, or a copy in the cache that libsndfile reads rightly."""
    if needs_ffmpeg(path):
        return transcode(path, MAX_AUDIO_SECONDS)
    with _Stream(native_name(path)) as sound:
        is_mp3 = sound.format == "MP3"
    return (is_mp3 and with_true_header(path)) or path


def _check_header(path: Path, sound: soundfile.SoundFile) -> None:
    if sound.format == "RAW":  # libsndfile takes any bytes named .au for telephone audio.
        raise InputError(f"{path} is not readable audio: it has no header. Replace the file.")
    # libsndfile reads a truncated file without complaint, but its log shows the mismatch.
    log = sound.extra_info
    chunk = "data|SSND|Data Size" if sound.format not in ("RF64", "W64") else "Riff size|riff"
    sizes = re.search(rf"^\s*(?:{chunk})\s*: (\d+) \(should be (\d+)\)", log, re.M)
    if sizes and int(sizes[2]) + min(_MISSING_BYTES, int(sizes[1]) // 8) < int(sizes[1]) < _STREAMED_SIZE:
        raise InputError(f"{path} is cut short: it has {sizes[2]} of {sizes[1]} bytes. Copy it again.")
    if "libogg reports a hole" in log:  # In the first page, it would pass for a stream that starts later.
        raise InputError(f"{path} is damaged near its start. Copy it again.")
    if "lacks an end-of-stream bit" in log:
        raise InputError(f"{path} is cut short: its stream has no end. Copy it again, or convert it to FLAC.")
    if sound.frames < _UNKNOWN_FRAMES:
        _check_length(path, sound.frames, sound.samplerate)


def _check_length(path: Path, frames: int, rate: int) -> None:
    if frames == 0:
        raise InputError(f"{path} holds no audio.")
    if frames > MAX_AUDIO_SECONDS * rate:
        raise InputError(f"{path} is longer than the limit of {MAX_AUDIO_SECONDS // 3600} hours. Split it.")
