"""A style played on a song's beats and chords."""

import io

import numpy as np
import pretty_midi
import pytest

from bench.annotations.beats import Beats
from bench.annotations.chords import Chords
from bench.datasets.rendering.tracks import PITCH_BEND
from bench.datasets.styles.along import accompany, midi_on_beats
from bench.datasets.styles.yamaha.player import YamahaMain
from bench.journal import journalled
from tests.style_files import style_bytes

KICK, HAT = 36, 42
C_MAJOR = Chords.from_rows([(0, 100, "C:maj")])


def player(folder, tempo=120, metre=4):
    """A kick on the downbeat, a hi-hat on the other beats, and the chord's root on every beat."""
    notes = [(beat, *voice) for beat in range(metre) for voice in ((9, HAT if beat else KICK), (10, 36))]
    (folder / "a.sty").write_bytes(style_bytes({"Main A": (metre, notes)}, metre=(metre, 4), tempo=tempo))
    return YamahaMain(folder / "a.sty", "Main A", tempo, metre)


def unsteady(positions):
    gaps = np.random.default_rng(0).uniform(0.45, 0.55, len(positions))
    return Beats(0.8 + np.cumsum(gaps), np.array(positions))


def strokes(track, key=None):
    return track.notes[(track.notes[:, 2] == key) | (key is None), 0]


@pytest.mark.parametrize("metre", [3, 4])
def test_the_styles_bars_start_with_the_songs_through_a_pickup_and_odd_bars(tmp_path, metre):
    beats = unsteady([3, 4, 1, 2, 3, 4, 1, 2, 1, 2, 3, 4, 1, 2, 3, 4, 1, 2, 3])
    with journalled() as journal:
        (_, drums), ratio = accompany(player(tmp_path, metre=metre), beats, C_MAJOR)
    assert ratio == 1 and strokes(drums) == pytest.approx(beats.times)
    kicks = (beats.positions == 1) | ((beats.positions == 4) & (metre == 3) & (beats.times > 2))
    assert strokes(drums, KICK) == pytest.approx(beats.times[kicks])
    assert bool(journal.notes) == (metre == 3)


@pytest.mark.parametrize(("tempo", "ratio", "first"), [(65, 0.5, 4), (230, 2, 0)])
def test_a_style_keeps_its_pace_where_the_beats_are_double_or_half(tmp_path, tempo, ratio, first):
    beats = unsteady([1, 2, 3, 4] * 5)
    edges = [0, *beats.times[4::8], 100]
    chords = Chords.from_rows(zip(edges, edges[1:], ["C:maj", "F:maj", "G:maj"], strict=False))
    (_, drums), found = accompany(player(tmp_path, tempo), beats, chords)
    assert found == ratio and strokes(drums, KICK) == pytest.approx(beats.times[first :: round(4 / ratio)])


def test_beats_without_bars_are_counted_in_the_styles(tmp_path):
    beats = unsteady([0] * 7)
    assert strokes(accompany(player(tmp_path, metre=3), beats, C_MAJOR)[0][1], KICK) == pytest.approx(
        beats.times[::3]
    )


def test_the_band_follows_late_chords_rests_and_the_tuning(tmp_path):
    beats = unsteady([1, 2, 3, 4] * 2)
    edges = [0, *(beats.times[[2, 4, 6]] + 0.09), 100]
    chords = Chords.from_rows(zip(edges, edges[1:], ["D:min", "N", "E:maj", "F:maj"], strict=False), -25)
    (bass, drums), _ = accompany(player(tmp_path), beats, chords)
    assert bass.notes[:, 2].tolist() == [38, 38, 40, 40, 41, 41] and len(drums.notes) == 8
    assert strokes(bass) == pytest.approx(beats.times[[0, 1, 4, 5, 6, 7]])
    assert set(bass.controls[bass.controls[:, 1] == PITCH_BEND, 2]) == {-1024}
    assert [track.is_drum for track in accompany(player(tmp_path), beats, Chords.from_rows([]))[0]] == [True]


def test_pretty_midi_finds_the_songs_times_and_bar_lines(tmp_path):
    beats = unsteady([4, 1, 2, 3, 4, 1, 2, 1, 2, 3, 4, 1, 2])
    tracks, _ = accompany(player(tmp_path), beats, C_MAJOR)
    midi = pretty_midi.PrettyMIDI(io.BytesIO(midi_on_beats(tracks, beats)))
    for instrument in midi.instruments:
        assert [note.start for note in instrument.notes] == pytest.approx(beats.times, abs=2e-3)
    assert midi.get_downbeats()[1:] == pytest.approx(beats.downbeats, abs=2e-3)
