import itertools

import numpy as np
import pytest
from scipy.stats import norm

from bench.data import Example
from bench.datasets.parts.counterpoint import compose_ensemble
from bench.datasets.parts.stage import Room, record
from bench.errors import InputError
from bench.media.audio import Recording
from bench.methods.parts.beam_search import BeamSearch, Evidence, Rules
from bench.methods.parts.cues import direction_proximity, relation_consistency, timbre_similarity
from bench.methods.parts.direction import note_directions
from bench.methods.parts.four_cues import FourCues
from bench.methods.parts.joining import join_lines
from bench.methods.parts.pitch_models import (
    START,
    Trigram,
    find_key,
    fit_pitch_statistics,
    normalise,
    order_kept,
)
from bench.methods.parts.timbre import DIMENSIONS, timbre_vectors
from bench.tasks.parts.notes import PartInput, Parts

RATE = 22050
MAJOR_TUNE = [60, 64, 67, 72, 67, 65, 64, 62, 60, 67, 59, 60]
MINOR_TUNE = [60, 63, 67, 72, 68, 67, 65, 63, 62, 60, 67, 60]


def line(pitches, seconds=0.4):
    return np.array([(seconds * index, seconds * (index + 1), pitch) for index, pitch in enumerate(pitches)])


def play(notes, rolloff=1.0):
    samples, numbers = np.zeros(round((notes[:, 1].max() + 0.2) * RATE)), np.arange(1, 9)[:, None]
    for onset, offset, pitch in notes:
        span = np.arange(round(onset * RATE), round(offset * RATE))
        phases = 2 * np.pi * 440 * 2 ** ((pitch - 69) / 12) * numbers * span / RATE
        samples[span] += 0.1 * (np.sin(phases) / numbers**rolloff).sum(axis=0)
    return samples


def search(notes, directions=None, order_kept=None, closing=30.0, **rules):
    evidence = Evidence(notes, notes[:, 2].astype(int), None, directions, None, order_kept)
    return BeamSearch(evidence, Rules(5, 0.0625, closing, 0.08, 0.01, **rules)).run()


@pytest.mark.parametrize(
    ("part", "note", "expected"), [(0, 0, 1), (0, 10, 0.5), (90, 70, 0.5), (-45, -30, 0.5), (0, 60, 0.01)]
)
def test_direction_proximity_follows_the_paper_and_is_floored(part, note, expected):
    assert direction_proximity(np.array(part), np.array(note), 0.01) == pytest.approx(expected)


def test_direction_proximity_as_printed_goes_negative():
    assert direction_proximity(np.array(0), np.array(60), None) == pytest.approx(-2)


def test_relation_is_the_mean_over_the_other_sounding_parts():
    is_reversed, is_sounding = np.array([True, False, False, True]), np.array([True, True, True, False])
    assert relation_consistency(is_reversed, is_sounding, 0.88) == pytest.approx((0.12 + 0.88 + 0.88) / 3)


def test_timbre_similarity_is_a_normal_tail():
    assert timbre_similarity(np.array(198 * 1.5**2), 198, np.inf) == pytest.approx(2 * norm.sf(1.5))


def test_order_kept_is_the_share_of_time_in_the_usual_order():
    upper, lower = line([72, 72, 72, 55, 72], 1), line([60, 60, 60, 60], 1)
    assert order_kept(Parts.from_parts([("lower", lower), ("upper", upper)])) == 0.75
    assert order_kept(Parts.from_parts([("alone", upper)])) is None


@pytest.mark.slow
def test_keys_agree_with_partitura():
    from partitura.musicanalysis import estimate_key

    for seed in range(6):
        notes = np.vstack([staff.notes for staff in compose_ensemble(seed, 20)])
        fields = [("onset_sec", "f4"), ("duration_sec", "f4"), ("pitch", "i4")]
        name = estimate_key(np.array([(row[0], row[1] - row[0], row[2]) for row in notes], fields))
        tonic = "C D EF G A B".index(name[0]) + name.count("#") - name.count("b")
        assert find_key(notes) == (tonic % 12, name.endswith("m"))


def test_trigrams_are_distributions_that_follow_the_key_and_the_mode():
    tunes = [line(np.add(MAJOR_TUNE, 2)), line(np.add(MINOR_TUNE, -3))]
    statistics = fit_pitch_statistics([Parts.from_parts([("tune", notes)]) for notes in tunes])
    major, minor = Trigram(statistics, False), Trigram(statistics, True)
    first, second, third = normalise(np.array([65, 69, 72]), tonic=5)
    assert major.probability(first, second, third) > 0.5 > 5 * minor.probability(first, second, third)
    for context in [(first, second), (0, second), (3, 139), (START, START)]:
        following = major.probability(*context, np.arange(START))
        assert following.sum() == pytest.approx(1)
        assert following.min() > 0
    counted = Trigram(statistics, False, smoothed=False)
    assert counted.probability(first, second, np.array([third, third + 1])).tolist() == [1, 0]
    assert counted.probability(0, second, third) == 0


@pytest.mark.parametrize("angle", [-60, -20, 35])
def test_direction_of_notes_whose_every_partial_wraps_or_that_share_partials(angle):
    high, low = line([84, 86, 60]), line([50, 53, 67])
    recording = Recording.from_samples(record([play(high), play(low)], [angle, 5], RATE, Room()), RATE)
    parts = Parts.from_parts([("high", high), ("low", low)])
    directions = note_directions(recording, parts.notes, 0.2)
    assert directions == pytest.approx(np.where(parts.labels, 5, angle), abs=5)  # Half of Td.


