"""The drum task's metrics and files."""

import itertools
from collections import Counter

import mir_eval
import numpy as np
import pytest

from bench.annotations.beats import Beats
from bench.errors import InputError
from bench.tasks.drums import TASK
from bench.tasks.drums.bars import bars_of, lag_behind, nearest_steps
from bench.tasks.drums.patterns.files import read_bars
from bench.tasks.drums.types import Onsets, PatternMapping, PatternPair, Patterns


def song(labels, fills, timed=False):
    labels = np.array(labels)
    intervals = 2.0 * (np.arange(len(labels))[:, None] + [0, 1]) if timed else None
    return Patterns(labels, np.isin(np.arange(labels.max() + 1), list(fills)), intervals)


def random_song(rng, count, timed=False):
    labels = rng.permutation(np.r_[np.arange(count), rng.integers(count, size=rng.integers(2, 40))])
    return song(labels, rng.choice(count, rng.integers(1, count), replace=False), timed)


def renumber(patterns, new):
    return Patterns(new[patterns.labels], patterns.fills[np.argsort(new)], patterns.intervals)


def scores(base, source, targets, bijection=None):
    mapping = PatternMapping(base, source, np.array(targets))
    return TASK.evaluate(PatternPair(base, source, bijection), mapping).values


@pytest.mark.parametrize(
    ("fills", "targets", "expected"),
    [({0, 3, 5}, (1, 2, 4, 0, 3, 5), 0.75), ({2, 3, 4, 5}, (0, 1, 5, 3, 2, 4), 1)],
)
def test_the_papers_worked_examples(fills, targets, expected):
    assert scores(song(range(6), {2, 3, 4, 5}), song(range(6), fills), targets)["fill_match"] == expected


def test_transition_consistency_by_hand():
    # Ranks: 00 (3), 01 (2), 10 (1), 12 (1) against 11, 10, 02 and none. M = (1, 0, 2) scores 1, 1, 1/2 and 0.
    base, source = song([0, 0, 0, 1, 0, 0, 1, 2], {2}), song([1, 1, 1, 0, 2], {2})
    assert scores(base, source, (1, 0, 2))["transition_consistency"] == pytest.approx((3 + 2 + 0.5) / 7)


@pytest.mark.parametrize("seed", range(5))
def test_transition_consistency_follows_equations_9_to_11(seed):
    rng = np.random.default_rng(seed)
    base, source, targets = random_song(rng, 5), random_song(rng, 5), rng.permutation(5)
    ours, theirs = (Counter(itertools.pairwise(s.labels)).most_common(10) for s in (base, source))
    total = sum(
        count * (int(targets[b[0]] == s[0]) + int(targets[b[1]] == s[1])) / 2
        for (b, count), (s, _) in zip(ours, theirs, strict=False)
    )
    expected = total / sum(count for _, count in ours)
    assert scores(base, source, targets)["transition_consistency"] == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("counts", [(4, 4), (3, 2)])
def test_chance_is_the_mean_over_all_mappings(seed, counts):
    rng = np.random.default_rng(seed)
    base, source = (random_song(rng, count) for count in counts)
    mappings = itertools.permutations(range(4)) if counts[0] == 4 else itertools.product(range(2), repeat=3)
    every = [scores(base, source, targets) for targets in mappings]
    for name in ("fill_match", "groove_match", "role_match", "transition_consistency"):
        assert np.mean([values[name] for values in every]) == pytest.approx(every[0][f"{name}_chance"])


@pytest.mark.parametrize("seed", range(20))
def test_scores_lie_in_range_and_ignore_numbering(seed):
    rng = np.random.default_rng(seed)
    references = [random_song(rng, count, timed=True) for count in rng.integers(2, 7, 2)]
    found = [random_song(rng, count, timed=True) for count in rng.integers(2, 7, 2)]
    targets = rng.integers(found[1].count, size=found[0].count)
    plain = TASK.evaluate(PatternPair(*references), PatternMapping(*found, targets)).values
    assert all((-1 if name == "cluster_ari" else 0) <= value <= 1 for name, value in plain.items())
    ours, theirs = (rng.permutation(s.count) for s in found)
    mapping = PatternMapping(
        renumber(found[0], ours), renumber(found[1], theirs), theirs[targets][np.argsort(ours)]
    )
    reference = PatternPair(*(renumber(s, rng.permutation(s.count)) for s in references))
    assert TASK.evaluate(reference, mapping).values == pytest.approx(plain)


