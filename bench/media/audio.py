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
    ".wav", ".flac", ".au", ".aiff", ".aif", ".aifc", ".w64", ".rf64", ".caf",
    ".ogg", ".oga", ".opus", ".mp3", *FFMPEG_SUFFIXES,
)  # fmt: skip
MAX_AUDIO_SECONDS = 6 * 3600
MAX_AUDIO_BYTES = 16 << 30
_BLOCK_SAMPLES = 1 << 20
_LONGEST_BLOCK_SECONDS = 30
_STREAMED_SIZE = 0x7FFF0000  # Encoders writing to a pipe put a size at or above this in the header.
_UNKNOWN_FRAMES = 1 << 62  # libsndfile gives at least this many where the header states no length.
_TOLERATED_MISSING_BYTES = 4096
_MOST_FRAMES_IN_MEMORY = 1 << 24

# Samples at the file's own rate, (m,) or (m, channels), and whether they are the file's last.
_Block = tuple[np.ndarray, bool]
# The MP3 or Ogg file that was decoded last, by its digest.
_latest_song: dict[str, tuple[list[_Block], Journal]] = {}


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
            if sound.frames < _UNKNOWN_FRAMES:
                return sound.frames / sound.samplerate
        return checked_duration(self)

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
                channels = 1 if mono else sound.channels
                resampler = soxr.ResampleStream(sound.samplerate, rate, channels)
            if mono and sound.format in ("MP3", "OGG") and sound.frames <= _MOST_FRAMES_IN_MEMORY:
                decoded = _decode_or_recall(self.path, sound)
            else:
                decoded = _decode(self.path, sound, mono)
            for block, is_last in decoded:
                if resampler is not None:
                    block = resampler.resample_chunk(block, last=is_last)
                yield block.T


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
    elif isinstance(value, dict):
        yield from recordings_in(list(value.values()))
    elif isinstance(value, list | tuple):
        for element in value:
            yield from recordings_in(element)


