"""The drum methods' path from sound to sound, and the beat tracker."""

import librosa
import mir_eval
import numpy as np
import pytest
import soundfile

from bench.annotations.beats import Beats, read_beats
from bench.datasets.composer.band import steady_beats
from bench.errors import InputError
from bench.journal import journalled
from bench.media.audio import Recording
from bench.media.sound_fonts import sound_font
from bench.methods.drums import fills, separation
from bench.methods.drums.clustering import salience
from bench.methods.drums.fill_aware import FillAware
from bench.methods.drums.flux import percussive_flux
from bench.methods.drums.kit import drum_samples
from bench.methods.drums.resynthesis import Hits, arrange
from bench.methods.drums.system import transcribe
from bench.methods.drums.transdrums import TransDrums
from bench.methods.dsp import beats
from bench.tasks.drums import TASK
from bench.tasks.drums.bars import bars_of
from bench.tasks.drums.types import Onsets, Song

RATE = 22050
ROCK = ("x.......x.x.....", "....x.......x...", "x.x.x.x.x.x.x.x.")
DISCO = ("x...x...x...x...", "....x.......x...", "..x...x...x...x.")
ROLL = ("x.......x.......", "....x...x.xxxxxx", "x.x.x.x.........")


def strokes(bars, tempo, start=0.5):
    rows = sorted(
        (start + (16 * bar + step) * 15 / tempo, drum)
        for bar, lines in enumerate(bars)
        for drum, line in enumerate(lines)
        for step, mark in enumerate(line)
        if mark == "x"
    )
    return Onsets(np.array([time for time, _ in rows]), np.array([drum for _, drum in rows]))


def play(path, onsets, level=0.3, channels=1):
    """The strokes over a held chord."""
    kit, time = drum_samples(sound_font(), RATE), np.arange(int((onsets.times[-1] + 1.1) * RATE)) / RATE
    mix = sum(0.03 * np.sin(2 * np.pi * hz * time) for hz in (220, 277, 330))
    for start, drum in zip(onsets.times, onsets.drums, strict=True):
        mix[int(start * RATE) :][:RATE] += kit[drum]
    soundfile.write(path, np.column_stack([level * mix] * channels), RATE, "FLOAT")
    return Recording(path)


def test_separation_and_flux_equal_librosas(tmp_path):
    samples = play(tmp_path / "a.wav", strokes([ROCK] * 3, 120)).load(separation.RATE)  # More than one block.
    samples /= np.abs(samples).max()
    harmonic, percussive = librosa.decompose.hpss(librosa.stft(samples), margin=2.0)
    expected = librosa.istft(harmonic, length=len(samples))
    np.testing.assert_allclose(separation.harmonic_samples(samples), expected, atol=1e-4)
    flux = np.maximum(np.diff(np.abs(percussive), prepend=0), 0).sum(axis=0)
    np.testing.assert_allclose(
        percussive_flux(Recording(tmp_path / "a.wav"))[0], flux, atol=1e-3 * flux.max()
    )


def test_salience_sums_the_frames_round_each_sixteenth():
    flux, bars = np.random.default_rng(0).random(600), bars_of(steady_beats(120, 2, start=1))
    frame = round(3.125 * 44100 / 512)
    assert salience(flux, bars, 8)[1, 1] == pytest.approx(flux[frame - 8 : frame + 9].sum())


@pytest.mark.parametrize("level", [0.3, 1e-6])
def test_the_transcriber_transcribes_a_kit_that_it_was_not_trained_on(tmp_path, level):
    played = strokes([ROCK, DISCO, ROCK, ROLL], 110)
    scores = TASK.evaluate(played, transcribe(play(tmp_path / "a.wav", played, level))).values
    assert min(scores.values()) > 0.8


def test_the_transcriber_on_real_drums(bench, real_data):
    real_data("mdb_drums")
    words = ("run", "method=transdrums", "dataset=mdb_drums", "executor=inline", "tracking=false", "--json")
    metrics = bench(*words).record["metrics"]
    assert min(metrics[name] for name in ("kick_f", "snare_f", "hihat_f")) >= 0.8