@pytest.mark.parametrize("seed", range(5))
def test_a_song_mapped_to_itself_scores_one(seed):
    same = random_song(np.random.default_rng(seed), 6, timed=True)
    values = {name: v for name, v in scores(same, same, range(6)).items() if not name.endswith("_chance")}
    assert len(values) == 9
    assert values == pytest.approx(dict.fromkeys(values, 1))


def test_a_fill_lost_in_its_groove_lowers_the_clustering_scores():
    reference, found = song([0, 0, 0, 2, 1, 1, 1, 2], {2}, True), song([1, 1, 1, 1, 2, 2, 2, 0], {0}, True)
    values = TASK.evaluate(
        PatternPair(reference, reference), PatternMapping(found, found, np.arange(3))
    ).values
    assert values["cluster_accuracy"] == 7 / 8
    assert values["fill_detection"] == values["fill_flag_f"] == pytest.approx(2 / 3)


def test_sending_everything_to_a_fill_is_refused_or_not_ranked_by_fill_match():
    pair = [song([0, 0, 1, 2], {2})] * 2
    with pytest.raises(InputError, match="not a bijection"):
        scores(*pair, (2, 2, 2), bijection=True)
    values = scores(*pair, (2, 2, 2))
    assert (values["fill_match"], values["groove_match"], values["role_match"]) == (1, 0, 0.5)
    assert TASK.headline_of(values) == "role_match"
    assert TASK.headline_of(scores(*pair, (0, 1, 2))) == "fill_match"


def test_a_base_without_fills_has_no_fill_match_even_when_it_fails():
    base, source = song([0, 1, 0], ()), song([0, 1], {1})
    assert "fill_match" not in scores(base, source, (0, 1))
    assert "fill_match" not in TASK.miss(PatternPair(base, source)).values
    assert TASK.miss(PatternPair(source, base)).values["fill_match"] == 0


@pytest.mark.parametrize("seed", range(5))
def test_onset_scores_agree_with_mir_eval(seed):
    rng = np.random.default_rng(seed)
    played, heard = (Onsets(np.sort(rng.uniform(0, 5, n)), rng.integers(3, size=n)) for n in (60, 45))
    result = TASK.evaluate(played, heard)
    drums = ("kick", "snare", "hihat")
    each = [mir_eval.onset.f_measure(played.of(drum), heard.of(drum))[0] for drum in drums]
    assert [result.values[f"{drum}_f"] for drum in drums] == pytest.approx(each)
    weights = [result.weights[f"{drum}_f"] for drum in drums]
    assert result.values["onset_f"] == pytest.approx(np.average(each, weights=weights))
    assert set(TASK.evaluate(played, played).values.values()) == {1}
    assert set(TASK.miss(played).values.values()) == {0}


def test_a_short_bar_lacks_its_last_steps_and_a_long_one_drops_them():
    positions = [1, 2, 3, 4] * 6 + [1, 2] + [1, 2, 3, 4, 5] + [1]
    bars = bars_of(Beats(np.arange(len(positions), dtype=float), np.array(positions)))
    assert np.isnan(bars.grid).sum(axis=1).tolist() == [0] * 6 + [8, 0]
    assert nearest_steps(bars, np.array([-1, -0.1, 3.9, 25.9, 30.5])).tolist() == [-1, 0, 16, 112, -1]


def test_a_changing_metre_is_refused():
    positions = [1, 2, 3, 4, 1, 2, 3] * 4 + [1]
    with pytest.raises(InputError, match="no steady metre"):
        bars_of(Beats(np.arange(len(positions), dtype=float), np.array(positions)))


def test_the_lag_is_found_among_off_beat_strokes():
    beats = np.arange(20) / 2
    assert lag_behind(beats, np.arange(80) / 8 - 0.045) == pytest.approx(-0.045)


REFERENCE = "song,pattern,fill\n" + "base,A,0\n" * 3 + "base,roll,1\nsource,x,1\n" + "source,y,0\n" * 3


