import itertools

import mir_eval
import numpy as np
import pytest

from bench.annotations.beats import Beats
from bench.annotations.chords import Chords
from bench.methods.chords.net import augmentation, decoding, network, profiles, timing, tuning
from bench.methods.chords.net.qualities import NO_CHORD, QUALITIES, TONES, chord_label, frame_targets
from bench.methods.chords.net.repetition import share_between_repeats
from bench.methods.chords.net.spectrum import PITCHES
from bench.tasks.chords.vocabulary import UNKNOWN


def targets_of(label):
    return frame_targets(Chords.from_rows([(0.0, 1.0, label)]), np.array([0.5]))[0].tolist()


def probabilities(*spans):
    """From (frames, {label: probability}) spans."""
    rows = []
    for frames, shares in spans:
        row = np.full(NO_CHORD + 1, 1e-5)
        row[[targets_of(label)[0] for label in shares]] = list(shares.values())
        rows += [row] * frames
    return np.array(rows)


@pytest.mark.parametrize("quality", range(len(QUALITIES)))
def test_labels_mean_to_mir_eval_what_they_mean_to_us(quality):
    for bass in TONES[quality]:
        label = chord_label(quality, 3, bass)
        root, semitones, found_bass = mir_eval.chord.encode(label)
        assert (root, tuple(np.flatnonzero(semitones)), found_bass) == (3, TONES[quality], bass)
        assert targets_of(label) == [12 * quality + 3, (3 + bass) % 12]


@pytest.mark.parametrize(
    ("label", "taught"), [("C:9", "C:7"), ("C:min(*5)", "C:min"), ("C:sus4(b7)", "C:sus4"), ("C:5", "X")]
)
def test_other_chords_teach_the_fullest_quality_within_them(label, taught):
    assert targets_of(label)[0] == targets_of(taught)[0]


@pytest.mark.parametrize("is_recurrent", [True, False])
def test_gradients_match_finite_differences(is_recurrent):
    rng = np.random.default_rng(0)
    start = network.Network.initial(3, rng).weights
    net = network.Network({name: w + rng.normal(0, 0.02, w.shape) for name, w in start.items()}, is_recurrent)
    inputs = rng.random((4, 3, 12))
    targets = np.array([[5, 5, 0], [NO_CHORD, UNKNOWN, 1], [UNKNOWN, 2, UNKNOWN], [40, 7, UNKNOWN]])

    def loss():
        chord, bass, change = net.posteriors(inputs)
        likely = np.log([*chord[[0, 1, 3], [5, NO_CHORD, 40]], 1 - change[0], change[1]]).sum()
        return -(likely + 0.3 * np.log(bass[[0, 2, 3], [5, 2, 7]]).sum()) / 4

    gradients = net.gradients(np.stack([inputs] * 2, axis=1), np.stack([targets] * 2, axis=1))
    for name, weight in net.weights.items():
        direction, before = rng.normal(size=weight.shape), loss()
        weight += 1e-8 * direction
        assert (loss() - before) / 1e-8 == pytest.approx(
            (gradients[name] * direction).sum(), rel=1e-3, abs=1e-5
        )


def test_transposed_input_gives_transposed_chords():
    rng = np.random.default_rng(0)
    net, inputs = network.Network.initial(4, rng), rng.random((3, 4, 12), np.float32)
    plain, moved = (np.hstack(net.posteriors(x)[:2]) for x in (inputs, np.roll(inputs, 5, axis=2)))
    plain, moved = (np.delete(x, NO_CHORD, axis=1).reshape(3, -1, 12) for x in (plain, moved))
    np.testing.assert_allclose(moved, np.roll(plain, 5, axis=2), rtol=1e-4)


def test_a_steady_tuning_is_held_through_noise_and_a_sharp_note():
    rng = np.random.default_rng(0)
    cents = np.full(3000, 47.0)
    cents[1000:1030] += 35
    phasors = np.exp(2j * np.pi * cents / 100) + rng.normal(size=3000) + 1j * rng.normal(size=3000)
    opening, followed = tuning.follow_tuning(phasors)
    assert opening == pytest.approx(47, abs=1.5)
    np.testing.assert_allclose(followed, 47, atol=5)


