import copy
import importlib.util

import numpy as np
import pytest
import soundfile

from bench.annotations.chords import Chords, read_chords
from bench.data import Example
from bench.datasets.chords.demo import DemoChords
from bench.errors import InputError
from bench.media.audio import Recording
from bench.methods.chords.chord_net import ChordNet
from bench.methods.chords.chordino import Chordino
from bench.methods.chords.net import keys
from bench.tasks.chords import TASK
from bench.tasks.chords.inputs import Chromagram

RATE = 22050
TRIADS = {"D:min": (50, 57, 62, 65), "G:maj": (43, 59, 62, 67), "C:maj": (48, 55, 60, 64)}
SMALL = ("dataset.size=8", "method.steps=200", "executor=inline", "--json")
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
    dataset, method = DemoChords(size=8), ChordNet(steps=500)
    method.fit([dataset.load(item) for item in dataset.items()])
    return method


@pytest.fixture(params=["chord_net", pytest.param("chordino", marks=needs_chordino)])
def method(request):
    return request.getfixturevalue("fitted") if request.param == "chord_net" else Chordino()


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
    method = ChordNet(steps=100)
    method.fit([Example(chroma, Chords(np.array([[0, 3], [3, 6], [6, 9.0]]), tuple(TRIADS)))])
    assert labels_of(method.predict(save(tmp_path / "a.wav", play(TRIADS.values())))) == list(TRIADS)


def test_every_idea_can_be_switched_off(tmp_path):
    method = ChordNet("large", False, False, "none", False, False, False, steps=200)
    reference = Chords(np.array([[0, 3], [3, 6], [6, 9.0]]), tuple(TRIADS))
    method.fit([Example(save(tmp_path / "a.wav", play(TRIADS.values())), reference)])
    chords = method.predict(save(tmp_path / "b.wav", play(TRIADS.values(), cents=200)))
    assert labels_of(chords) == ["E:min", "A:maj", "D:maj"]
    assert chords.tuning_cents is None


def test_labels_without_chords_cannot_train(tmp_path):
    example = Example(save(tmp_path / "a.wav", play([(60,)])), Chords.from_rows([(0.0, 3.0, "N")]))
    with pytest.raises(InputError, match="hold no chord"):
        ChordNet().fit([example])


def test_predict_needs_no_set_up(bench, tmp_path):
    save(tmp_path / "song.mp3", play(TRIADS.values(), 20))
    record = bench("predict", "method=chord_net", "audio=song.mp3", "out=song.lab", *SMALL).record
    assert record["tuning_cents"] == pytest.approx(20, abs=1.5)
    assert labels_of(read_chords(tmp_path / "song.lab")) == list(TRIADS)


def test_it_beats_the_template_on_demo(bench):
    ours = bench("run", "method=chord_net", "dataset=demo", "tracking=false", *SMALL).record
    plain = bench(
        "run", "method=chord_template", "dataset=demo", "tracking=false", SMALL[0], *SMALL[2:]
    ).record
    assert ours["n_failed"] == 0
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
