"""The drum methods' path from sound to sound, and the beat tracker."""

import librosa
import mir_eval
import numpy as np
import pytest
import soundfile
import soxr

from bench.annotations.beats import Beats, read_beats
from bench.datasets.composer.band import steady_beats
from bench.datasets.rendering.synth import synthesise
from bench.datasets.rendering.tracks import Track, note_array
from bench.errors import InputError
from bench.journal import journalled
from bench.media.audio import Recording
from bench.media.sound_fonts import sound_font
from bench.methods.drums import fills, network, repeats, separation
from bench.methods.drums.clustering import salience
from bench.methods.drums.fill_aware import FillAware
from bench.methods.drums.flux import percussive_flux
from bench.methods.drums.kit import drum_samples
from bench.methods.drums.peaks import find_attacks
from bench.methods.drums.rests import covering_bars, find_rests, is_resting
from bench.methods.drums.resynthesis import Hits, arrange
from bench.methods.drums.source_kit import source_samples
from bench.methods.drums.spectrum import BANDS
from bench.methods.drums.system import transcribe
from bench.methods.drums.transcriber import LIKELY, WEIGHTS
from bench.methods.drums.transdrums import TransDrums
from bench.methods.drums.voting import vote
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


def chord(length):
    return sum(0.03 * np.sin(2 * np.pi * hz * np.arange(length) / RATE) for hz in (220, 277, 330))


def play(path, onsets, level=0.3, channels=1):
    """The strokes over a held chord."""
    kit, mix = drum_samples(sound_font(), RATE), chord(int((onsets.times[-1] + 1.1) * RATE))
    for start, drum in zip(onsets.times, onsets.drums, strict=True):
        mix[int(start * RATE) :][:RATE] += kit[drum]
    soundfile.write(path, np.column_stack([level * mix] * channels), RATE, "FLOAT")
    return Recording(path)


@pytest.mark.slow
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


def test_the_transcriber_copes_with_a_low_rate_and_names_it(tmp_path):
    played = strokes([ROCK, DISCO, ROCK, ROLL], 110)
    soundfile.write(
        tmp_path / "b.wav", soxr.resample(play(tmp_path / "a.wav", played).load(RATE), 2, 1), 11025
    )
    with journalled() as journal:
        scores = TASK.evaluate(played, transcribe(Recording(tmp_path / "b.wav"))).values
    assert min(scores["kick_f"], scores["snare_f"]) > 0.9
    assert "11025 Hz" in journal.notes[0]


def test_passages_join_without_a_seam():
    """Powers that repeat must give outputs that repeat, wherever a passage ends."""
    period = 64
    powers = np.tile(np.random.default_rng(0).random((period, BANDS), np.float32) ** 8, (20, 1))
    shares = network.predict_activations(powers, network.read_weights(WEIGHTS))[1][period:-period]
    assert shares.shape == (18 * period, BANDS)
    assert np.abs(shares[period:] - shares[:-period]).max() < 0.1 < np.abs(shares[1:] - shares[:-1]).max()


def test_repeats_settle_a_doubtful_stroke_and_leave_a_sure_one():
    frames, chances = np.arange(50.0, 1650, 25), np.zeros((1700, 3), np.float32)
    heights = np.tile(np.float32([[0.95, 0, 0.9], [0, 0, 0.9], [0, 0.95, 0.9], [0, 0, 0.9]]), (16, 1))
    heights[21, 2], heights[33, 1], heights[45, 1] = 0.45, 0.65, 0.99  # Masked; a band's noise; a fill.
    chances[frames.astype(int)] = heights
    expected = heights > 0.8
    expected[21, 2] = True
    np.testing.assert_array_equal(vote(chances, frames, heights) > LIKELY, expected)


def test_a_side_stick_is_no_snare_but_is_played_again(tmp_path):
    keys = [[42, 36], [42], [42, 37], [42]] * 12
    notes = [(0.5 + step / 4, 0.7 + step / 4, key, 110) for step, own in enumerate(keys) for key in own]
    track = Track("drums", 0, True, note_array(notes), np.empty((0, 3)))
    soundfile.write(tmp_path / "a.wav", synthesise([track], 13, sound_font(), RATE), RATE)
    song = Recording(tmp_path / "a.wav")
    assert np.sum(transcribe(song).drums == 1) <= 1
    assert np.sum(TransDrums().hits_to_play(song).voices == 1) >= 11


def test_drums_that_peak_together_make_one_attack():
    chances = np.zeros((30, 5))
    chances[9:12, 0], chances[11, 2], chances[20:22, 1] = (0.3, 0.9, 0.3), 0.6, 0.8
    frames, probabilities = find_attacks(chances)
    assert frames == pytest.approx([10, 20.5])
    np.testing.assert_allclose(probabilities, [[0.9, 0, 0.6, 0, 0], [0, 0.8, 0, 0, 0]])


