"""What each note of a MIDI file is played with: its program, and whether that is a drum kit."""

from collections.abc import Sequence
from typing import NamedTuple

from bench.media.midi import DRUM_CHANNEL, Event

_BANK = 0
_GM2_DRUMS, _GM2_PITCHED, _XG_DRUMS = 120, 121, (126, 127)
_ROLAND_GS, _YAMAHA_XG = (0x41, 0x42, 0x12, 0x40), (0x43, 0x4C, 0x08)
_GS_RHYTHM, _XG_PART_MODE = 0x15, 0x07
_GS_CHANNELS = (9, *range(9), *range(10, 16))


class Voice(NamedTuple):
    program: int
    is_drum: bool


def voices(events: Sequence[Event]) -> dict[int, Voice]:
    """By the index of each event that starts a note.

    A track's own choice for a channel comes first, then that of any other track, such as one for set-up.
    """
    systems = [_without_device(e.message.data) for e in events if e.message.type == "sysex"]
    # Roland keeps pitched sounds in the banks that Yamaha keeps its kits in.
    drum_banks = {_GM2_DRUMS, *(() if any(data[:4] == _ROLAND_GS for data in systems) else _XG_DRUMS)}
    programs: dict[tuple[int | None, int], int] = {}
    kits: dict[tuple[int | None, int], bool] = {(None, DRUM_CHANNEL): True}
    modes: dict[int, bool] = {}
    found = {}
    # Within a tick, a set-up track may come after the notes that it is for.
    firsts = [e for e in events if e.tick == events[0].tick and e.message.type == "program_change"]
    programs |= {(None, event.message.channel): event.message.program for event in firsts}
    for index, event in enumerate(events):
        message = event.message
        if message.type == "sysex":
            modes |= _rhythm_modes(_without_device(message.data))
        if not hasattr(message, "channel") or message.is_meta:
            continue
        own, shared = (event.track, message.channel), (None, message.channel)
        if message.type == "program_change":
            programs[own] = programs[shared] = message.program
        elif message.type == "control_change" and message.control == _BANK:
            is_usual = message.channel == DRUM_CHANNEL and message.value != _GM2_PITCHED
            kits[own] = kits[shared] = message.value in drum_banks or is_usual
        elif event.starts_note:
            is_drum = modes.get(message.channel, kits.get(own, kits.get(shared, False)))
            found[index] = Voice(programs.get(own, programs.get(shared, 0)), is_drum)
    return found


def _without_device(data: Sequence[int]) -> tuple[int, ...]:
    return (*data[:1], *data[2:])


def _rhythm_modes(data: tuple[int, ...]) -> dict[int, bool]:
    """The channel that a GS or XG message turns into drums, or back."""
    if data[:4] == _ROLAND_GS and len(data) > 6 and data[4] >> 4 == 1 and data[5] == _GS_RHYTHM:
        return {_GS_CHANNELS[data[4] & 15]: data[6] > 0}
    if data[:3] == _YAMAHA_XG and len(data) > 5 and data[4] == _XG_PART_MODE:
        return {data[3]: data[5] > 0}
    return {}
