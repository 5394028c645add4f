import contextlib

import mido
import numpy as np
import pretty_midi
import pytest

from bench.errors import InputError
from bench.media.midi import read_events, with_ends
from bench.media.midi_channels import voices
from tests.scores import midi, track


@pytest.mark.parametrize("by_tempo", [False, True])
def test_notes_are_those_of_pretty_midi_through_changes_of_tempo(tmp_path, by_tempo):
    rng, file = np.random.default_rng(0), mido.MidiFile(ticks_per_beat=480)
    tempos = rng.integers(300_000, 900_000, 12).tolist()
    file.add_track().extend(mido.MetaMessage("set_tempo", tempo=tempo, time=700) for tempo in tempos)
    for _ in range(3):
        own = file.add_track()
        for pitch, wait, length in rng.integers([60, 0, 1], [63, 300, 500], (30, 3)).tolist():
            own.append(mido.Message("note_on", note=pitch, time=wait))
            own.append(mido.Message("note_on", note=pitch, velocity=0, time=length))
    file.save(tmp_path / "a.mid")
    events = with_ends(read_events(tmp_path / "a.mid", by_tempo=by_tempo))
    ours = sorted((e.track, e.seconds, end.seconds, e.message.note) for e, end in events if e.starts_note)
    instruments = pretty_midi.PrettyMIDI(str(tmp_path / "a.mid")).instruments
    theirs = [(track, n.start, n.end, n.pitch) for track, i in enumerate(instruments, 1) for n in i.notes]
    np.testing.assert_allclose(ours, theirs, atol=1e-9)


NOTES = "00 903c50 60 803c00 00 903e50 60 803e00"
PLAIN = [(0, 0.5, 60), (0.5, 1, 62)]


def played(tmp_path, content):
    (tmp_path / "a.mid").write_bytes(content)
    events = with_ends(read_events(tmp_path / "a.mid"))
    return [
        (round(e.seconds, 6), round(end.seconds, 6), e.message.note) for e, end in events if e.starts_note
    ]


FORMS = {
    "an unknown meta event": midi(track("00 903c50 30 ff6001aa 30 803c00 00 903e50 60 803e00")),
    "eight sharps": midi(track(f"00 ff59020800 {NOTES}")),
    "a short time signature": midi(track(f"00 ff580104 {NOTES}")),
    "a tempo of zero": midi(track(f"00 ff5103000000 {NOTES}")),
    "running status across a meta event": midi(track("00 903c50 60 3c00 00 ff010141 00 3e50 60 3e00")),
    "a clock byte": midi(track("00 903c50 30 f8 30 803c00 00 903e50 60 803e00")),
    "a system message in two packets": midi(track(f"00 f0024310 00 f7024cf7 {NOTES}")),
    "an alien chunk": midi(b"XFIH\0\0\0\x04MTrk", track(NOTES)),
    "padding between tracks": midi(track(""), b"\0\0\0", track(NOTES)),
    "no end mark": midi(track(NOTES, end="")),
    "a length too short": midi(track("", length_error=-1), track(NOTES)),
    "a length too long": midi(track("", length_error=1), track(NOTES, length_error=9)),
    "an empty track": midi(track("", end=""), track(NOTES)),
    "a RIFF wrapper": b"RIFF\0\0\0\0RMIDdata\0\0\0\0" + midi(track(NOTES)) + b"LIST",
    "SMPTE time": midi(track(f"00 ff51030f4240 {NOTES}"), division=-24 * 256 + 8),
    "all notes off": midi(track("00 903c50 60 b07b00 00 903e50 60 803e00")),
}


@pytest.mark.parametrize("form", FORMS)
def test_files_as_programs_write_them(tmp_path, form):
    assert played(tmp_path, FORMS[form]) == PLAIN


def test_a_missing_release_costs_only_its_own_note(tmp_path):
    stuck = midi(track("00 903c50 60 903c50 60 803c00 60 903c50 60 803c00 60 ff0100"))
    assert played(tmp_path, stuck) == [(0, 0.5, 60), (0.5, 1, 60), (1.5, 2, 60)]
    overlapping = midi(track("00 903c50 60 903c50 60 803c00 60 803c00"))
    assert played(tmp_path, overlapping) == [(0, 1, 60), (0.5, 1.5, 60)]


def test_every_cut_is_refused_and_other_damage_never_crashes(tmp_path):
    whole, rng = midi(track(NOTES), track(NOTES)), np.random.default_rng(0)
    for length in range(len(whole)):
        with pytest.raises(InputError, match=r"a\.mid is not readable MIDI"):
            played(tmp_path, whole[:length])
    for place, byte in rng.integers([len(whole), 256], size=(400, 2)).tolist():
        with contextlib.suppress(InputError):
            assert all(
                0 <= a <= b
                for a, b, _ in played(tmp_path, whole[:place] + bytes([byte]) + whole[place + 1 :])
            )


GS_RESET = "00 f00a 4110421240007f0041f7"


@pytest.mark.parametrize(
    ("set_up", "voice"),
    [
        ("00 c028", (40, False)),
        ("00 b0007f 00 c000", (0, True)),
        ("00 b00078", (0, True)),
        (f"{GS_RESET} 00 b0007f 00 c005", (5, False)),
        ("00 f00a 411042124011150218f7", (0, True)),
        ("00 f008 43104c08000702f7", (0, True)),
    ],
)
def test_a_set_up_track_chooses_programs_and_kits(tmp_path, set_up, voice):
    (tmp_path / "a.mid").write_bytes(midi(track(set_up), track(NOTES)))
    assert list(voices(read_events(tmp_path / "a.mid")).values()) == [voice] * 2
