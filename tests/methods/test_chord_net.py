import copy
import importlib.util

import numpy as np
import pytest
import soundfile

from bench.annotations.chords import Chords, read_chords
from bench.data import Example
from bench.errors import InputError
from bench.media.audio import Recording
from bench.methods.chords.chord_net import ChordNet
from bench.methods.chords.chordino import Chordino
from bench.methods.chords.net import keys
from bench.methods.chords.net.training import WEIGHTS
from bench.tasks.chords import TASK
from bench.tasks.chords.inputs import Chromagram

RATE = 22050
TRIADS = {"D:min": (50, 57, 62, 65), "G:maj": (43, 59, 62, 67), "C:maj": (48, 55, 60, 64)}
SMALL = ("dataset.size=4", "method.steps=10", "executor=inline", "--json")
needs_chordino = pytest.mark.programs("chordino")


def save(path, samples):
    soundfile.write(path, samples, RATE, "FLOAT" if path.suffix == ".wav" else None)
    return Recording(path)


def play(voicings, cents=0.0):
    """Three seconds a chord, with four partials a note."""
    time, partials = np.arange(3 * RATE) / RATE, np.arange(1, 5)
    hertz = [np.outer(440 * 2 ** ((np.array(v) - 69 + cents / 100) / 12), partials) for v in voicings]
    return (
        np.concatenate([np.sin(2 * np.pi * time[:, None, None] * h).sum(1) @ 0.5**partials for h in hertz])
        / 6
    )


def labels_of(chords):
    return chords.at(np.arange(1.5, chords.intervals.max(), 3)).tolist()


@pytest.fixture(scope="module")
def fitted():
    method = ChordNet()
    method.fit([])
    return method


@pytest.fixture(params=["chord_net", pytest.param("chordino", marks=needs_chordino)])
def method(request):
    return request.getfixturevalue("fitted") if request.param == "chord_net" else Chordino()


@pytest.mark.slow
@pytest.mark.parametrize("gain", [1.0, 1e-6])
def test_plain_triads_at_any_level(method, gain, tmp_path):
    chords = method.predict(save(tmp_path / "a.wav", gain * play(TRIADS.values())))
    assert (
        TASK.evaluate(Chords(np.array([[0, 3], [3, 6], [6, 9.0]]), tuple(TRIADS)), chords).values["majmin"]
        > 0.9
    )
    assert chords.intervals[[0, -1], [0, 1]].tolist() == [0, 9]


def test_silence_is_no_chord(method, tmp_path):
    assert method.predict(save(tmp_path / "a.wav", np.zeros(RATE))).rows() == [(0, 1, "N")]


def test_seven_samples_are_no_chord(method, tmp_path):
    assert method.predict(save(tmp_path / "a.wav", np.linspace(-1, 1, 7))).rows() == [(0, 7 / RATE, "N")]


@pytest.mark.parametrize("cents", [-46.0, -12.5, 33.0])
def test_tuning_is_continuous(fitted, cents, tmp_path):
    chords = fitted.predict(save(tmp_path / "a.wav", play(TRIADS.values(), cents)))
    assert chords.tuning_cents == pytest.approx(cents, abs=1.5)
    assert labels_of(chords) == list(TRIADS)


@pytest.mark.slow
@pytest.mark.parametrize(("first", "last"), [(10, -110), (-30, 80)])
def test_a_drifting_tuning_is_followed_from_the_opening_key(fitted, first, last, tmp_path):
    steady = play([*TRIADS.values()] * 4)
    speeds = 2 ** (np.linspace(first, last, len(steady)) / 1200)
    recording = save(tmp_path / "a.wav", np.interp(np.cumsum(speeds), np.arange(len(steady)), steady))
    middles = np.interp(np.arange(1.5, 36, 3), np.cumsum(speeds) / RATE, np.arange(len(steady)) / RATE)
    chords = fitted.predict(recording)
    assert chords.at(middles).tolist() == [*TRIADS] * 4
    assert chords.tuning_cents == pytest.approx(first, abs=20)
    assert ChordNet(tuning=False).predict(recording).at(middles).tolist() != [*TRIADS] * 4


@pytest.mark.parametrize("cents", [-50.5, 50.5])
def test_the_usual_key_decides_a_quarter_tone(fitted, cents, tmp_path):
    method = copy.copy(fitted)
    method.key_counts = keys.key_counts([np.array([0, 5, 7])] * 10)  # Songs of C, F and G.
    chords = method.predict(save(tmp_path / "a.wav", play(TRIADS.values(), cents)))
    assert labels_of(chords) == list(TRIADS)
    assert chords.tuning_cents == pytest.approx(cents, abs=1.5)


def test_the_large_vocabulary(fitted, tmp_path):
    voicings = {"C:maj/3": (40, 55, 60, 67), "G:7": (43, 59, 62, 65), "A:min": (45, 57, 60, 64)}
    method = copy.copy(fitted)
    method.vocabulary = "large"
    assert labels_of(method.predict(save(tmp_path / "a.wav", play(voicings.values())))) == list(voicings)


