"""Our reader decodes meta messages with a function that is internal to mido. A new mido may break it."""

import io

import mido

from bench.media.midi_bytes import parse_midi


def test_meta_messages_are_read_as_mido_wrote_them():
    messages = [
        mido.MetaMessage("set_tempo", tempo=600_000, time=1),
        mido.MetaMessage("time_signature", numerator=6, denominator=8, time=2),
        mido.MetaMessage("key_signature", key="F#m", time=3),
        mido.MetaMessage("marker", text="", time=4),
        mido.MetaMessage("text", text="a" * 128, time=5),
        mido.MetaMessage("end_of_track", time=6),
    ]
    stream = io.BytesIO()
    mido.MidiFile(tracks=[mido.MidiTrack(messages)]).save(file=stream)
    assert list(parse_midi(stream.getvalue()).tracks[0]) == messages
