"""The bytes of a Standard MIDI File as mido's messages.

Not mido's reader, which refuses a file for a chunk or a key signature that no task uses, and loses the time
before a meta event that it does not know.
"""

import struct
from collections.abc import Iterator

import mido
from mido.midifiles.meta import build_meta_message

_LATEST_HEADER = 4096  # RIFF and MacBinary wrappers come first.
_META, _END_OF_TRACK = 0xFF, 0x2F
_SYSTEM_DATA_BYTES = {0xF1: 1, 0xF2: 2, 0xF3: 1}


def parse_midi(content: bytes) -> mido.MidiFile:
    """Raises `ValueError` for damaged bytes. In SMPTE time, `ticks_per_beat` is negative, as in the file."""
    start = content.find(b"MThd", 0, _LATEST_HEADER)
    if start < 0 or len(content) < start + 14:
        raise ValueError("it has no MIDI header")
    length, kind, count, division = struct.unpack_from(">IHHh", content, start + 4)
    if kind > 2 or not division:
        raise ValueError("its header is damaged")
    tracks: list[mido.MidiTrack] = []
    place = start + 8 + max(length, 6)
    while len(tracks) < count:
        name, size = content[place : place + 4], int.from_bytes(content[place + 4 : place + 8])
        if name == b"MTrk" and place + 8 <= len(content):
            track, place = _read_track(content, place + 8, place + 8 + size, len(tracks) + 1)
            tracks.append(track)
            continue
        skipped = place + 8 + size if name.isalnum() else len(content)
        place = skipped if skipped < len(content) else content.find(b"MTrk", place + 1)
        if place < 0:
            raise ValueError(f"it ends after {len(tracks)} of its {count} tracks")
    return mido.MidiFile(type=kind, ticks_per_beat=division, tracks=tracks)


def _read_track(content: bytes, start: int, end: int, number: int) -> tuple[mido.MidiTrack, int]:
    """The track, and where the next chunk starts. Its end mark counts above a length that is wrong."""
    is_length_right = end == len(content) or content[end : end + 4].isalnum()
    track = mido.MidiTrack()
    try:
        for message, place in _messages(content, start):
            track.append(message)
            if message.type == "end_of_track":
                has_more = is_length_right and content.find(b"MTrk", place, end) < 0
                return track, max(place, end) if has_more else place
            if place == end and is_length_right:
                return track, place
    except IndexError:
        if end != start:
            raise ValueError(f"track {number} is cut short") from None
    except ValueError as error:
        if not (end == start and is_length_right):
            raise ValueError(f"track {number} {error}") from None
    return mido.MidiTrack(), end


def _messages(content: bytes, place: int) -> Iterator[tuple[mido.Message, int]]:
    """Each message with the place after it. Raises `IndexError` at the end of the file."""
    running, waited = 0, 0
    while True:
        ticks, place = _quantity(content, place)
        waited, status = waited + ticks, running
        if content[place] >= 0x80:
            status, place = content[place], place + 1
        if not status:
            raise ValueError("has data with no status byte")
        if status < 0xF0:
            running, size = status, 1 if 0xC0 <= status < 0xE0 else 2
            data = [min(content[place + index], 127) for index in range(size)]
            message = mido.Message.from_bytes([status, *data], waited)
        elif status == _META:
            kind, (size, place) = content[place], _quantity(content, place + 1)
            message = _meta(kind, _taken(content, place, size), waited)
        elif status in (0xF0, 0xF7):
            size, place = _quantity(content, place)
            payload = _taken(content, place, size).removeprefix(b"\xf0").removesuffix(b"\xf7")
            message = mido.Message("sysex", data=[min(byte, 127) for byte in payload], time=waited)
        else:  # A clock or the like, left by a live recording.
            place += _SYSTEM_DATA_BYTES.get(status, 0)
            continue
        place, waited = place + size, 0
        yield message, place


def _meta(kind: int, data: bytes, ticks: int) -> mido.MetaMessage:
    try:
        message = build_meta_message(kind, list(data) if kind != _END_OF_TRACK else [])
    except Exception:  # mido raises whatever an odd value leads it to.
        message = mido.UnknownMetaMessage(kind, list(data))
    if message.type == "set_tempo" and not message.tempo:
        message = mido.UnknownMetaMessage(kind, list(data))
    message.time = ticks
    return message


def _quantity(content: bytes, place: int) -> tuple[int, int]:
    value = 0
    for index in range(place, place + 5):
        value = value << 7 | content[index] & 0x7F
        if content[index] < 0x80:
            return value, index + 1
    raise ValueError("has a number that never ends")


def _taken(content: bytes, place: int, size: int) -> bytes:
    if place + size > len(content):
        raise IndexError
    return content[place : place + size]