@pytest.mark.parametrize("level", [0.3, 1e-6])
@pytest.mark.parametrize("method", [TransDrums, FillAware])
def test_patterns_are_found_at_any_level(tmp_path, method, level):
    recording = play(tmp_path / "a.wav", strokes([ROCK] * 3 + [ROLL] + [DISCO] * 3 + [ROLL], 120), level)
    found = method().predict(Song(recording, steady_beats(120, 8, 0.5), 3)).patterns
    assert found.labels.tolist() == [0, 0, 0, 1, 2, 2, 2, 1]


@pytest.mark.parametrize("count", [None, 4])
def test_fills_are_told_from_the_grooves_that_they_decorate(count):
    # The paper's section 5: 00031115 must not become 00001111.
    grid = np.zeros((48, 5, 16))
    second = np.arange(48) % 8 >= 4
    grid[:, 1, 4::8], grid[~second, 2], grid[second, 4, ::2], grid[second, 0, ::4] = 1, 1, 1, 1
    grid[3::4, 1, 13:] = 1
    labels, flags = fills.group_bars(grid, count)
    assert (labels.tolist(), flags.tolist()) == ([0, 0, 0, 1, 2, 2, 2, 3] * 6, [False, True, False, True])


def test_a_pattern_takes_the_bases_tempo_and_fills_a_longer_bar():
    waltz = bars_of(Beats(np.arange(7.0), np.arange(7) % 3 + 1))
    hits = Hits(np.array([0, 2.98, 4, 5.5]), np.array([2, 0, 1, 2]), np.ones(4))
    played = arrange(hits, waltz, bars_of(steady_beats(120, 2, start=1)), np.array([1, 0]))
    assert played.times == pytest.approx([0.99, 1.5, 2.25, 2.49, 3, 4.5])
    assert played.voices.tolist() == [0, 1, 2, 0, 2, 2]


@pytest.mark.parametrize("method", ["transdrums", "fill_aware"])
def test_transfer_plays_the_sources_groove_at_the_bases_tempo(bench, tmp_path, method):
    base = play(tmp_path / "base, a.wav", strokes([DISCO] * 8, 120), level=0.55, channels=2)
    play(tmp_path / "source.wav", strokes([ROCK] * 8, 100))
    words = (f"method={method}", "method.patterns=1", "method.tracker=librosa", "onsets=o.csv", "--json")
    record = bench("transfer", f"base={base.path}", "source=source.wav", "out=new/c.flac", *words).record
    samples, rate = soundfile.read(tmp_path / "new/c.flac")
    assert (samples.shape, rate) == ((soundfile.info(base.path).frames, 2), RATE)
    assert 0.3 < np.abs(samples).max() < 0.9
    assert (tmp_path / "new/c.png").read_bytes().startswith(b"\x89PNG")
    assert "beats tracked by librosa" in record["notes"]
    found = transcribe(Recording(tmp_path / "new/c.flac"))
    assert TASK.evaluate(TASK.read_prediction(tmp_path / "o.csv"), found).values["onset_f"] > 0.85
    # The tracker may take the third beat for the first, which a disco groove does not betray.
    wanted, half_bar_off = (TASK.evaluate(strokes([ROCK] * 8, 120, start), found) for start in (0.5, 1.5))
    assert max(wanted.values["onset_f"], half_bar_off.values["onset_f"]) > 0.8
    assert TASK.evaluate(strokes([DISCO] * 8, 120), found).values["onset_f"] < 0.7


def test_transfer_between_real_clips(bench, real_data, tmp_path):
    base, source = (min(real_data("gtzan").glob(f"genres/{genre}/*.*")) for genre in ("disco", "hiphop"))
    words = ("out=c.wav", "onsets=o.csv", "method.tracker=librosa")
    assert bench("transfer", f"base={base}", f"source={source}", *words).status == 0
    samples, _ = soundfile.read(tmp_path / "c.wav")
    assert (len(samples), np.abs(samples).max() < 0.9) == (soundfile.info(base).frames, True)
    planned = TASK.read_prediction(tmp_path / "o.csv")
    after, before = (TASK.evaluate(planned, transcribe(Recording(p))) for p in (tmp_path / "c.wav", base))
    assert after.values["onset_f"] > 0.8 > before.values["onset_f"]