@pytest.mark.parametrize("seed", range(5))
def test_best_path_matches_brute_force(seed):
    rng = np.random.default_rng(seed)
    scores, costs = rng.normal(size=(6, 3)), rng.uniform(0, 1.5, 6)
    paths = np.array(list(itertools.product(range(3), repeat=6)))
    totals = scores[np.arange(6), paths].sum(axis=1) - (np.diff(paths) != 0) @ costs[1:]
    assert decoding.best_path(scores, costs).tolist() == paths[totals.argmax()].tolist()


def test_the_triad_is_decided_before_its_seventh_and_its_bass():
    chords = probabilities((20, {"C": 0.2, "C:7": 0.3, "C:maj7": 0.1, "A:min": 0.4}), (20, {"N": 1}))
    bass, costs = np.tile(np.eye(12)[4] * 0.3 + np.eye(12)[9] * 0.7, (40, 1)), np.full(40, 4.0)
    assert decoding.large_labels(chords, bass, costs) == ["C:7/3"] * 20 + ["N"] * 20
    assert decoding.large_labels(chords, None, costs) == ["C:7"] * 20 + ["N"] * 20
    assert decoding.major_minor_labels(chords, costs) == ["C:maj"] * 20 + ["N"] * 20


def test_a_doubtful_change_goes_to_the_downbeat():
    clear = [(20, {label: 1}) for label in ("C", "F") * 4]
    chords = probabilities(*clear, (15, {"C": 1}), (10, {"C": 0.48, "G": 0.52}), (15, {"G": 1}))
    beats = Beats(np.arange(1, 40) * 0.5 - 0.04, np.arange(1, 40) % 4 + 1)
    changes = np.full(len(chords), 0.2)
    times, costs = timing.change_points(chords, changes, beats, lag=0.02)
    assert times[decoding.major_minor_labels(chords, costs).index("G:maj")] == pytest.approx(17.98)
    times, costs = timing.change_points(chords, changes, Beats(np.empty(0), np.empty(0, int)), lag=0.0)
    assert times[decoding.major_minor_labels(chords, costs).index("G:maj")] == pytest.approx(17.45)


def test_the_lag_of_labels_behind_beats():
    chords = Chords.from_rows([(0, 1.03, "C"), (1.03, 2.25, "F"), (2.25, 3.03, "G"), (3.03, 4, "C")])
    assert timing.label_lag([(Beats(np.arange(8) * 0.5, np.zeros(8, int)), chords)]) == pytest.approx(0.03)


@pytest.mark.parametrize(("returns", "expected"), [(True, 0), (False, 1)])
def test_only_true_repeats_outvote_a_frame(returns, expected):
    rng = np.random.default_rng(0)
    chroma = np.tile(rng.random((300, 24)), (5, 1)) if returns else rng.random((1500, 24))
    posteriors = np.tile([1.0, 0.0], (1500, 1))
    posteriors[1100] = 0, 1
    shared = share_between_repeats(posteriors, chroma)
    assert shared[1100].argmax() == expected
    np.testing.assert_allclose(shared.sum(axis=1), 1, rtol=1e-5)


def test_context_is_the_chroma_on_either_side_and_the_key():
    values = np.random.default_rng(0).random((500, 10, 12), np.float32)
    inputs, key = profiles.in_context(values), values[50:451, :2].mean(axis=0)
    np.testing.assert_array_equal(
        inputs[250, :14], np.vstack([values[250], values[249, :2], values[251, :2]])
    )
    np.testing.assert_allclose(inputs[250, 14:], 2 * (key - key.mean(axis=1, keepdims=True)), atol=1e-5)


def test_synthetic_and_transposed_chords_sound_as_labelled():
    rng, inside, outside = np.random.default_rng(0), [], []
    for _ in range(20):
        magnitudes, targets = augmentation.transpose(*augmentation.synthetic_chords(rng), rng)
        for frame, chord in zip(magnitudes, targets[:, 0], strict=True):
            if chord != NO_CHORD:
                is_tone = np.isin((PITCHES - chord) % 12, TONES[chord // 12])
                inside.append(frame[is_tone].mean() / frame.mean())
                outside.append(frame[~is_tone].mean() / frame.mean())
    assert np.mean(inside) > 3 * np.mean(outside)