def _decode(path: Path, sound: soundfile.SoundFile, mono: bool) -> Iterator[_Block]:
    """Decode the file block by block. Raises `InputError` where it is damaged."""
    block_frames = min(_BLOCK_SAMPLES // max(sound.channels, 2), _LONGEST_BLOCK_SECONDS * sound.samplerate)
    polarity = Polarity(is_mixed=mono)
    frames_read = 0
    is_last = False
    while not is_last:
        # Never past the stated end: a FLAC decoder takes a ripper's ID3 tag there for damage.
        block = sound.read(min(block_frames, sound.frames - frames_read), dtype="float32", always_2d=True)
        frames_read += len(block)
        is_last = len(block) < block_frames
        _check_length(path, frames_read, sound.samplerate)
        if is_last:
            _check_all_was_read(path, sound, frames_read)
        if not np.isfinite(block).all():
            raise InputError(f"{path} holds NaN or infinite samples. Export it again.")
        if sound.channels == 2:
            polarity.correct(block)
        if mono:
            block = _mix_to_mono(block)
        yield block, is_last


def _check_all_was_read(path: Path, sound: soundfile.SoundFile, frames_read: int) -> None:
    tolerated_frames = sound.samplerate
    if sound.format == "OGG":  # Its decoder passes over a damaged page, and its stated length is exact.
        tolerated_frames = sound.samplerate // 50
    if frames_read + tolerated_frames < sound.frames < _UNKNOWN_FRAMES:
        raise InputError(
            f"{path} is cut short or damaged: only {frames_read / sound.samplerate:.1f} of "
            f"{sound.frames / sound.samplerate:.1f} s can be read. Copy it again."
        )


def _mix_to_mono(block: np.ndarray) -> np.ndarray:
    """(m,) the mean of (m, channels) samples."""
    channels = block.shape[1]
    total = block[:, 0]
    for channel in range(1, channels):
        total = total + block[:, channel]
    return total / np.float32(channels)


def _decode_or_recall(path: Path, sound: soundfile.SoundFile) -> Iterator[_Block]:
    """`_decode` in mono, from memory for the latest song. Decoding one takes longer than most analyses."""
    key = file_digest(path)
    remembered = _latest_song.get(key)
    if remembered is None:
        _latest_song.clear()
        with journalled() as journal:
            blocks = list(_decode(path, sound, mono=True))
        _latest_song[key] = blocks, journal
    else:
        blocks, journal = remembered
        replay(journal)
    for block, is_last in blocks:
        yield block.copy(), is_last


class _Stream(soundfile.SoundFile):
    """A sound file that is only read forwards.

    soundfile seeks after every read of a seekable file, and has no option to stop that. The seek clicks in
    an MP3, and fails in a FLAC of unknown length. tests/bench/media/test_audio.py fails if it comes back.
    """

    def seekable(self) -> bool:
        return False


@contextmanager
def _open(path: Path) -> Iterator[soundfile.SoundFile]:
    _check_file(path)
    try:
        with _Stream(native_name(_readable(path))) as sound:
            _check_header(path, sound)
            yield sound
    except soundfile.LibsndfileError as error:
        reason = error.error_string.removeprefix("Error : ").rstrip(".")
        if "not exist" in reason:  # libsndfile says so of junk that is named .mp3.
            reason = "no audio was found"
        raise InputError(f"{path} is not readable audio: {reason}. Replace the file.") from None


def native_name(path: Path) -> str | bytes:
    """Windows opens a name outside ASCII only as text. Elsewhere, a name that is not UTF-8 needs bytes."""
    if sys.platform == "win32":
        return str(path)
    return os.fsencode(path)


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
    """The file, or a copy in the cache that libsndfile reads correctly."""
    if needs_ffmpeg(path):
        return transcode(path, MAX_AUDIO_SECONDS)
    with _Stream(native_name(path)) as sound:
        is_mp3 = sound.format == "MP3"
    if is_mp3:
        repaired_copy = with_true_header(path)
        if repaired_copy is not None:
            return repaired_copy
    return path


def _check_header(path: Path, sound: soundfile.SoundFile) -> None:
    if sound.format == "RAW":  # libsndfile takes any bytes named .au for telephone audio.
        raise InputError(f"{path} is not readable audio: it has no header. Replace the file.")
    _check_data_size(path, sound)
    log = sound.extra_info
    if "libogg reports a hole" in log:  # In the first page, it would pass for a stream that starts later.
        raise InputError(f"{path} is damaged near its start. Copy it again.")
    if "lacks an end-of-stream bit" in log:
        raise InputError(f"{path} is cut short: its stream has no end. Copy it again, or convert it to FLAC.")
    if sound.frames < _UNKNOWN_FRAMES:
        _check_length(path, sound.frames, sound.samplerate)


def _check_data_size(path: Path, sound: soundfile.SoundFile) -> None:
    """libsndfile reads a truncated file without complaint, but its log shows the mismatch."""
    chunk = "data|SSND|Data Size"
    if sound.format in ("RF64", "W64"):
        chunk = "Riff size|riff"
    mismatch = re.search(rf"^\s*(?:{chunk})\s*: (\d+) \(should be (\d+)\)", sound.extra_info, re.M)
    if mismatch is None:
        return
    stated_bytes = int(mismatch[1])
    actual_bytes = int(mismatch[2])
    tolerated_bytes = min(_TOLERATED_MISSING_BYTES, stated_bytes // 8)
    if actual_bytes + tolerated_bytes < stated_bytes < _STREAMED_SIZE:
        raise InputError(
            f"{path} is cut short: it has {actual_bytes} of {stated_bytes} bytes. Copy it again."
        )


def _check_length(path: Path, frames: int, rate: int) -> None:
    if frames == 0:
        raise InputError(f"{path} holds no audio.")
    if frames > MAX_AUDIO_SECONDS * rate:
        raise InputError(f"{path} is longer than the limit of {MAX_AUDIO_SECONDS // 3600} hours. Split it.")
