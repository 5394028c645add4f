"""Opens users' MIDI files."""

from pathlib import Path

import mido

from bench.errors import InputError, describe

MAX_MIDI_BYTES = 32 << 20


def open_midi(path: Path) -> mido.MidiFile:
    """A file whose tracks share one clock, in beats. Raises `InputError` for any other."""
    if path.is_file() and path.stat().st_size > MAX_MIDI_BYTES:
        raise InputError(f"{path} is larger than the limit of {MAX_MIDI_BYTES >> 20} MiB for MIDI.")
    try:
        midi = mido.MidiFile(path, clip=True)
    except Exception as error:  # mido raises whatever a damaged byte leads it to.
        raise InputError(f"{path} is not readable MIDI ({describe(error)}). Replace the file.") from None
    if midi.type == 2 or midi.ticks_per_beat <= 0:
        raise InputError(f"{path} is MIDI of type 2 or in SMPTE time. Export it as type 1, timed in beats.")
    return midi