def test_a_model_serves_both_audio_and_published_chroma(fitted, tmp_path):
    pitches = np.repeat(list(TRIADS.values()), 60, axis=0) % 12
    chroma = Chromagram(np.eye(12)[pitches[:, 0]], np.eye(12)[pitches].max(axis=1), 0.05)
    assert labels_of(fitted.predict(chroma)) == list(TRIADS)
    method = ChordNet(steps=5)
    method.fit([Example(chroma, Chords(np.array([[0, 3], [3, 6], [6, 9.0]]), tuple(TRIADS)))])
    assert labels_of(method.predict(save(tmp_path / "a.wav", play(TRIADS.values())))) == list(TRIADS)


@pytest.mark.slow
def test_every_idea_can_be_switched_off(tmp_path):
    method = ChordNet("large", False, False, "none", False, False, False, steps=20)
    reference = Chords(np.array([[0, 3], [3, 6], [6, 9.0]]), tuple(TRIADS))
    method.fit([Example(save(tmp_path / "a.wav", play(TRIADS.values())), reference)])
    chords = method.predict(save(tmp_path / "b.wav", play(TRIADS.values(), cents=200)))
    assert labels_of(chords) == ["E:min", "A:maj", "D:maj"]
    assert chords.tuning_cents is None


def test_labels_without_chords_cannot_train(tmp_path):
    example = Example(save(tmp_path / "a.wav", play([(60,)])), Chords.from_rows([(0.0, 3.0, "N")]))
    with pytest.raises(InputError, match="hold no chord"):
        ChordNet().fit([example])


@pytest.mark.slow
def test_from_scratch_it_learns_the_labels_that_it_is_given(tmp_path):
    recording, renamed = save(tmp_path / "a.wav", play(TRIADS.values())), ("F:maj", "E:min", "A:min")
    method = ChordNet(beats="none", augment=False, steps=40, weights="from_scratch")
    method.fit([Example(recording, Chords(np.array([[0, 3], [3, 6], [6, 9.0]]), renamed))])
    assert labels_of(method.predict(recording)) == list(renamed)


def test_a_long_recording_is_judged_in_blocks_as_a_whole(fitted, monkeypatch):
    features = np.random.default_rng(0).random((700, 10, 12), np.float32)
    whole = fitted._posteriors(features)
    monkeypatch.setattr("bench.methods.chords.chord_net._BLOCK_FRAMES", 300)
    for expected, found in zip(whole, fitted._posteriors(features), strict=True):
        np.testing.assert_allclose(found, expected, atol=0.05)


def test_the_shipped_weights_are_small_and_refuse_switches_that_need_fitting():
    assert WEIGHTS.stat().st_size < 5e6
    with pytest.raises(ValueError, match="need fitting"):
        ChordNet(bass=False, weights="shipped")


@pytest.mark.slow
def test_predict_fits_nothing_unless_it_is_given_training_data(bench, tmp_path):
    save(tmp_path / "song.mp3", play(TRIADS.values(), 20))
    words = ("predict", "method=chord_net", "audio=song.mp3", "out=song.lab", "executor=inline", "--json")
    output = bench(*words)
    assert "nothing fitted" in output.err
    assert output.record["tuning_cents"] == pytest.approx(20, abs=1.5)
    assert labels_of(read_chords(tmp_path / "song.lab")) == list(TRIADS)
    assert "started from the shipped weights" in bench(*words, "train=demo", "train.size=2", SMALL[1]).err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("word", "said"), [(SMALL[1], "started from the shipped"), ("method.weights=shipped", "nothing fitted")]
)
def test_it_beats_the_template_on_demo_and_says_how_it_was_fitted(bench, word, said):
    common = ("dataset=demo", "tracking=false", SMALL[0], *SMALL[2:])
    ours, plain = (
        bench("run", "method=chord_net", word, *common).record,
        bench("run", "method=chord_template", *common).record,
    )
    assert ours["n_failed"] == 0
    assert said in " ".join(ours["notes"])
    assert ours["metrics"]["majmin"] > plain["metrics"]["majmin"] + 0.05


def test_chordino_names_what_it_lacks(bench, monkeypatch):
    find = importlib.util.find_spec
    monkeypatch.setattr(
        importlib.util, "find_spec", lambda name, *rest: None if name == "vamp" else find(name, *rest)
    )
    output = bench("run", "method=chordino", "dataset=demo")
    assert output.status == 2
    assert "--no-build-isolation vamp" in " ".join(output.err.split())


@needs_chordino
def test_chordino_names_a_missing_plug_in(monkeypatch):
    monkeypatch.setattr("vamp.list_plugins", list)
    with pytest.raises(InputError, match="VAMP_PATH"):
        Chordino().depends_on()
