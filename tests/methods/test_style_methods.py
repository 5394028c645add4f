from dataclasses import replace
from pathlib import Path

import librosa
import numpy as np
import pytest
import soundfile
from matplotlib.figure import Figure
from scipy.signal import lfilter
from scipy.spatial.distance import pdist

import bench as api
from bench.annotations.beats import Beats
from bench.config import registry
from bench.datasets.styles.demo import DemoStyles
from bench.errors import InputError
from bench.media.audio import Recording
from bench.methods.styles import blocks, style_map
from bench.methods.styles.baselines import MfccNeighbours, TempoOnly
from bench.methods.styles.controls import InstrumentsAlone, TempoAlone
from bench.methods.styles.correlations import ACROSS_BASES, ACROSS_TIME, MeanCorrelation
from bench.methods.styles.feel import feel
from bench.methods.styles.rhythm_template import RhythmTemplate, similarity_weights
from bench.methods.styles.spectra import RATE, constant_q, load_stems
from bench.methods.styles.style_matcher import Loops, StyleMatcher
from bench.methods.styles.variations import Likeness, commonness, groove_whitening
from bench.tasks.styles.types import Song

DEMO = DemoStyles(styles=8, queries=4, bars=4)
WORDS = ("dataset=demo", "dataset.styles=8", "executor=inline", "--json")
METHODS = [entry.name for entry in registry.entries("method") if entry.task == "styles"]


@pytest.fixture(scope="module")
def library():
    return [DEMO.load(item) for item in DEMO.training_items()]


@pytest.fixture(scope="module")
def songs():
    return [DEMO.load(item) for item in DEMO.items()]


def fitted(method, library):
    method.fit(library)
    return method


def best(ranking):
    return ranking.names[ranking.order()[0]]


def counted(times, metre=4, first=0):
    return Beats(np.array(times, float), (np.arange(len(times)) - first) % metre + 1)


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
def test_every_method_runs_on_the_demo(bench, method):
    record = bench(
        "run", f"method={method}", *WORDS, "dataset.queries=4", "dataset.bars=4", "tracking=false"
    ).record
    assert (record["n_items"], record["n_failed"]) == (4, 0)
    if method in ("rhythm_template", "style_matcher"):
        assert record["metrics"]["rank_percentile"] < 0.6 * record["metrics"]["rank_percentile_chance"]


@pytest.mark.slow
def test_bench_predict_tracks_beats_and_lists_styles(bench, songs, tmp_path):
    soundfile.write(tmp_path / "song.mp3", songs[0].input.recording.load(44100), 44100)
    done = bench(
        "predict", "method=style_matcher", "method.tracker=librosa", "audio=song.mp3", "out=r.csv", *WORDS
    )
    assert done.record["styles"][0]["style"] == songs[0].reference.names[0]
    assert len((tmp_path / "r.csv").read_text().splitlines()) == 9 and (tmp_path / "r.png").exists()


@pytest.mark.parametrize("cqt", ["pooled", "kernels"])
@pytest.mark.parametrize("rate", [22050, 44100])
def test_the_cqt_has_24_bins_an_octave_from_c2(rate, cqt):
    tone = np.sin(2 * np.pi * 880 * np.arange(rate) / rate).astype(np.float32)
    bins = blocks.Analysis(rate, cqt).beat_cqt(tone, np.linspace(0.2, 0.8, 5))
    assert bins.shape == (168, 4) and bins.argmax(axis=0).tolist() == [2 * (81 - 36)] * 4


def test_the_kernels_give_librosas_cqt_where_the_frame_holds_them():
    noise = np.random.default_rng(0).normal(size=RATE).astype(np.float32)
    ours = constant_q(noise, 2048, 512, 880 / RATE, 24, 24)
    theirs = librosa.cqt(noise, sr=RATE, fmin=880, n_bins=24, bins_per_octave=24, scale=False, sparsity=0).T
    lengths = librosa.filters.wavelet_lengths(freqs=880 * 2 ** (np.arange(24) / 24), sr=RATE)[0]
    assert np.corrcoef(ours.ravel(), (np.abs(theirs) / lengths).ravel())[0, 1] > 0.99


