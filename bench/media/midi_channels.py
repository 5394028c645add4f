"""What each note of a MIDI file is played with: its program, and whether that is a drum kit."""

from collections.abc import Sequence
from typing import NamedTuple

from bench.media.midi import DRUM_CHANNEL, Event

_BANK_SELECT = 0
_GM2_DRUM_BANK = 120
_GM2_PITCHED_BANK = 121
_XG_DRUM_BANKS = (126, 127)
# How the system exclusive messages that set up a part begin, without their device number.
_ROLAND_GS = (0x41, 0x42, 0x12, 0x40)
_YAMAHA_XG = (0x43, 0x4C, 0x08)
_GS_RHYTHM = 0x15
_XG_PART_MODE = 0x07
_GS_CHANNELS = (9, 0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12, 13, 14, 15)  # By GS part number.

# A track and a channel. The track None stands for the latest choice in any track.
_Key = tuple[int | None, int]


class Voice(NamedTuple):
    program: int
    is_drum: bool


def voices(events: Sequence[Event]) -> dict[int, Voice]:
    """The voice of each event that starts a note, by the event's index.

    A track's own choice for a channel comes first, then that of any other track, such as one for set-up.
    """
    drum_banks = _drum_banks(events)
    programs = _initial_programs(events)
    has_drum_bank: dict[_Key, bool] = {(None, DRUM_CHANNEL): True}
    rhythm_modes: dict[int, bool] = {}
    found = {}
    for index, event in enumerate(events):
        message = event.message
        if message.type == "sysex":
            rhythm_modes.update(_rhythm_modes(_without_device(message.data)))
        if not hasattr(message, "channel") or message.is_meta:
            continue
        in_own_track = (event.track, message.channel)
        in_any_track = (None, message.channel)
        if message.type == "program_change":
            programs[in_own_track] = message.program
            programs[in_any_track] = message.program
        elif message.type == "control_change" and message.control == _BANK_SELECT:
            stays_drums = message.channel == DRUM_CHANNEL and message.value != _GM2_PITCHED_BANK
            is_drum_bank = message.value in drum_banks or stays_drums
            has_drum_bank[in_own_track] = is_drum_bank
            has_drum_bank[in_any_track] = is_drum_bank
        elif event.starts_note:
            program = programs.get(in_own_track, programs.get(in_any_track, 0))
            is_drum = has_drum_bank.get(in_own_track, has_drum_bank.get(in_any_track, False))
            is_drum = rhythm_modes.get(message.channel, is_drum)  # A GS or XG mode overrides the bank.
            found[index] = Voice(program, is_drum)
    return found


def _drum_banks(events: Sequence[Event]) -> set[int]:
    """Roland keeps pitched sounds in the banks that Yamaha keeps its kits in."""
    for event in events:
        if event.message.type == "sysex" and _without_device(event.message.data)[:4] == _ROLAND_GS:
            return {_GM2_DRUM_BANK}
    return {_GM2_DRUM_BANK, *_XG_DRUM_BANKS}


def _initial_programs(events: Sequence[Event]) -> dict[_Key, int]:
    """The programs of the first tick. Within it, a set-up track may come after the notes that it is for."""
    programs: dict[_Key, int] = {}
    for event in events:
        if event.tick == events[0].tick and event.message.type == "program_change":
            programs[None, event.message.channel] = event.message.program
    return programs


def _without_device(data: Sequence[int]) -> tuple[int, ...]:
    """A system exclusive message without its second byte, which is the device's number."""
    return (*data[:1], *data[2:])


def _rhythm_modes(data: tuple[int, ...]) -> dict[int, bool]:
    """The channel that a GS or XG message turns into drums (True), or back. Empty for other messages."""
    if data[:4] == _ROLAND_GS and len(data) > 6:
        block, parameter, value = data[4:7]
        is_part_block = block >> 4 == 1
        if is_part_block and parameter == _GS_RHYTHM:
            return {_GS_CHANNELS[block & 0x0F]: value > 0}
    if data[:3] == _YAMAHA_XG and len(data) > 5:
        channel, parameter, value = data[3:6]
        if parameter == _XG_PART_MODE:
            return {channel: value > 0}
    return {}
