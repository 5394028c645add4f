import itertools
from dataclasses import replace

import numpy as np
import pytest
from sklearn.linear_model import LogisticRegression

from bench.data import Example
from bench.datasets.boundaries.demo import DemoBoundaries
from bench.datasets.boundaries.joining import RATE
from bench.errors import InputError
from bench.media.audio import Recording
from bench.methods.boundaries.controls import BandEdges, LevelJumps
from bench.methods.boundaries.genre_space import fit_spaces
from bench.methods.boundaries.genre_tracker import GenreTracker, fit_nonnegative_logistic, label_sections
from bench.methods.boundaries.kernel_change_points import KernelChangePoints
from bench.methods.boundaries.segment_features import frame_features
from bench.tasks.boundaries.sections import GenreEvidence, Sections


@pytest.fixture(scope="module")
def examples():
    demo = DemoBoundaries(size=4)
    return [demo.load(item) for item in demo.items()]


@pytest.fixture(scope="module")
def tracker(examples):
    method = GenreTracker()
    method.fit(examples)
    return method


def two_halves(first, second, seconds, seed):
    """Noise that is shaped by one function, and from `seconds` by another."""
    noise, cut = np.random.default_rng(seed).normal(size=24 * RATE) / 20, seconds * RATE
    samples = np.concatenate([first(noise[:cut]), second(noise[cut:])])
    return Recording.from_samples(samples, RATE)


def plain(noise):
    return noise


def rumbling(noise):
    return noise + np.sin(2 * np.pi * 25 * np.arange(len(noise)) / RATE) / 100


def throbbing(noise):
    times = np.arange(len(noise)) / RATE
    return noise + np.sin(2 * np.pi * 200 * times) * np.exp(-20 * (times % 0.5)) / 2


def dull(noise):
    return np.convolve(noise, np.ones(6) / 6**0.5, "same")


@pytest.mark.slow
def test_it_learns_which_change_counts():
    """A change of rhythm is the boundary and a change of tone the decoy, and then the reverse."""
    rhythm, tone = ([two_halves(plain, other, 10 + n, n) for n in range(4)] for other in (throbbing, dull))
    for changing, decoys in ((rhythm, tone), (tone, rhythm)):
        method = GenreTracker()
        method.fit(
            [Example(piece, Sections((10 + n,), 24)) for n, piece in enumerate(changing[:3])]
            + [Example(piece, Sections((), 24)) for piece in decoys[:3]]
        )
        found = method.predict(changing[3])
        assert found.boundaries == pytest.approx([13], abs=1)
        assert method.predict(decoys[3]).boundaries == ()


@pytest.mark.slow
def test_level_and_leading_silence_do_not_matter(tracker, examples):
    samples = np.concatenate([np.zeros(10 * RATE), examples[2].input.load(RATE) / 8])
    found = tracker.predict(Recording.from_samples(samples, RATE))
    assert found.boundaries == pytest.approx(np.add(examples[2].reference.boundaries, 10), abs=2)
    assert found.genres == examples[2].reference.genres


@pytest.mark.slow
@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("samples", [np.zeros(30 * RATE), np.full(7, 0.5)], ids=["silence", "7 samples"])
def test_no_music_has_no_boundary_and_no_genre(tracker, samples):
    found = tracker.predict(Recording.from_samples(samples, RATE))
    assert (found.boundaries, found.genres) == ((), ())


@pytest.mark.slow
def test_training_without_genres_gives_no_names_and_without_boundaries_an_error(examples):
    method = GenreTracker()
    method.fit([Example(e.input, replace(e.reference, genres=())) for e in examples[1:3]])
    found = method.predict(examples[2].input)
    assert (len(found.boundaries), found.genres) == (2, ())
    with pytest.raises(InputError, match="with boundaries"):
        method.fit(examples[1:2])


@pytest.mark.slow
def test_a_training_piece_is_judged_without_its_music_from_other_pieces(examples):
    pieces, references = [frame_features(e.input) for e in examples], [e.reference for e in examples]
    space, held_out = fit_spaces(
        [pieces[0], *pieces], [replace(references[0], genres=("x", "y")), *references]
    )
    own = [space.genres.index(genre) for genre in "xy"]
    assert space.weights[:, own].any() and not held_out[1].weights[:, own].any()
    assert held_out[2].weights[:, own].any()


def test_names_are_the_likeliest_that_change_at_every_boundary():
    scores = np.random.default_rng(0).normal(size=(5, 3)) + np.array([2, 0, 0])
    evidence = GenreEvidence(("a", "b", "c"), np.arange(5) + 0.5, scores)
    paths = [p for p in itertools.product(range(3), repeat=5) if all(np.diff(p))]
    best = max(paths, key=lambda path: scores[range(5), path].sum())
    assert label_sections(evidence, list(itertools.pairwise(range(6)))) == tuple("abc"[i] for i in best)


def test_the_logistic_regression_is_scikit_learns_but_for_its_bounds():
    rng = np.random.default_rng(0)
    cues = rng.normal(size=(300, 3))
    cues = (cues - cues.mean(axis=0)) / cues.std(axis=0)
    labels = cues @ (2, 1, -2) + rng.logistic(size=300) > 1
    weights, bias = fit_nonnegative_logistic(3 * cues + 5, labels)
    peer = LogisticRegression(C=0.1, tol=1e-8).fit(cues[:, :2], labels)
    assert weights[2] == 0
    assert (3 * cues + 5) @ weights + bias == pytest.approx(peer.decision_function(cues[:, :2]), abs=1e-2)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("method", "heard"),
    [(BandEdges(), rumbling), (LevelJumps(), lambda noise: noise * 2), (KernelChangePoints(), dull)],
    ids=["band_edges", "level_jumps", "ruptures_kernel"],
)
def test_the_controls_and_the_peer_find_what_they_are_built_to_hear(method, heard):
    if isinstance(method, KernelChangePoints):
        pytest.importorskip("ruptures")
    method.fit(
        [
            Example(two_halves(plain, heard, 10, 0), Sections((10,), 24)),
            Example(two_halves(plain, plain, 10, 0), Sections((), 24)),
        ]
    )
    assert method.predict(two_halves(plain, heard, 13, 3)).boundaries == pytest.approx([13], abs=1)
    assert method.predict(two_halves(plain, plain, 13, 3)).boundaries == ()