def test_score_takes_a_mapping_by_name_and_reads_back_what_it_wrote(bench, tmp_path, home):
    (tmp_path / "ref.csv").write_text(REFERENCE)
    (tmp_path / "est.csv").write_text("pattern,maps_to\nroll,x\nA,y\n")
    first = bench("score", "task=drums", "reference=ref.csv", "estimate=est.csv", "--json").record
    assert (first["metrics"]["fill_match"], first["metrics"]["fill_match_chance"]) == (1, 0.5)
    (written,) = home.glob("results/*/predictions/*.csv")
    again = bench("score", "task=drums", "reference=ref.csv", f"estimate={written}", "--json").record
    assert again["metrics"] == first["metrics"]


@pytest.mark.parametrize("suffix", TASK.written_suffixes)
def test_a_written_mapping_scores_the_same(tmp_path, suffix):
    rng = np.random.default_rng(0)
    reference = PatternPair(random_song(rng, 4, True), random_song(rng, 4, True))
    mapping = PatternMapping(random_song(rng, 4, True), random_song(rng, 4, True), rng.permutation(4))
    TASK.write(mapping, path := tmp_path / f"m{suffix}")
    assert TASK.evaluate(reference, TASK.read_prediction(path)).values == pytest.approx(
        TASK.evaluate(reference, mapping).values
    )


@pytest.mark.parametrize(
    ("estimate", "cause"),
    [
        ("pattern,maps_to\nA,y\n", "differs in: roll"),
        ("pattern,maps_to\nA,y\nroll,z\n", "source lacks: z"),
        ("pattern,maps_to\nA,y\nA,x\nroll,x\n", "line 3"),
        ("song,pattern,maps_to\nbase,0,1\nsource,1,\n", "1 bars where the reference has 4"),
        ("0.5 kick\n", "calls for a mapping"),
        (REFERENCE, "no column 'maps_to'"),
    ],
)
def test_a_bad_estimate_is_named(bench, tmp_path, estimate, cause):
    (tmp_path / "ref.csv").write_text(REFERENCE)
    (tmp_path / "est.csv").write_text(estimate)
    output = bench("score", "task=drums", "reference=ref.csv", "estimate=est.csv")
    assert (output.status, cause in output.err) == (2, True), output.err


@pytest.mark.parametrize(
    "content",
    [
        b"A,0\nA,0\nB,1\n",
        "Fill;Pattern\r\nno;A\r\n\r\nFALSE;A\r\nyes;B\r\n".encode("utf-16"),
        "\ufeffstart,end,pattern,fill\n4,6,B,1\n0,2.000001,A,\n2,4,A,0\n".encode(),
    ],
)
def test_bars_are_read_however_they_were_saved(tmp_path, content):
    (tmp_path / "a.csv").write_bytes(content)
    bars = read_bars(tmp_path / "a.csv")
    assert (bars.labels.tolist(), bars.fills.tolist(), bars.names) == ([0, 0, 1], [False, True], ("A", "B"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("pattern,fill\nA,0\nA,1\n", "line 3.*some bars"),
        ("pattern,fill\nA,maybe\n", "line 2.*1 or 0"),
        ("start,end,pattern,fill\n0,3,A,0\n2,4,B,1\n", "line 3.*overlaps line 2"),
        ("start,end,pattern\n0,2,A\n", "no column 'fill'"),
        ("pattern,fill\n", "no bars"),
    ],
)
def test_bad_bars_are_named(tmp_path, content, cause):
    (tmp_path / "a.csv").write_text(content)
    with pytest.raises(InputError, match=cause):
        read_bars(tmp_path / "a.csv")


def test_onsets_are_read_in_mdbs_format_and_any_order(bench, tmp_path):
    (tmp_path / "ref.txt").write_text("1.000000 \t SD \n0.500000 \t KD \n0.500000 \t CY \n")
    (tmp_path / "est.csv").write_text("time,drum\n0.54,kick\n1.06,snare\n")
    metrics = bench("score", "task=drums", "reference=ref.txt", "estimate=est.csv", "--json").record[
        "metrics"
    ]
    assert metrics == {"onset_f": 0.5, "kick_f": 1, "snare_f": 0}