def test_comb_energy_is_that_of_the_recursive_filter_on_the_looped_block_or_from_rest():
    flux = np.random.default_rng(0).random(blocks.STEPS)
    outputs = [lfilter([0.5], [1, *[0] * (p - 1), -0.5], np.tile(flux, 20)) for p in range(1, 65)]
    assert blocks.comb_energy(flux, 64) == pytest.approx([np.sum(y[-blocks.STEPS :] ** 2) for y in outputs])
    from_rest = [np.sum(y[: blocks.STEPS - 1] ** 2) for y in outputs]
    assert blocks.comb_energy(flux, 64, looped=False) == pytest.approx(from_rest)


@pytest.mark.parametrize(
    ("beats", "count", "span"),
    [
        (counted(np.arange(39) / 2, first=2), 2, (1, 19)),
        (counted(np.arange(12) / 2, metre=3), 1, (0, 6)),
        (counted(np.arange(9) / 2), 1, (0, 4)),
        (Beats(np.arange(17) / 2, np.zeros(17, int)), 1, (0, 8)),
    ],
)
def test_blocks_start_at_the_first_downbeat(beats, count, span):
    bars = blocks.cut_into_blocks(beats)
    assert bars.blocks.shape == (count, blocks.STEPS) and bars.blocks.max() < len(bars.edges) - 1
    assert (bars.edges[0], bars.edges[-1]) == span and bars.tempos == pytest.approx(120)


@pytest.mark.parametrize("axis", [ACROSS_BASES, ACROSS_TIME])
def test_similarities_are_mean_pearson_correlations(tmp_path, axis):
    rng = np.random.default_rng(0)
    templates, song = (rng.gamma(1, 1, (count, 10, 6)).astype(np.float32) for count in (5, 3))
    templates[0, 2, :] = templates[0, :, 3] = 0.7  # A constant row on each axis.
    for name, part in (("a.npy", templates[:2]), ("b.npy", templates[2:])):
        np.save(tmp_path / name, part)

    def plain(a, b):
        rows = zip(*((a, b) if axis == ACROSS_BASES else (a.T, b.T)), strict=True)
        return np.mean([np.corrcoef(x, y)[0, 1] if np.ptp(x) and np.ptp(y) else 0 for x, y in rows])

    similarity = MeanCorrelation.over([tmp_path / "a.npy", tmp_path / "b.npy"], axis)
    pairs = np.array([[plain(a, b) for b in templates] for a in templates])
    assert similarity(song) == pytest.approx(
        [np.mean([plain(b, t) for b in song]) for t in templates], abs=1e-5
    )
    assert similarity.between_templates() == pytest.approx(pairs, abs=1e-5)
    assert similarity.mean == pytest.approx(pairs.mean(), abs=1e-5)


def test_weights():
    weights = similarity_weights({"timbre": 0.5, "rhythm": 0.25, "beat": 0.5})
    assert weights == pytest.approx({"timbre": 0.4, "rhythm": 0.4, "beat": 0.2})
    assert similarity_weights({"rhythm": 0.0, "beat": 1.0})["beat"] > 0.04
    assert similarity_weights({"rhythm": 0.01, "beat": 0.99}, smallest=0)["beat"] == pytest.approx(0.01)


@pytest.mark.slow
def test_the_ablations_are_the_terms_of_the_whole(library, songs):
    song, whole = songs[0].input, fitted(RhythmTemplate(penalty=0), library)
    nmf, beat = (
        fitted(RhythmTemplate(features=features, penalty=0), library).predict(song).scores
        for features in ("nmf", "beat_spectrum")
    )
    share = whole.weights["beat"]
    assert whole.predict(song).scores == pytest.approx((1 - share) * nmf + share * beat, abs=1e-6)
    tempos = song.beats.tempo * np.array([0.5, 0.73, 0.77, 1, 1.1, 1.23, 1.27, 2])
    whole.catalogue = replace(whole.catalogue, tempos=tempos)
    free, whole.penalty = whole.predict(song).scores, 0.5
    assert free - whole.predict(song).scores == pytest.approx([0.5, 0.5, 0, 0, 0, 0, 0.5, 0.5])


