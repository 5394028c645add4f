"""Gives an MP3 file the header that states its length and its encoder's delay, if it lacks a true one.

Without it libsndfile starts 25 ms late, and guesses the length from the first frame's bit rate, so that
most of a file with a variable bit rate can go unread.
"""

from pathlib import Path

from bench.cache import cached, store_file
from bench.errors import InputError
from bench.journal import note

# Kilobits a second, by the index in a frame's header.
_MPEG1_BIT_RATES = (0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320)
_MPEG2_BIT_RATES = (0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160)
# The version bits of a frame's header.
_MPEG1 = 3
_MPEG2 = 2
_MPEG2_5 = 0
_SAMPLE_RATES = {
    _MPEG1: (44100, 48000, 32000),
    _MPEG2: (22050, 24000, 16000),
    _MPEG2_5: (11025, 12000, 8000),
}
# By whether a frame is MPEG-1, and whether it is mono.
_SIDE_INFORMATION_BYTES = {(True, True): 17, (True, False): 32, (False, True): 9, (False, False): 17}
_USUAL_ENCODER_DELAY = 576
_TOLERATED_FRAMES = 8
_OTHER_TAGS = (b"TAG", b"APETAGEX", b"LYRICS")


@cached
def with_true_header(path: Path) -> Path | None:
    """A repaired copy of a Layer III file in the cache, or None if the file will do as it is."""
    frames, holes = _split_into_frames(path.read_bytes())
    if not frames:
        return None
    first = frames[0]
    tag = _xing_tag(first)
    stated_frames = _stated_frames(tag)

    if stated_frames is None or len(frames) <= stated_frames:
        _check_no_hole(path, holes, len(frames))
    if stated_frames is not None:
        if len(frames) + _TOLERATED_FRAMES < stated_frames:
            raise InputError(
                f"{path} is cut short: it has {len(frames)} of {stated_frames} frames. Copy it again."
            )
        if len(frames) <= stated_frames + _TOLERATED_FRAMES:
            return None

    audio_frames = frames
    if tag or first[36:40] == b"VBRI":  # Then the first frame holds no sound.
        audio_frames = frames[1:]
    note(
        f"the MP3 has no true header, so the usual encoder delay of {_USUAL_ENCODER_DELAY} samples is assumed"
    )
    return store_file(_header_frame(first, len(audio_frames)) + b"".join(audio_frames), ".mp3")


def _check_no_hole(path: Path, holes: list[int], frame_count: int) -> None:
    """Refuse junk in place of frames, after which every sound would come early. At either end it is fine."""
    for hole in holes:
        if _TOLERATED_FRAMES < hole < frame_count - _TOLERATED_FRAMES:
            raise InputError(f"{path} is damaged at {hole / frame_count:.0%} of its length. Copy it again.")


def _split_into_frames(content: bytes) -> tuple[list[bytes], list[int]]:
    """The frames, and the holes: how many frames come before each stretch of junk that is no tag."""
    frames: list[bytes] = []
    holes = []
    position = 0
    in_sync = False
    while 0 <= position < len(content):
        if content.startswith(b"ID3", position):
            position += _id3_size(content[position : position + 10])
            continue
        size = _frame_size(content[position : position + 4])
        if in_sync and size == 0 and not content.startswith(_OTHER_TAGS, position):
            holes.append(len(frames))

        end = position + size
        if size == 0 or end > len(content):
            in_sync = False
        elif not in_sync:
            # Junk can look like a header, so after junk one counts only if a similar one follows it.
            following = content[end : end + 4]
            in_sync = following[:2] == content[position : position + 2] and _frame_size(following) > 0

        if in_sync:
            frames.append(content[position:end])
            position = end
        else:
            position = content.find(b"\xff", position + 1)
    return frames, holes


def _id3_size(header: bytes) -> int:
    """Bytes in an ID3v2 tag, with its header of ten. The header ends in the size, seven bits to a byte."""
    size = 0
    for byte in header[6:10]:
        size = (size << 7) | (byte & 0x7F)
    return 10 + size


def _version(header: bytes) -> int:
    return (header[1] >> 3) & 3


def _frame_size(header: bytes) -> int:
    """Bytes in the Layer III frame that has this header, or 0 if it is no such header."""
    if len(header) < 4 or header[0] != 0xFF or header[1] & 0xE6 != 0xE2:
        return 0
    version = _version(header)
    bit_rate_index = header[2] >> 4
    sample_rate_index = (header[2] >> 2) & 3
    padding = (header[2] >> 1) & 1
    if version not in _SAMPLE_RATES or bit_rate_index in (0, 15) or sample_rate_index == 3:
        return 0

    if version == _MPEG1:
        samples = 1152
        kilobits = _MPEG1_BIT_RATES[bit_rate_index]
    else:
        samples = 576
        kilobits = _MPEG2_BIT_RATES[bit_rate_index]
    bytes_per_second = 125 * kilobits
    return samples * bytes_per_second // _SAMPLE_RATES[version][sample_rate_index] + padding


def _tag_offset(header: bytes) -> int:
    """Where a Xing tag starts: after the header's four bytes and the side information."""
    is_mono = header[3] >> 6 == 3
    is_mpeg1 = _version(header) == _MPEG1
    return 4 + _SIDE_INFORMATION_BYTES[is_mpeg1, is_mono]


def _xing_tag(frame: bytes) -> bytes:
    """The frame from its Xing tag on. Empty if it has none."""
    tag = frame[_tag_offset(frame) :]
    if tag.startswith((b"Xing", b"Info")):
        return tag
    return b""


def _stated_frames(tag: bytes) -> int | None:
    """The number of frames that a Xing tag states, if its flags say that it has one."""
    if len(tag) >= 12 and tag[7] & 1:
        return int.from_bytes(tag[8:12])
    return None


def _header_frame(model: bytes, frame_count: int) -> bytes:
    """A silent frame like `model`, with a Xing tag for the frame count and a LAME tag for the delay."""
    without_checksum = model[1] | 1
    at_highest_bit_rate = 0xE0 | (model[2] & 0x0C)  # So that the tags fit.
    header = bytes([0xFF, without_checksum, at_highest_bit_rate, model[3]])
    xing = b"Xing" + (1).to_bytes(4) + frame_count.to_bytes(4)
    lame = b"LAME3.100".ljust(21, b"\0") + (_USUAL_ENCODER_DELAY << 12).to_bytes(3)
    frame = header.ljust(_tag_offset(header), b"\0") + xing + lame
    return frame.ljust(_frame_size(header), b"\0")