@pytest.mark.slow
@pytest.mark.parametrize(("mix", "least"), [("drum_only", 0.92), ("raw_sum", 0.8)])
def test_the_transcriber_on_real_drums(bench, real_data, mix, least):
    real_data("mdb_drums")
    words = ("dataset=mdb_drums", f"dataset.mix={mix}", "executor=inline", "tracking=false", "--json")
    assert bench("run", "method=transdrums", *words).record["metrics"]["onset_f"] >= least


@pytest.mark.slow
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
    grid[3::4, 1, 13:], grid[3::4, 2:, 13:] = 1, 0  # The hands leave the cymbals.
    labels, flags = fills.group_bars(grid, count)
    assert (labels.tolist(), flags.tolist()) == ([0, 0, 0, 1, 2, 2, 2, 3] * 6, [False, True, False, True])


def test_a_pattern_takes_the_bases_tempo_and_fills_a_longer_bar():
    waltz = bars_of(Beats(np.arange(7.0), np.arange(7) % 3 + 1))
    hits = Hits(np.array([0, 2.98, 4, 5.5]), np.array([2, 0, 1, 2]), np.ones(4))
    played = arrange(hits, waltz, bars_of(steady_beats(120, 2, start=1)), np.array([1, 0]))
    assert played.times == pytest.approx([0.99, 1.5, 2.25, 2.49, 3, 4.5])
    assert played.voices.tolist() == [0, 1, 2, 0, 2, 2]


@pytest.mark.slow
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
    assert TASK.evaluate(strokes([DISCO] * 8, 120), found).values["kick_f"] < 0.6  # The old kicks are gone.


@pytest.mark.slow
def test_transfer_between_real_clips(bench, real_data, tmp_path):
    base, source = (min(real_data("gtzan").glob(f"genres/{genre}/*.*")) for genre in ("disco", "hiphop"))
    words = ("out=c.wav", "onsets=o.csv", "method.tracker=librosa")
    assert bench("transfer", f"base={base}", f"source={source}", *words).status == 0
    samples, _ = soundfile.read(tmp_path / "c.wav")
    assert (len(samples), np.abs(samples).max() < 0.9) == (soundfile.info(base).frames, True)
    planned = TASK.read_prediction(tmp_path / "o.csv")
    after, before = (TASK.evaluate(planned, transcribe(Recording(p))) for p in (tmp_path / "c.wav", base))
    assert after.values["onset_f"] > 0.8 > before.values["onset_f"]


@pytest.mark.slow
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
        (("out=c.wav", "backing=a.wav"), "one of the inputs"),
        (("out=c.wav", "backing=c.wav"), "different files"),
        (("out=c.wav", "backing=b.m4a"), "Cannot write audio as"),
        (("out=c.wav", "method=chord_majority"), "cannot transfer"),
        (("out=c.wav", "method.font=a.wav"), "sound font"),
    ],
)
def test_transfer_refuses_bad_usage(bench, tmp_path, words, cause):
    before = play(tmp_path / "a.wav", strokes([ROCK], 100)).path.read_bytes()
    output = bench("transfer", "base=a.wav", "source=a.wav", *words)
    assert (output.status, cause in output.err) == (2, True), output.err
    assert (tmp_path / "a.wav").read_bytes() == before


@pytest.mark.parametrize(
    ("rate", "channels", "cause"),
    [
        (44100, 6, "base's 6 channels."),
        (96000, 2, "base's rate of 96000 Hz."),
        (96000, 6, "channels or its rate"),
    ],
)
def test_transfer_refuses_what_an_mp3_cannot_hold_before_it_listens(bench, tmp_path, rate, channels, cause):
    soundfile.write(tmp_path / "a.wav", np.zeros((99, channels)), rate)
    output = bench("transfer", "base=a.wav", "source=a.wav", "out=c.mp3")
    assert (output.status, cause in output.err) == (2, True), output.err


def si_sdr(estimate, truth):
    target = truth * (estimate @ truth) / (truth @ truth)
    return 10 * np.log10(np.sum(target**2) / np.sum((estimate - target) ** 2))


