"""Small Yamaha style files, written byte by byte."""

import io

import mido

TICKS = 96
EVERY_ROOT, EVERY_TYPE = 0xFFF, (1 << 35) - 1


def chunk(tag, content):
    return tag + len(content).to_bytes(4, "big") + content


def table(
    channel,
    part,
    *,
    roots=EVERY_ROOT,
    types=EVERY_TYPE,
    source=(0, 2),
    rule=0,
    kind=1,
    limits=(0, 127),
    sff2=False,
):
    head = (
        bytes([channel, *b"name    ", part, 0])
        + roots.to_bytes(2, "big")
        + types.to_bytes(5, "big")
        + bytes(source)
    )
    block = bytes([rule, kind, 6, *limits, 1])
    if sff2:  # Below 40 and above 90, notes are left alone.
        bypass = bytes([1, 0, 6, 0, 127, 1])
        return chunk(b"Ctb2", head + bytes([40, 90]) + bypass + block + bypass + bytes(7))
    return chunk(b"Ctab", head + block + b"\0")


def style_bytes(sections, tables=None, voices=None, *, metre=(4, 4), tempo=120):
    """From {marker: (beats, [(beat, channel, pitch[, velocity])])} and {channel: (MSB, program[, LSB])}."""
    events = [
        (0, mido.MetaMessage("time_signature", numerator=metre[0], denominator=metre[1])),
        (0, mido.MetaMessage("set_tempo", tempo=mido.bpm2tempo(tempo))),
        (0, mido.MetaMessage("marker", text="SFF1")),
        (0, mido.MetaMessage("marker", text="SInt")),
    ]
    for channel, (bank, program, *lsb) in (voices or {}).items():
        events.append((0, mido.Message("control_change", channel=channel, control=0, value=bank)))
        events += [(0, mido.Message("control_change", channel=channel, control=32, value=v)) for v in lsb]
        events.append((0, mido.Message("program_change", channel=channel, program=program)))
    start = 4  # The set-up lasts four quarter notes in any metre.
    for name, (beats, notes) in sections.items():
        events.append((start, mido.MetaMessage("marker", text=name)))
        for beat, channel, pitch, *velocity in notes:
            on = mido.Message("note_on", channel=channel, note=pitch, velocity=(*velocity, 100)[0])
            events += [(start + beat, on), (start + beat + 0.5, on.copy(velocity=0))]
        start += beats
    track, previous = mido.MidiTrack(), 0
    for beat, message in sorted(
        [*events, (start, mido.MetaMessage("end_of_track"))], key=lambda event: event[0]
    ):
        track.append(message.copy(time=round(beat * TICKS) - previous))
        previous = round(beat * TICKS)
    stream = io.BytesIO()
    mido.MidiFile(type=0, ticks_per_beat=TICKS, tracks=[track]).save(file=stream)
    if tables is None:
        return stream.getvalue()
    segment = chunk(b"CSEG", chunk(b"Sdec", ",".join(sections).encode()) + b"".join(tables))
    return stream.getvalue() + chunk(b"CASM", segment) + chunk(b"OTSc", chunk(b"MTrk", b"\0\xff\x2f\0"))


def band_style():
    """Drums, bass and chords in two variations, with a fill."""
    sections = {
        "Main A": (4, [(0, 9, 36), (2, 9, 38), (0, 10, 36), (1, 11, 64), (3, 11, 67)]),
        "Main B": (8, [(beat / 2, 9, 42) for beat in range(16)] + [(1.5, 10, 36), (4, 11, 71)]),
        "Fill In AA": (4, [(3, 9, 45), (3.5, 9, 41)]),
    }
    tables = [table(9, 9, rule=1, kind=0), table(10, 10, kind=3), table(11, 11, rule=1, kind=2, sff2=True)]
    return style_bytes(sections, tables, {9: (127, 0), 10: (8, 17), 11: (0, 4)})
