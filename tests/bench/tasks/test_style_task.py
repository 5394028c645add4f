import numpy as np
import pytest
from scipy.stats import rankdata

from bench.errors import InputError
from bench.tasks.styles import TASK
from bench.tasks.styles.types import Ranking, RightStyles


def ranking(scores):
    return Ranking(tuple(f"s{index}" for index in range(len(scores))), np.array(scores, float))


def score(prediction, *right):
    return TASK.evaluate(RightStyles(right), prediction).values


@pytest.mark.parametrize("seed", range(25))
def test_metrics_follow_scipys_ranks_in_any_order(seed):
    rng = np.random.default_rng(seed)
    prediction = ranking(rng.integers(0, rng.integers(1, 300), rng.integers(1, 200)))
    count = len(prediction.names)
    right, order = int(rng.integers(count)), rng.permutation(count)
    values, rank = score(prediction, f"s{right}"), rankdata(-prediction.scores)[right]
    assert values["rank_percentile"] == pytest.approx(100 * rank / count)
    assert (values["reciprocal_rank"], values["top_20"]) == (1 / rank, rank <= 20)
    assert set(values) == set(TASK.metrics)
    assert all(0 <= value <= (100 if "rank_percentile" in name else 1) for name, value in values.items())
    shuffled = Ranking(tuple(prediction.names[i] for i in order), prediction.scores[order])
    assert score(shuffled, f"s{right}") == values
    best = score(ranking(np.arange(count) == right), f"s{right}")
    assert all(value == 1 for name, value in best.items() if "rank_percentile" not in name)


@pytest.mark.parametrize("right", [("s3",), ("s1", "s5", "s7")])
def test_a_constant_score_earns_chance(right):
    values = score(ranking(np.zeros(100)), *right)
    assert values["rank_percentile"] == pytest.approx(values["rank_percentile_chance"])
    assert values["rank_percentile"] == pytest.approx(101 / (len(right) + 1)) and values["top_1"] == 0


@pytest.mark.parametrize(("count", "narrow", "wide"), [(1892, 20, 40), (564, 5, 11), (30, 1, 1)])
def test_shares_of_the_library_match_the_papers_ranks(count, narrow, wide):
    prediction = ranking(-np.arange(count))
    for metric, last in (("top_1_06_percent", narrow), ("top_2_11_percent", wide)):
        assert [score(prediction, f"s{rank - 1}")[metric] for rank in (last, last + 1)] == [1, 0]


def test_a_styles_name_stands_for_its_variations():
    names = ("SoulBeat Main A", "Soul.S584 Main A", "Soul.S584 Main B", "Soul 2")
    prediction = Ranking(names, np.array([4.0, 2, 3, 1]))
    for right, rank in (("soul", 2), ("Soul.S584", 2), ("Soul Main A", 3), ("Soul.S584 Main A", 3)):
        assert score(prediction, right)["reciprocal_rank"] == 1 / rank
    assert score(prediction, "Funk") == TASK.miss(None).values


@pytest.mark.parametrize("bad", [ranking([1, np.nan]), Ranking(("a", "a"), np.ones(2)), ["s0"]])
def test_a_malformed_ranking_is_refused(bad):
    with pytest.raises(InputError):
        score(bad, "s0")


@pytest.mark.parametrize("suffix", TASK.written_suffixes)
def test_rankings_survive_their_files(tmp_path, suffix):
    names = ("=SUM(A1)", 'Café, "slow"; 1', "#1 Hit", "8 Beat", "Total")
    TASK.write(Ranking(names, np.array([0.5, 1 / 3, 1e-9, -2, -1e-3])), path := tmp_path / f"r{suffix}")
    read = TASK.read_prediction(path)
    assert dict(zip(read.names, read.scores, strict=True)) == dict(
        zip(names, [0.5, 1 / 3, 1e-9, -2, -1e-3], strict=True)
    )
    assert "\n=" not in path.read_text("utf-8")
    assert TASK.read_reference(path) == RightStyles(("=SUM(A1)",))


@pytest.mark.parametrize(
    "estimate",
    [
        "style,score\nPop Ballad,0.1\nHard Rock,0.9\n8 Beat,0.5\nSwing,0\n",
        "Hard Rock;0,9\r\n8 Beat;0,5\r\nPop Ballad;0,1\r\nSwing;0\r\n",
        "Rank\tStyle\n3\tPop Ballad\n2\t8 Beat\n1\tHard Rock\n4\tSwing",
        "8 Beat 0.5\nHard Rock 0.9\nPop Ballad 0.1\nSwing 2 -1.5e-3\n",
        "Hard Rock\n8 Beat\nPop Ballad\nSwing\n",
    ],
)
@pytest.mark.parametrize("reference", ["8 Beat\n", "style\n8 Beat\n", "audio,style\nsong.mp3,8 Beat\n"])
def test_bench_score(bench, tmp_path, reference, estimate):
    (tmp_path / "right.txt").write_text(reference)
    (tmp_path / "ranked.csv").write_text(estimate)
    done = bench("score", "task=styles", "reference=right.txt", "estimate=ranked.csv", "--json")
    assert done.record["metrics"]["rank_percentile"] == 50


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("style,score\nA,1\nA,2", "line 3.*twice"),
        ("style,score\nA,1\nB,high", "line 3.*number"),
        ("", "no style"),
    ],
)
def test_a_broken_ranking_names_its_line(tmp_path, text, cause):
    (path := tmp_path / "r.csv").write_text(text)
    with pytest.raises(InputError, match=cause):
        TASK.read_prediction(path)