@pytest.mark.parametrize(
    ("samples", "cause"),
    [
        (np.zeros(5 * RATE), "no drums"),
        (np.full(7, 0.1), "no drums|no steady metre"),
        (np.sin(np.arange(10 * RATE) / 10) / 2, "no drums"),
        (np.r_[np.zeros(RATE), np.nan], "NaN"),
        (None, "no steady metre"),
    ],
)
def test_transfer_names_the_song_that_it_cannot_use(bench, tmp_path, samples, cause):
    play(tmp_path / "good.wav", strokes([ROCK] * 8, 100))
    if samples is None:
        rng = np.random.default_rng(0)
        play(tmp_path / "bad.wav", Onsets(np.sort(rng.uniform(0, 25, 100)), rng.integers(3, size=100)))
    else:
        soundfile.write(tmp_path / "bad.wav", samples, RATE, "FLOAT")
    words = ("method.tracker=librosa", "method.patterns=1")
    output = bench("transfer", "base=good.wav", "source=bad.wav", "out=c.wav", *words)
    assert output.status == 2
    assert "bad.wav" in output.err and any(text in output.err for text in cause.split("|")), output.err
    assert not list(tmp_path.glob("c.*"))


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("out=a.wav",), "one of the inputs"),
        (("out=c.m4a",), "Cannot write audio as"),
        (("out=c.wav", "table=c.wav"), "different files"),
        (("out=c.wav", "method=chord_majority"), "cannot transfer"),
        (("out=c.wav", "method.font=a.wav"), "sound font"),
    ],
)
def test_transfer_refuses_bad_usage(bench, tmp_path, words, cause):
    before = play(tmp_path / "a.wav", strokes([ROCK], 100)).path.read_bytes()
    output = bench("transfer", "base=a.wav", "source=a.wav", *words)
    assert (output.status, cause in output.err) == (2, True), output.err
    assert (tmp_path / "a.wav").read_bytes() == before


def test_predict_writes_bars_onsets_or_a_mapping(bench, tmp_path):
    play(tmp_path / "a.wav", strokes([ROCK] * 8, 100))
    words = ("predict", "method=fill_aware", "method.tracker=librosa", "audio=a.wav", "executor=inline")
    for extra, header in (
        (("out=b.csv",), "pattern,"),
        (("out=b.txt",), "time\t"),
        (("source=a.wav", "out=m.csv"), "song,"),
    ):
        assert bench(*words, *extra).status == 0
        assert (tmp_path / extra[-1].removeprefix("out=")).read_text().startswith(header)


@pytest.mark.parametrize("tracker", ["librosa", "madmom"])
def test_the_trackers_find_the_beats_of_quiet_drums(tmp_path, tracker):
    if tracker == "madmom" and not beats.has_madmom():
        pytest.skip("needs madmom")
    recording = play(tmp_path / "a.wav", strokes([ROCK] * 5, 112), level=1e-5)
    with journalled() as journal:
        found = beats.track_beats(recording, tracker)
    assert mir_eval.beat.f_measure(steady_beats(112, 5, 0.5).times, found.times) > 0.85
    assert set(found.positions[np.abs(found.times - (0.5 + 9 * 60 / 112)) < 0.07]) in (
        {2},
        {4},
    )  # A backbeat.
    assert journal.notes == [f"beats tracked by {tracker}"]


def test_the_fallback_finds_downbeats_in_a_real_mix(real_data):
    root = real_data("mdb_drums")
    reference = read_beats(next(root.glob("**/MusicDelta_Rock_MIX.beats")))
    found = beats.track_beats(Recording(next(root.glob("**/full_mix/MusicDelta_Rock_MIX.*"))), "librosa")
    assert mir_eval.beat.f_measure(reference.downbeats, found.downbeats) > 0.8


def test_without_madmom_auto_falls_back_and_madmom_says_how_to_install(tmp_path, monkeypatch):
    monkeypatch.setattr(beats, "has_madmom", lambda: False)
    soundfile.write(tmp_path / "a.wav", np.zeros(3 * RATE), RATE)
    assert beats.resolve_tracker() == "librosa"
    assert len(beats.track_beats(Recording(tmp_path / "a.wav")).times) == 0
    with pytest.raises(InputError, match="pip install"):
        beats.resolve_tracker("madmom")
