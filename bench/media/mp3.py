"""Gives an MP3 file the header that states its length and its encoder's delay, if it lacks a true one.

Without it libsndfile starts 25 ms late, and guesses the length from the first frame's bit rate, so that
most of a file with a variable bit rate can go unread.
"""

from pathlib import Path

from bench.cache import cached, store_file
from bench.errors import InputError
from bench.journal import note

_KILOBITS = {
    True: (0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320),
    False: (0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160),
}
_RATES = (44100, 48000, 32000)
_RATE_DIVISORS = {3: 1, 2: 2, 0: 4}
_USUAL_ENCODER_DELAY = 576
_MISCOUNTED_FRAMES = 8
_OTHER_TAGS = (b"TAG", b"APETAGEX", b"LYRICS")


@cached
def with_true_header(path: Path) -> Path | None:
    """A repaired copy of a Layer III file in the cache, or None if the file will do as it is."""
    content = path.read_bytes()
    frames, holes = _frames(content)
    if not frames:
        return None
    first = frames[0]
    tag = first[_tag_offset(first) :]
    has_tag = tag[:4] in (b"Xing", b"Info")
    stated = int.from_bytes(tag[8:12]) if has_tag and len(tag) >= 12 and tag[7] & 1 else None
    holes = [place for place in holes if _MISCOUNTED_FRAMES < place < len(frames) - _MISCOUNTED_FRAMES]
    if holes and (stated is None or len(frames) <= stated):  # Later sounds would come early.
        raise InputError(f"{path} is damaged at {holes[0] / len(frames):.0%} of its length. Copy it again.")
    if stated is not None:
        if len(frames) + _MISCOUNTED_FRAMES < stated:
            raise InputError(f"{path} is cut short: it has {len(frames)} of {stated} frames. Copy it again.")
        if len(frames) <= stated + _MISCOUNTED_FRAMES:
            return None
    audio = frames[1:] if has_tag or first[36:40] == b"VBRI" else frames
    note(
        f"the MP3 has no true header, so the usual encoder delay of {_USUAL_ENCODER_DELAY} samples is assumed"
    )
    return store_file(_header_frame(first, len(audio)) + b"".join(audio), ".mp3")


def _frames(content: bytes) -> tuple[list[bytes], list[int]]:
    """The audio frames, and how many come before each stretch of junk that is no tag.

    After junk, a header counts only if another follows it.
    """
    frames: list[bytes] = []
    holes, position, in_step = [], 0, False
    while 0 <= position < len(content):
        if content[position : position + 3] == b"ID3":
            size = content[position + 6 : position + 10]
            position += 10 + sum((byte & 127) << 7 * power for power, byte in enumerate(reversed(size)))
            continue
        end = position + _frame_size(content[position : position + 4])
        follows = content[end : end + 2] == content[position : position + 2]
        if in_step and end == position and not content.startswith(_OTHER_TAGS, position):
            holes.append(len(frames))
        in_step = position < end <= len(content) and (
            in_step or (follows and _frame_size(content[end : end + 4]) > 0)
        )
        if in_step:
            frames.append(content[position:end])
        position = end if in_step else content.find(b"\xff", position + 1)
    return frames, holes


def _frame_size(header: bytes) -> int:
    """Bytes in the Layer III frame that has this header, or 0 if it is no such header."""
    if len(header) < 4 or header[0] != 0xFF or header[1] & 0xE6 != 0xE2:
        return 0
    version, bit_rate, rate = header[1] >> 3 & 3, header[2] >> 4, header[2] >> 2 & 3
    if version == 1 or bit_rate in (0, 15) or rate == 3:
        return 0
    samples, hertz = 1152 if version == 3 else 576, _RATES[rate] // _RATE_DIVISORS[version]
    return samples * 125 * _KILOBITS[version == 3][bit_rate] // hertz + (header[2] >> 1 & 1)


def _tag_offset(header: bytes) -> int:
    """Where a Xing tag starts: after the header and the side information."""
    is_mono = header[3] >> 6 == 3
    return 4 + ((17 if is_mono else 32) if header[1] >> 3 & 3 == 3 else (9 if is_mono else 17))


def _header_frame(model: bytes, count: int) -> bytes:
    """A silent frame like `model`, with a Xing tag for the frame count and a LAME tag for the delay."""
    header = bytes([0xFF, model[1] | 1, 0xE0 | model[2] & 0x0C, model[3]])
    xing = b"Xing" + (1).to_bytes(4) + count.to_bytes(4)
    lame = b"LAME3.100".ljust(21, b"\0") + (_USUAL_ENCODER_DELAY << 12).to_bytes(3)
    return (header.ljust(_tag_offset(header), b"\0") + xing + lame).ljust(_frame_size(header), b"\0")
