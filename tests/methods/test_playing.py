"""bench predict play=FOLDER."""

import shutil

import numpy as np
import pretty_midi
import pytest
import soundfile

import bench as api
from bench.annotations.beats import write_beats
from bench.datasets.styles.demo import DemoStyles
from bench.media.audio import Recording

LIBRARY = ("dataset=demo", "dataset.styles=8", "executor=inline")


@pytest.fixture
def song(tmp_path):
    demo = DemoStyles(styles=8, bars=4)
    song = demo.load(demo.items()[0]).input
    shutil.copy(song.recording.path, tmp_path / "song.flac")
    write_beats(tmp_path / "song.beats", song.beats)
    return song


@pytest.mark.slow
def test_the_best_styles_play_along_as_a_mix_alone_and_as_midi(bench, song):
    words = ("method=style_matcher", "audio=song.flac", "beats=song.beats", "play=out")
    record = bench("predict", *words, *LIBRARY, "--json").record
    best, second = record["played"]
    assert best["style"] == record["styles"][0]["style"] and best["style"][:-1] != second["style"][:-1]
    mix, backing = (Recording(best[kind]).load(8000) for kind in ("mix", "backing"))
    parts = np.column_stack([song.recording.load(8000), backing])
    gains, (error,), *_ = np.linalg.lstsq(parts, mix)
    assert gains.min() > 0.1 and error < 1e-3 * np.sum(mix**2)
    (drums,) = (part for part in pretty_midi.PrettyMIDI(best["midi"]).instruments if part.is_drum)
    onsets = np.array([note.start for note in drums.notes])
    assert np.abs(onsets - song.beats.downbeats[:-1, None]).min(axis=1).max() < 0.005


@pytest.mark.slow
def test_a_model_plays_from_its_library_for_each_song_of_a_folder(tmp_path, song):
    model = api.fit(*LIBRARY, method="style_random", out=tmp_path / "m.model")
    (songs := tmp_path / "songs/live").mkdir(parents=True)
    (tmp_path / "song.flac").rename(songs / "One.flac")
    keys = {"model": model, "audio": songs.parent, "beats": tmp_path / "song.beats", "play": tmp_path / "out"}
    api.predict(*LIBRARY, play_count=1, **keys)
    assert sorted(path.suffix for path in tmp_path.glob("out/live/One/01 *")) == [".mid", ".wav", ".wav"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("method=chord_net", "play=out"), "play= is for styles"),
        (("method=style_tempo", "play=song.wav/out"), "must be a folder"),
        (("method=style_tempo", "play_count=2"), "needs a folder"),
        (("method=style_tempo", "play=out", "play_count=0"), "whole number"),
        (("method=style_tempo", "play=out", "audio=."), "count as songs"),
        (("method=style_tempo", "play=out", "dataset=tyros", "dataset.root=."), "only recordings"),
    ],
)
def test_what_cannot_be_played_is_refused_before_any_work(bench, tmp_path, words, cause):
    soundfile.write(tmp_path / "song.wav", np.zeros(800), 8000)
    (tmp_path / "styles.csv").write_text("name,genre,tempo,drums,pitched\nA,Pop,100,song.wav,\n")
    done = bench("predict", *words, *["audio=song.wav"] * ("audio=." not in words))
    assert done.status == 2 and cause in " ".join(done.err.split()) and not (tmp_path / "out").exists()
