from dataclasses import replace

import numpy as np
import pytest
import soundfile

from bench.config import registry
from bench.datasets.boundaries.demo import DemoBoundaries, play_two_sections
from bench.datasets.boundaries.gtzan_concat import GtzanConcat
from bench.datasets.boundaries.joining import RATE
from bench.datasets.composer.styles import make_style
from bench.datasets.rendering.synth import synthesise
from bench.errors import InputError
from bench.media.audio import Recording
from bench.media.sound_fonts import sound_font
from bench.methods.boundaries.edges import merge
from bench.methods.boundaries.foote_sum import FooteSum
from bench.methods.boundaries.genre_labeller import GenreLabeller
from bench.methods.boundaries.genre_novelty import GenreNovelty
from bench.methods.boundaries.genre_segmenter import GenreSegmenter
from bench.tasks.boundaries import TASK

pytestmark = pytest.mark.slow  # Its fixtures take seconds.
METHODS = [e.name for e in registry.entries("method") if e.task == "boundaries" and not e.why_unavailable()]
DETECTORS = [GenreNovelty(), FooteSum(), GenreSegmenter()]


@pytest.fixture(scope="module")
def examples():
    demo = DemoBoundaries(size=3)
    return [demo.load(item) for item in demo.items()]


def as_recording(path, samples):
    soundfile.write(path, samples, RATE, subtype="FLOAT")
    return Recording(path)


@pytest.mark.parametrize("method", METHODS)
def test_every_method_runs_on_the_demo(bench, method):
    words = ("dataset=demo", "dataset.size=4", "executor=inline", "tracking=false", "--json")
    output = bench("run", f"method={method}", *words)
    assert (output.status, output.record["n_items"], output.record["n_failed"]) == (0, 4, 0)
    assert "no picture" not in output.err
    assert ("genre_accuracy" in output.record["metrics"]) == (method in ("genre_labeller", "genre_tracker"))


def test_predict_needs_no_data(bench, examples, tmp_path, monkeypatch):
    monkeypatch.delenv("BENCH_DATA", raising=False)
    audio = f"audio={examples[2].input.path}"
    record = bench(
        "predict", "method=genre_segmenter", audio, "out=mix.lab", "executor=inline", "--json"
    ).record
    assert record["boundaries"] == pytest.approx(examples[2].reference.boundaries, abs=2)
    assert len(TASK.read_prediction(tmp_path / "mix.lab").boundaries) == 2
    assert (tmp_path / "mix.png").read_bytes().startswith(b"\x89PNG")


def test_a_change_of_section_is_no_boundary(examples):
    assert GenreSegmenter().predict(examples[1].input).boundaries == ()


@pytest.mark.parametrize("method", DETECTORS, ids=lambda method: type(method).__name__)
def test_level_does_not_matter(method, examples, tmp_path):
    loud = method.predict(examples[2].input).boundaries
    quiet = as_recording(tmp_path / "quiet.wav", examples[2].input.load(RATE) * 1e-5)
    assert loud and method.predict(quiet).boundaries == pytest.approx(loud, abs=0.05)


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("method", DETECTORS, ids=lambda method: type(method).__name__)
@pytest.mark.parametrize("samples", [np.zeros(30 * RATE), np.full(7, 0.5)], ids=["silence", "7 samples"])
def test_no_music_has_no_boundary(method, samples, tmp_path):
    assert method.predict(as_recording(tmp_path / "a.wav", samples)).boundaries == ()


def test_a_pause_or_a_step_in_level_is_no_boundary(examples, tmp_path):
    first, second = np.array_split(examples[1].input.load(RATE), 2)
    samples = np.concatenate([np.zeros(8 * RATE), first, np.zeros(6 * RATE), second / 8, np.zeros(8 * RATE)])
    assert GenreSegmenter().predict(as_recording(tmp_path / "a.wav", samples)).boundaries == ()


def test_times_count_the_silence_before_them(examples, tmp_path):
    late = as_recording(
        tmp_path / "a.wav", np.concatenate([np.zeros(20 * RATE), examples[2].input.load(RATE)])
    )
    expected = np.add(examples[2].reference.boundaries, 20)
    assert GenreSegmenter().predict(late).boundaries == pytest.approx(expected, abs=2)


def test_a_beat_matched_change_is_found_without_the_rhythm_cue(tmp_path):
    rng = np.random.default_rng(0)
    styles = [replace(make_style(rng, genre), tempo=120.0) for genre in ("Dance/Electronic", "Rock")]
    first, second = (synthesise(*play_two_sections(style, rng), sound_font()) for style in styles)
    mix = as_recording(tmp_path / "a.wav", np.concatenate([first, second]))
    assert GenreSegmenter(rhythm=False).predict(mix).boundaries == pytest.approx([len(first) / RATE], abs=2)


def test_merging_judges_an_edge_again_when_its_neighbours_change():
    def shorter_side(start, cut, end):
        return min(cut - start, end - cut)

    assert merge([0, 10, 22, 40, 50], shorter_side, 20) == [0, 22, 50]
    assert merge([0, 10, 22, 40, 50], shorter_side, 25) == [0, 50]


@pytest.mark.parametrize("trained_on", [slice(0, 1), slice(2, 3)], ids=["two genres", "three genres"])
def test_the_labeller_recognises_the_bands_that_it_was_fitted_on(examples, trained_on):
    (example,), labeller = examples[trained_on], GenreLabeller()
    labeller.fit([example])
    values = TASK.evaluate(example.reference, labeller.predict(example.input)).values
    assert values["genre_accuracy_true_boundaries"] == pytest.approx(1)
    assert values["genre_accuracy_no_boundaries"] < 0.7


def test_the_labeller_names_what_it_lacks(examples, tmp_path):
    labeller = GenreLabeller()
    with pytest.raises(InputError, match="two genres"):
        labeller.fit([examples[1]])
    labeller.fit(examples)
    with pytest.raises(InputError, match="too little"):
        labeller.predict(as_recording(tmp_path / "a.wav", np.zeros(5 * RATE)))


def test_real_clips_that_the_segmenter_was_not_developed_on(real_data):
    dataset = GtzanConcat(real_data("gtzan"), size=16, first_clip=4)
    scores = [
        TASK.evaluate(example.reference, GenreSegmenter().predict(example.input)).values["boundary_f"]
        for example in map(dataset.load, dataset.items())
    ]
    assert np.mean(scores) >= 0.85
