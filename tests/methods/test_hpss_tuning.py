from dataclasses import replace

import numpy as np
import pytest
import scipy.stats
import soundfile

from bench.annotations.chords import Chords
from bench.data import Example
from bench.datasets.chords.demo import DemoChords
from bench.errors import InputError
from bench.media.audio import Recording
from bench.methods.chords import tuned_chroma
from bench.methods.chords.chord_hmm import HmmTraining
from bench.methods.chords.hpss_tuning import HpssTuning
from bench.methods.chords.template import ChordTemplate
from bench.methods.dsp.madmom_loader import has_madmom
from bench.tasks.chords.vocabulary import NO_CHORD, PITCH_NAMES

QUICK = ("executor=inline", "tracking=false", "--json")
FIGURE_2 = {"D:min": "D F A C", "G:maj": "G B D F", "C:maj": "C E G B", "F:maj": "F A C E"}


def play(names, a4, rate, seconds=2.0):
    """Notes with four partials, in two octaves."""
    time = np.arange(int(seconds * rate)) / rate
    pitches = [octave + PITCH_NAMES.index(name) for name in names.split() for octave in (48, 60)]
    partials = [(a4 * 2 ** ((pitch - 69) / 12) * k, 0.5**k) for pitch in pitches for k in (1, 2, 3, 4)]
    return sum(gain * np.sin(2 * np.pi * hertz * time) for hertz, gain in partials).astype(np.float32) / 10


@pytest.fixture(scope="module")
def fitted():
    dataset, method = DemoChords(size=8), HpssTuning()
    method.fit([dataset.load(item) for item in dataset.items()])
    return method


def test_candidates_are_the_papers():
    assert tuned_chroma.candidate_cents(1).tolist() == [0]
    assert tuned_chroma.candidate_cents(7)[2:4] == pytest.approx([-14.3, 0], abs=0.05)


@pytest.mark.parametrize(("a4", "cents"), [(440.0, 0.0), (446.4, 28.6), (429.5, -42.9)])
def test_the_papers_figure_3(a4, cents):
    samples = np.concatenate([play(names, a4, tuned_chroma.RATE) for names in FIGURE_2.values()])
    chroma, found = tuned_chroma.tuned_chroma(Recording.from_samples(samples, tuned_chroma.RATE), "none", 7)
    assert found == pytest.approx(cents, abs=0.05)
    for index, names in enumerate(FIGURE_2.values()):
        assert {PITCH_NAMES[i] for i in np.argsort(chroma[20 * index + 10])[-4:]} == set(names.split())


def test_the_hmm_learns_every_root_from_one():
    rng = np.random.default_rng(0)
    c_major = np.isin(np.arange(12), (0, 4, 7)) + rng.normal(0, 0.1, (500, 12))
    model = HmmTraining().fit_hmm([(c_major, np.zeros(500, int))])
    assert set(model.decode(np.roll(c_major, 2, axis=1))) == {2}
    expected = scipy.stats.multivariate_normal(model.means[2], model.covariances[2]).logpdf(c_major)
    np.testing.assert_allclose(model.log_likelihoods(c_major)[:, 2], expected)
    np.testing.assert_allclose(model.transitions.sum(axis=1), np.ones(NO_CHORD + 1))


def test_the_papers_hmm_is_plain_maximum_likelihood():
    features = np.random.default_rng(0).normal(size=(205, 12))
    states = np.repeat([0, 7, 0, NO_CHORD, 3], [40, 60, 50, 50, 5])
    plain = HmmTraining(tied_roots=False, no_chord=False, bigram_prior=0, variance_floor=0, prior_frames=0)
    model = plain.fit_hmm([(features, states)])
    np.testing.assert_allclose(model.means[0], features[states == 0].mean(axis=0))
    np.testing.assert_allclose(model.covariances[7], np.cov(features[states == 7].T, bias=True))
    assert model.transitions[0, [0, 7]] == pytest.approx([88 / 89, 1 / 89])
    assert set(model.decode(features)) == {0, 7}  # Five frames give no Gaussian in 12 dimensions.
    diagonal = replace(plain, covariance="diagonal").fit_hmm([(features, states)])
    np.testing.assert_allclose(diagonal.covariances[3], np.diag(features[states == 3].var(axis=0)))
    with pytest.raises(InputError, match="enough training frames"):
        plain.fit_hmm([(features[:5], states[:5])])


