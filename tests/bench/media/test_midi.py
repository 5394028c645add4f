import mido
import numpy as np
import pretty_midi
import pytest

from bench.media.midi import read_events, with_ends


@pytest.mark.parametrize("by_tempo", [False, True])
def test_notes_are_those_of_pretty_midi_through_changes_of_tempo(tmp_path, by_tempo):
    rng, midi = np.random.default_rng(0), mido.MidiFile(ticks_per_beat=480)
    tempos = rng.integers(300_000, 900_000, 12).tolist()
    midi.add_track().extend(mido.MetaMessage("set_tempo", tempo=tempo, time=700) for tempo in tempos)
    for _ in range(3):
        track = midi.add_track()
        for pitch, wait, length in rng.integers([60, 0, 1], [63, 300, 500], (30, 3)).tolist():
            track.append(mido.Message("note_on", note=pitch, time=wait))
            track.append(mido.Message("note_on", note=pitch, velocity=0, time=length))
    midi.save(tmp_path / "a.mid")
    events = with_ends(read_events(tmp_path / "a.mid", by_tempo=by_tempo))
    ours = sorted((e.track, e.seconds, end.seconds, e.message.note) for e, end in events if e.starts_note)
    instruments = pretty_midi.PrettyMIDI(str(tmp_path / "a.mid")).instruments
    theirs = [(track, n.start, n.end, n.pitch) for track, i in enumerate(instruments, 1) for n in i.notes]
    np.testing.assert_allclose(ours, theirs, atol=1e-9)