@pytest.mark.slow
@pytest.mark.parametrize(
    "switch",
    [
        *({"rate": 44100}, {"cqt": "kernels"}, {"spectrogram": "magnitude"}, {"equal_levels": False}),
        *({"gains": "inferred"}, {"looped": False}, {"periods": 16}, {"smallest_mean": 1.0}),
    ],
    ids=str,
)
def test_each_switch_moves_the_scores_and_a_template_still_finds_itself(library, switch):
    library, template = library[3:6], library[4].input
    mix = Recording.from_samples(np.add(*load_stems(template)), RATE)
    song = Song(mix, counted(template.beat_times, template.beats_per_bar))
    usual, switched = (
        fitted(RhythmTemplate(components=8, iterations=10, **config), library).predict(song)
        for config in ({}, switch)
    )
    assert np.abs(switched.scores - usual.scores).max() > 1e-5
    assert best(switched) == template.name


@pytest.mark.slow
def test_a_template_without_drums_ranks_last_in_the_papers_library(library, songs):
    right = songs[0].reference.names[0]
    library = [
        replace(e, input=replace(e.input, drums=None)) if e.input.name == right else e for e in library
    ]
    kept, dropped = (
        fitted(RhythmTemplate(features="beat_spectrum", drumless=drumless), library).predict(songs[0].input)
        for drumless in (True, False)
    )
    assert dropped.names[dropped.order()[-1]] == right != kept.names[kept.order()[-1]]


@pytest.mark.slow
def test_the_map_keeps_distances_and_colours_genres(library):
    points = np.random.default_rng(0).normal(size=(9, 2))
    assert pdist(style_map.classical_scaling(points @ points.T)) == pytest.approx(pdist(points))
    style_map.draw(figure := Figure(layout="constrained"), fitted(RhythmTemplate(), library))
    assert [len(genre.get_xdata()) for genre in figure.axes[0].lines] == [4, 4]


def test_loops_correlate_as_brute_force_does():
    rng = np.random.default_rng(0)
    loop, reading = np.fft.irfft(rng.normal(size=(5, 3, 2)) @ [1, 1j], 12, axis=0), rng.normal(size=(31, 3))
    expected = [
        np.sum(reading * loop[(np.arange(31) - shift) % 12]) * (12 / 31) ** 0.5 for shift in range(12)
    ]
    assert Loops.of(np.arange(1), [loop]).correlate([reading]).ravel() == pytest.approx(expected)


