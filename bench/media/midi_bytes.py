"""The bytes of a Standard MIDI File as mido's messages.

Not mido's reader, which refuses a file for a chunk or a key signature that no task uses, and loses the time
before a meta event that it does not know.
"""

import struct
from collections.abc import Iterator

import mido
from mido.midifiles.meta import build_meta_message

_LATEST_HEADER = 4096  # RIFF and MacBinary wrappers come first.
_META = 0xFF
_END_OF_TRACK = 0x2F
_SYSEX = (0xF0, 0xF7)
_SYSTEM_DATA_BYTES = {0xF1: 1, 0xF2: 2, 0xF3: 1}


def parse_midi(content: bytes) -> mido.MidiFile:
    """Raises `ValueError` for damaged bytes. In SMPTE time, `ticks_per_beat` is negative, as in the file."""
    start = content.find(b"MThd", 0, _LATEST_HEADER)
    if start < 0 or len(content) < start + 14:
        raise ValueError("it has no MIDI header")
    header_size, midi_type, track_count, division = struct.unpack_from(">IHHh", content, start + 4)
    if midi_type > 2 or division == 0:
        raise ValueError("its header is damaged")

    tracks: list[mido.MidiTrack] = []
    offset = start + 8 + max(header_size, 6)
    while len(tracks) < track_count:
        name = content[offset : offset + 4]
        data_start = offset + 8
        data_end = data_start + int.from_bytes(content[offset + 4 : data_start])
        if name == b"MTrk" and data_start <= len(content):
            track, offset = _read_track(content, data_start, data_end, len(tracks) + 1)
            tracks.append(track)
        elif name.isalnum() and data_end < len(content):  # A chunk of another kind.
            offset = data_end
        else:  # Junk.
            offset = content.find(b"MTrk", offset + 1)
            if offset < 0:
                raise ValueError(f"it ends after {len(tracks)} of its {track_count} tracks")
    return mido.MidiFile(type=midi_type, ticks_per_beat=division, tracks=tracks)


def _read_track(content: bytes, start: int, end: int, number: int) -> tuple[mido.MidiTrack, int]:
    """The track, and where the next chunk starts.

    `end` comes from the chunk's stated length. Where that is wrong, the end-of-track message decides.
    """
    is_length_right = end == len(content) or content[end : end + 4].isalnum()
    is_stated_empty = end == start
    track = mido.MidiTrack()
    try:
        for message, offset in _messages(content, start):
            track.append(message)
            if message.type == "end_of_track":
                if is_length_right and content.find(b"MTrk", offset, end) < 0:
                    return track, max(offset, end)  # Pass over any padding.
                return track, offset
            if offset == end and is_length_right:
                return track, offset
    except IndexError:
        if not is_stated_empty:
            raise ValueError(f"track {number} is cut short") from None
    except ValueError as error:
        if not (is_stated_empty and is_length_right):
            raise ValueError(f"track {number} {error}") from None
    return mido.MidiTrack(), end


def _messages(content: bytes, offset: int) -> Iterator[tuple[mido.Message, int]]:
    """Each message with the offset after it. Raises `IndexError` at the end of the file."""
    running_status = 0
    ticks = 0
    while True:
        delta, offset = _read_variable_length(content, offset)
        ticks += delta
        status = running_status
        if content[offset] >= 0x80:
            status = content[offset]
            offset += 1
        if status == 0:
            raise ValueError("has data with no status byte")

        if status < 0xF0:
            running_status = status
            message, offset = _read_channel_message(content, offset, status, ticks)
        elif status == _META:
            message, offset = _read_meta_message(content, offset, ticks)
        elif status in _SYSEX:
            message, offset = _read_sysex(content, offset, ticks)
        else:  # A clock or the like, left by a live recording. Its ticks go to the next message.
            offset += _SYSTEM_DATA_BYTES.get(status, 0)
            continue
        yield message, offset
        ticks = 0


def _read_channel_message(content: bytes, offset: int, status: int, ticks: int) -> tuple[mido.Message, int]:
    data = [min(content[offset], 127)]
    is_program_or_pressure = 0xC0 <= status < 0xE0
    if not is_program_or_pressure:
        data.append(min(content[offset + 1], 127))
    return mido.Message.from_bytes([status, *data], ticks), offset + len(data)


def _read_sysex(content: bytes, offset: int, ticks: int) -> tuple[mido.Message, int]:
    payload, end = _read_payload(content, offset)
    payload = payload.removeprefix(b"\xf0").removesuffix(b"\xf7")
    data = [min(byte, 127) for byte in payload]
    return mido.Message("sysex", data=data, time=ticks), end


def _read_meta_message(content: bytes, offset: int, ticks: int) -> tuple[mido.MetaMessage, int]:
    meta_type = content[offset]
    payload, end = _read_payload(content, offset + 1)
    message = _decode_meta(meta_type, payload)
    message.time = ticks
    return message, end


def _decode_meta(meta_type: int, payload: bytes) -> mido.MetaMessage:
    """A payload that mido cannot decode, or a tempo of 0, gives an unknown message.

    `build_meta_message` is internal to mido. Its public `MetaMessage.from_bytes` misreads a payload of 128
    bytes. tests/bench/media/test_midi_bytes.py fails if a new mido changes the former.
    """
    if meta_type == _END_OF_TRACK:
        return mido.MetaMessage("end_of_track")
    try:
        message = build_meta_message(meta_type, list(payload))
    except Exception:  # mido raises whatever an odd value leads it to.
        return mido.UnknownMetaMessage(meta_type, list(payload))
    if message.type == "set_tempo" and message.tempo == 0:
        return mido.UnknownMetaMessage(meta_type, list(payload))
    return message


def _read_payload(content: bytes, offset: int) -> tuple[bytes, int]:
    """Bytes that are preceded by their count, and the offset after them."""
    size, start = _read_variable_length(content, offset)
    end = start + size
    if end > len(content):
        raise IndexError
    return content[start:end], end


def _read_variable_length(content: bytes, offset: int) -> tuple[int, int]:
    """A variable-length quantity, with seven bits to a byte, and the offset after it."""
    value = 0
    for index in range(offset, offset + 5):
        value = (value << 7) | (content[index] & 0x7F)
        if content[index] < 0x80:
            return value, index + 1
    raise ValueError("has a number that never ends")