def test_timbre_vectors_tell_two_sounds_apart_in_a_mixture():
    bright, dull = line([60, 71, 62, 73, 64, 70]), line([73, 60, 75, 62, 70, 64])
    recording = Recording.from_samples(play(bright, 0.5) + play(dull, 2.5), RATE)
    parts = Parts.from_parts([("bright", bright), ("dull", dull)])
    vectors = timbre_vectors(recording, parts.notes)
    assert vectors.shape == (12, DIMENSIONS) == (12, 198)
    assert np.median(vectors.var(axis=0)) == pytest.approx(1, abs=1e-3)
    first_partial_share = vectors[:, 0]
    assert first_partial_share[parts.labels == 1].min() > first_partial_share[parts.labels == 0].max()


@pytest.mark.parametrize("seed", range(5))
def test_a_step_finds_the_best_of_all_assignments(seed):
    notes = PartInput(np.vstack([line([pitch, pitch]) for pitch in (72, 67, 64, 60)]), None).notes
    seats, measured = np.array([-30.0, -10, 10, 30]), np.random.default_rng(seed).uniform(-35, 35, 4)
    labels = search(notes, np.concatenate([seats, measured]))

    def score(parts):
        return direction_proximity(seats[list(parts)], measured, 0.01).sum()

    assert score(labels[4:]) == pytest.approx(max(map(score, itertools.permutations(range(4)))))


def test_relation_keeps_the_order_and_direction_follows_a_crossing():
    parts = Parts.from_parts([("rising", line([60, 63, 66, 69])), ("falling", line([70, 67, 64, 61]))])
    assert search(parts.notes, order_kept=0.88).tolist() == [0, 1] * 4
    assert search(parts.notes, 40.0 * parts.labels, 0.88).tolist() == (1 - parts.labels).tolist()


def test_a_chord_from_one_direction_is_one_part_and_a_long_rest_closes_it():
    notes = np.array([[0, 1, 72], [0, 1, 60], [0, 1, 55], [5, 6, 60]], float)
    directions = np.array([20.0, 0, 2, 0])
    assert join_lines(search(notes, directions), notes, directions, 0.7).tolist() == [0, 1, 1, 1]
    assert join_lines(search(notes, directions, closing=3), notes, directions, 0.7).tolist() == [0, 1, 1, 3]


def test_a_cluster_of_thirty_notes_is_searched_within_bounds():
    notes = PartInput(np.vstack([line([pitch] * 3) for pitch in range(50, 80)]), None).notes
    assert set(np.bincount(search(notes, order_kept=0.88))) == {3}
    with pytest.raises(InputError, match=r"30 notes at 0\.4 s have too many"):
        search(notes, order_kept=0.88, assignments=None)


def test_a_grid_can_split_a_chord():
    notes = np.array([[0.06, 1, 60], [0.07, 1, 72]])

    def steps(kind):
        evidence = Evidence(notes, notes[:, 2].astype(int), None, None, None, None)
        return [
            s.tolist() for s in BeamSearch(evidence, Rules(5, 0.0625, 30, 0.08, 0.01, steps=kind))._steps()
        ]

    assert (steps("onsets"), steps("grid")) == ([[1, 0]], [[0], [1]])


@pytest.mark.parametrize(("mean_over", "expected"), [("notes", 0.5), ("parts", 0.5 / 3)])
def test_a_step_scores_the_mean_over_its_notes_or_over_the_open_parts(mean_over, expected):
    notes = np.array([[0, 1, 60], [0, 1, 64], [0, 1, 67], [1, 2, 60]], float)
    evidence = Evidence(notes, notes[:, 2].astype(int), None, np.array([0.0, 50, 80, 10]), None, None)
    beam = BeamSearch(evidence, Rules(5, 0.0625, 30, 0.08, 0.01, mean_over=mean_over))
    beam.run()
    assert beam.scores[0] == pytest.approx(expected)


def test_assignments_are_pruned_before_relation_unless_all_are_tried():
    notes = PartInput(np.vstack([line([72, 72]), line([60, 60])]), None).notes
    directions = np.array([0.0, 2, 2, 0])  # Direction is slightly for a crossing, and relation far against.
    assert search(notes, directions, 0.88, assignments=1).tolist() == [0, 1, 1, 0]
    assert search(notes, directions, 0.88, assignments=None).tolist() == [0, 1, 0, 1]


def test_relation_to_all_open_parts_counts_one_that_rests():
    notes = np.array([[0, 1, 60], [0, 1, 72], [2, 3, 55]], float)
    directions = np.array([0.0, 2, 2])
    assert search(notes, directions, 0.88).tolist() == [0, 1, 1]
    assert search(notes, directions, 0.88, relation_to="open").tolist() == [0, 1, 0]


@pytest.mark.parametrize(
    "switch", [{"order_kept": 0.88}, {"smoothing": False}, {"timbre_widening": False}], ids=str
)
def test_each_switch_reaches_the_search(switch, monkeypatch):
    lines = line(MAJOR_TUNE[:4]), line(MINOR_TUNE[4:8])
    parts = Parts.from_parts(list(zip("ab", lines, strict=True)))
    piece = PartInput(parts.notes, Recording.from_samples(play(lines[0], 0.5) + play(lines[1], 2.5), RATE))
    scores, run = [], BeamSearch.run
    monkeypatch.setattr(BeamSearch, "run", lambda beam: (run(beam), scores.append(beam.scores[0]))[0])
    for method in (FourCues(), FourCues(**switch)):
        method.fit([Example(piece, parts)])
        method.predict(piece)
    assert scores[0] != pytest.approx(scores[1])