@pytest.mark.parametrize("beats", [4, 12, 20])
def test_the_best_shift_is_that_of_the_whole_inverse_transform(beats):
    rng = np.random.default_rng(beats)
    loops = Loops.of(np.arange(70), list(rng.normal(size=(70, 24 * beats, 2))))
    readings = [rng.normal(size=(length, 2)) for length in (5, 100, 700)]
    correlations = loops.correlate(readings)
    assert loops.best_shifts(readings) == pytest.approx(correlations.max(axis=0), abs=1e-3)
    assert loops.best_on_beat(readings) == pytest.approx(correlations[::24].max(axis=0), abs=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize(("first", "stride"), [(0, 1), (0, 2), (0, 0.5), (1, 1), (0.5, 1), (0, 1.5)])
def test_style_matcher_survives_beat_errors(library, songs, first, stride):
    method = fitted(StyleMatcher(), library)
    for example in songs:
        times = example.input.beats.times
        wrong = counted(np.interp(np.arange(first, len(times) - 0.9, stride), np.arange(len(times)), times))
        assert best(method.predict(replace(example.input, beats=wrong))) == example.reference.names[0]


@pytest.mark.slow
def test_style_matcher_finds_the_style_without_the_songs_template_or_any_variations(library, songs):
    own = {example.reference.names[0] for example in songs[:2]}
    siblings = fitted(StyleMatcher(), [example for example in library if example.input.name not in own])
    assert all(best(siblings.predict(e.input))[:-1] == e.reference.names[0][:-1] for e in songs[:2])
    for count in (1, 8):
        alone = fitted(
            StyleMatcher(), [replace(e, input=replace(e.input, style="")) for e in library[:count]]
        )
        assert np.isfinite((ranking := alone.predict(songs[0].input)).scores).all()
    assert best(ranking) == songs[0].reference.names[0]


def test_a_model_file_with_coarser_grooves_gives_the_scores_that_it_gave():
    demo = DemoStyles(styles=4, queries=2, bars=4)
    model = Path(__file__).parents[1] / "release/models-1/style_matcher.model"
    ranking = api.predict("executor=inline", model=model, audio=demo.load(demo.items()[0]).input)
    assert ranking.scores == pytest.approx([0.5986, 0.5051, 0.5040, 0.4455], abs=2e-3)


def test_feel_tells_straight_from_swung_whatever_is_played_and_wherever_the_bar_starts():
    def groove(off_beat, seed):
        steps, rng = np.zeros((16, 24, 48)), np.random.default_rng(seed)
        steps[:, 0], steps[:, off_beat] = rng.uniform(0.5, 1, (2, 16, 1))
        return feel(np.roll(steps.reshape(-1, 48), 29 * seed, axis=0), 4)

    assert groove(12, 0) @ groove(12, 1) > 0.98 > 0.8 > groove(12, 0) @ groove(16, 0)


def test_what_differs_between_variations_is_turned_down():
    rng, styles = np.random.default_rng(0), np.repeat(np.arange(30), 3)
    vectors = np.hstack([rng.normal(size=(30, 6))[styles], rng.normal(0, 3, (90, 6))])
    query = np.concatenate([vectors[0, :6], vectors[40, 6:]])
    assert np.argmin(np.linalg.norm(vectors - query, axis=1)) == 40
    assert styles[Likeness.of(vectors, styles, 0.01, rescale=False)(query).argmax()] == 0
    grooves = np.dstack([rng.normal(size=(30, 24))[styles], rng.normal(size=(90, 24))])
    shared, differing = groove_whitening(list(grooves), styles).diagonal()
    assert shared > 1.5 * differing


def test_a_pattern_is_common_only_if_other_styles_have_it():
    grooves = np.eye(3)[[0, 0, 0, 1, 1, 2], None]
    assert commonness(list(grooves), np.array([0, 1, 2, 3, 3, 4])) == pytest.approx([0.2] * 3 + [0] * 3)


@pytest.mark.slow
def test_the_controls_hear_no_rhythm_and_forgive_the_tracker(library, songs):
    song, method = songs[0].input, fitted(InstrumentsAlone(), library)
    samples = song.recording.load(RATE)
    pieces = samples[: len(samples) // 8192 * 8192].reshape(-1, 8192)
    shuffled = Recording.from_samples(np.random.default_rng(0).permutation(pieces).ravel(), RATE)
    assert best(method.predict(Song(shuffled))) == best(method.predict(song))
    method = fitted(TempoAlone(), library)
    method.catalogue = replace(method.catalogue, tempos=np.array([60.0, 80, 100, 150, 170, 200, 260, 300]))
    assert method.predict(replace(song, beats=counted(np.arange(9) / 2))).order()[0] == 0


def test_beats_that_miss_the_song_are_blamed_and_not_the_audio(library, songs):
    with pytest.raises(InputError, match=r"beats given.*in seconds"):
        fitted(TempoOnly(), library).predict(replace(songs[0].input, beats=counted(np.arange(9) * 500)))


@pytest.mark.slow
@pytest.mark.parametrize("kind", [RhythmTemplate, StyleMatcher, MfccNeighbours, TempoOnly, InstrumentsAlone])
def test_level_does_not_matter_and_no_music_is_a_named_failure(library, songs, tmp_path, kind):
    method, song = fitted(kind(), library), songs[0].input

    def recording(name, samples):
        soundfile.write(tmp_path / name, samples, RATE, "FLOAT")
        return Recording(tmp_path / name)

    quiet = replace(song, recording=recording("quiet.wav", song.recording.load(RATE) * 1e-6))
    assert method.predict(quiet).scores == pytest.approx(method.predict(song).scores, abs=1e-3)
    with pytest.raises(InputError, match=r"silent|no pulse"):
        method.predict(Song(recording("silence.wav", np.zeros(RATE // 2))))
    click = Song(recording("click.wav", np.arange(7) / 10))
    if kind in (MfccNeighbours, InstrumentsAlone):
        assert np.isfinite(method.predict(click).scores).all()
    else:
        with pytest.raises(InputError, match="too short"):
            method.predict(click)


def test_a_template_shorter_than_its_four_bars_is_refused(library):
    with pytest.raises(InputError, match="Check its tempo"):
        StyleMatcher().prepare(replace(library[0].input, tempo=40.0))