@pytest.mark.slow
def test_transfer_writes_a_backing_and_leaves_a_break_alone(bench, tmp_path):
    base = play(tmp_path / "base.wav", strokes([DISCO] * 4 + [()] * 2 + [DISCO] * 3, 120), channels=2)
    play(tmp_path / "source.wav", strokes([ROCK] * 8, 100))
    words = (
        "method=fill_aware",
        "method.tracker=librosa",
        "method.kit=source",
        "backing=b.wav",
        "onsets=o.csv",
    )
    output = bench("transfer", "base=base.wav", "source=source.wav", "out=c.wav", *words)
    assert "Removing the base's drums" in output.err and "no clean stroke of: tom" in output.err
    (backing, rate), original = soundfile.read(tmp_path / "b.wav"), soundfile.read(base.path)[0]
    assert (backing.shape, rate) == (original.shape, RATE)
    assert si_sdr(backing[:, 0], chord(len(backing))) > si_sdr(original[:, 0], chord(len(backing))) + 6
    times = TASK.read_prediction(tmp_path / "o.csv").times
    assert np.histogram(times, [0, 0.4, 1, 8.4, 12.4, 18, 18.4, 20])[0].astype(bool).tolist() == [
        *(False, True, True, False, True, True, False)
    ]
    untouched = slice(int(10.5 * RATE), int(12.2 * RATE))
    np.testing.assert_allclose(backing[untouched], original[untouched], atol=1e-3)


def test_faint_drums_are_left_rather_than_harm_the_band(tmp_path):
    drums = play(tmp_path / "a.wav", strokes([ROCK] * 2, 120)).load(RATE, mono=False)
    band = (15 * drums.std() * chord(drums.shape[1]) / 0.03).astype(np.float32)
    soundfile.write(tmp_path / "b.wav", drums[0] + band, RATE, "FLOAT")
    with journalled() as journal:
        backing = FillAware().without_drums(Recording(tmp_path / "b.wav"), drums + band)
    assert si_sdr(backing[0], band) > si_sdr(drums[0] + band, band) - 0.5
    assert "faint" in journal.notes[-1]


def test_a_repeated_waveform_is_parted_from_a_bass_of_its_own_pitch():
    rng, time = np.random.default_rng(0), np.arange(800) / repeats.RATE
    kick, bass = np.zeros((2, 21 * repeats.RATE))
    starts = np.arange(1, 41) * repeats.RATE // 2
    for start in starts:
        kick[start:][:800] = np.sin(2 * np.pi * (60 * time + 1 - np.exp(-time / 0.02))) * np.exp(-time / 0.05)
        bass[start:][:800] = 0.3 * np.sin(2 * np.pi * (60 * time + rng.random())) * np.hanning(800)
    heard = starts / repeats.RATE + rng.uniform(-0.004, 0.004, len(starts))
    found = repeats.repeated_sound((kick + bass)[None], (0.8 * kick + 0.2 * bass)[None], heard)[0]
    assert si_sdr(found, kick) > si_sdr(kick + bass, kick) + 8


def test_the_sources_own_drums_are_cut_from_it(tmp_path):
    """The source plays the sound font's kit a third lower."""
    recording = play(tmp_path / "a.wav", strokes([ROCK] * 5, 110))
    soundfile.write(tmp_path / "b.wav", soxr.resample(recording.load(RATE), 4, 5), RATE)
    font = drum_samples(sound_font(), RATE)
    kit = source_samples(Recording(tmp_path / "b.wav"), RATE, font)

    def likeness(*sounds):
        first, second = (np.abs(np.fft.rfft(sound[: RATE // 10])) for sound in sounds)
        return np.corrcoef(first, second)[0, 1]

    for voice in range(3):
        played = soxr.resample(font[voice], 4, 5)
        assert likeness(kit[voice], played) > max(likeness(font[voice], played), 0.75)


def test_bars_go_on_before_the_first_downbeat_and_after_the_last():
    bars = covering_bars(Beats(3 + np.arange(12) / 2, (np.arange(12) + 2) % 4 + 1), duration=11)
    assert bars.intervals[0, 0] <= 0 and bars.intervals[-1, 1] >= 11
    np.testing.assert_allclose(
        bars.intervals, bars.intervals[0, 0] + 2 * (np.arange(len(bars.grid))[:, None] + [0, 1])
    )
    assert 4 in bars.intervals[:, 0]


@pytest.mark.parametrize(("gap", "breaks"), [(0.25, 1), (2, 0)])
def test_a_gap_is_a_break_unless_the_groove_is_that_sparse(gap, breaks):
    times = np.arange(0, 32, gap)
    rests = find_rests(bars_of(steady_beats(120, 16)), times[(times <= 8) | (times >= 10)])
    assert is_resting(np.array([-1, 8, 9, 10, 33]), rests).tolist() == [
        True,
        False,
        bool(breaks),
        False,
        True,
    ]


@pytest.mark.slow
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


@pytest.mark.slow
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