@pytest.mark.parametrize("switch", [{"rate": 11025}, {"hpss_seconds": 0.064}, {"chroma": "power"}], ids=str)
def test_each_switch_changes_the_model_and_still_tells_chords_apart(switch):
    samples = np.concatenate([play(names, 440, 22050) for names in FIGURE_2.values()])
    song = Recording.from_samples(samples, 22050)
    labels = Chords.from_rows([(2 * i, 2 * i + 2, label) for i, label in enumerate(FIGURE_2)])
    usual, switched = HpssTuning(), HpssTuning(**switch)
    for method in (usual, switched):
        method.fit([Example(song, labels)])
    assert np.abs(switched.model.means - usual.model.means).max() > 1e-4
    assert switched.predict(song).at(np.array([1.0, 3.0, 5.0, 7.0])).tolist() == list(FIGURE_2)


@pytest.mark.slow
@pytest.mark.parametrize("gain", [1.0, 1e-6])
@pytest.mark.parametrize("name", ["paper", "template"])
def test_plain_triads_are_recognised_at_any_level(fitted, name, gain, tmp_path):
    triads = {"C:maj": "C E G", "A:min": "A C E", "F#:min": "F# A C#", "Eb:maj": "Eb G Bb"}
    samples = np.concatenate([play(names, 446, 22050) for names in triads.values()])
    soundfile.write(tmp_path / "triads.wav", samples * gain, 22050, subtype="FLOAT")
    chords = (fitted if name == "paper" else ChordTemplate()).predict(Recording(tmp_path / "triads.wav"))
    assert chords.at(np.array([1.0, 3.0, 5.0, 7.0])).tolist() == list(triads)


@pytest.mark.slow
def test_silence_is_no_chord(fitted, tmp_path):
    soundfile.write(tmp_path / "silence.wav", np.zeros(22050), 22050)
    for method in (fitted, ChordTemplate()):
        assert method.predict(Recording(tmp_path / "silence.wav")).labels == ("N",)


@pytest.mark.slow
def test_tuning_compensation_helps_on_detuned_songs(bench):
    sweep = bench("run", "-m", "method.tuning_candidates=1,7", "dataset.detune=50", "limit=8", *QUICK)
    one, seven = (record["metrics"]["frame_accuracy"] for record in sweep.records)
    assert seven > max(one + 0.05, 0.6)


@pytest.mark.slow
def test_published_chroma_is_rotated_to_start_at_c(bench, real_data):
    real_data("billboard")
    run = bench("run", "method=chord_template", "dataset=billboard", "limit=4", *QUICK)
    assert run.record["metrics"]["root"] > 0.4


def test_a_method_that_needs_audio_says_so(bench):
    if not has_madmom():
        pytest.skip("needs the madmom extra")
    run = bench("run", "method=madmom_cnn", "dataset=billboard")
    assert (run.status, "needs audio" in run.err) == (2, True)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["madmom_deepchroma", "madmom_cnn"])
def test_madmom_on_a_triad_and_on_seven_samples(bench, name, tmp_path):
    if not has_madmom():
        pytest.skip("needs the madmom extra")
    (tmp_path / "songs").mkdir()
    soundfile.write(tmp_path / "songs/a.wav", play("A C E", 440, 22050) * 1e-5, 22050, subtype="FLOAT")
    soundfile.write(tmp_path / "songs/b.wav", np.full(7, 0.1), 22050)
    triad, blip = bench("predict", f"method={name}", "audio=songs", "executor=inline", "--json").records
    assert "A:min" in [chord["label"] for chord in triad["chords"]]
    assert len(blip["chords"]) == 1
