"""Decodes, with the user's ffmpeg, the formats that libsndfile lacks."""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import soundfile

from bench.cache import cached, store_file
from bench.errors import InputError
from bench.journal import note

FFMPEG_SUFFIXES = (".m4a", ".aac", ".mp4", ".wma")
# ffmpeg goes by content, and would follow a playlist named .m4a to other files.
_CONTAINERS = "mov,aac,asf,mp3,wav,flac,ogg,matroska"
_TOLERATED_MISSING_SECONDS = 1.0
_DAMAGE = re.compile("partial file|ended prematurely|Invalid data found")


def needs_ffmpeg(path: Path) -> bool:
    with path.open("rb") as stream:
        return path.suffix.lower() in FFMPEG_SUFFIXES or stream.read(8)[4:] == b"ftyp"


@cached
def transcode(path: Path, longest: int) -> Path:
    """The file's first audio stream as FLAC in the cache. Refused if over `longest` seconds."""
    report = _ffmpeg(path).stderr  # With no output named, ffmpeg only describes its input.
    is_recognised = "Input #0" in report
    stated_seconds = _stated_seconds(report)
    if is_recognised and ": Audio: " not in report:
        raise InputError(f"{path} has no sound track.")
    if stated_seconds > longest:
        raise InputError(f"{path} is longer than the limit of {longest // 3600} hours. Split it.")
    if re.search(r"^Input #0, (?:aac|asf),", report, re.M):
        note("raw AAC and WMA do not state their encoder's delay, so times may be 50 ms off")

    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "decoded.flac")
        process = _ffmpeg(path, "-v", "error", "-xerror", "-map", "0:a:0", "-t", str(longest + 1), str(out))
        _check_decoding(path, process, is_recognised)
        seconds = soundfile.info(out).duration
        has_video = re.search("Video: (?!mjpeg|png)", report)  # It may last longer than its sound.
        if seconds < stated_seconds - _TOLERATED_MISSING_SECONDS and not has_video:
            raise InputError(
                f"{path} is cut short: it has {seconds:.0f} of {stated_seconds} s. Copy it again."
            )
        return store_file(out.read_bytes(), ".flac")


def _stated_seconds(report: str) -> int:
    """The whole seconds that the file's header states, or 0 if ffmpeg could only estimate them."""
    clock = re.search(r"^ *Duration: (\d+):(\d\d):(\d\d)", report, re.M)
    if clock is None or "Estimating duration" in report:
        return 0
    hours, minutes, seconds = clock.groups()
    return 3600 * int(hours) + 60 * int(minutes) + int(seconds)


def _check_decoding(path: Path, process: subprocess.CompletedProcess[str], is_recognised: bool) -> None:
    has_failed = process.returncode != 0
    messages = process.stderr.strip().split("\n")
    # Left alone, ffmpeg drops the frames that it cannot decode, and later sounds come early.
    if is_recognised and (has_failed or _DAMAGE.search(process.stderr)):
        reason = re.sub(r"^\[.*?\] |file:.*?: ", "", messages[0])
        raise InputError(f"{path} is cut short or damaged ({reason.rstrip('.')}). Copy it again.")
    if has_failed:
        reason = messages[-1].removeprefix(f"file:{path.absolute()}: ")
        raise InputError(f"{path} is not readable audio: {reason.rstrip('.')}. Replace the file.")


def _ffmpeg(path: Path, *options: str) -> subprocess.CompletedProcess[str]:
    program = shutil.which("ffmpeg")
    if program is None:
        raise InputError(f"Reading {path} needs ffmpeg. Install it, or convert the file to FLAC.")
    command = [program, "-nostdin", "-hide_banner"]
    command += ["-protocol_whitelist", "file", "-format_whitelist", _CONTAINERS]
    command += ["-i", f"file:{path.absolute()}", *options]
    return subprocess.run(command, capture_output=True, text=True, errors="replace")
