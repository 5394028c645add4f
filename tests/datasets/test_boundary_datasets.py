import itertools
import shutil
from collections import Counter

import numpy as np
import pytest
import soundfile

from bench.datasets.boundaries.demo import DemoBoundaries
from bench.datasets.boundaries.gtzan_concat import GtzanConcat
from bench.datasets.boundaries.joining import RATE, join
from bench.errors import InputError
from bench.journal import journalled

GENRES = ("blues", "classical", "country", "disco", "hiphop", "jazz", "metal", "pop", "reggae", "rock")


def write_clips(root, genres, count, seconds=14):
    rng = np.random.default_rng(0)
    for genre, number in itertools.product(genres, range(count)):
        path = root / "genres" / genre / f"{genre}.{number:05}{('.wav', '.au', '.flac')[number % 3]}"
        path.parent.mkdir(parents=True, exist_ok=True)
        soundfile.write(path, rng.uniform(-1, 1, seconds * 2000) * rng.uniform(0.02, 0.9), 2000)
    return root


@pytest.fixture(scope="module")
def gtzan(tmp_path_factory):
    return write_clips(tmp_path_factory.mktemp("gtzan"), GENRES, 4)


def decibels(samples):
    return 10 * np.log10(np.mean(samples**2))


def test_the_papers_protocol(gtzan):
    dataset = GtzanConcat(gtzan, "paper")
    items = dataset.items()
    assert sorted(Counter(item.tags["genres"] for item in items).values()) == [5] * 45
    assert len({frozenset(item.units) for item in items}) == 225
    example = dataset.load(items[0])
    assert example.reference.boundaries == pytest.approx((example.input.duration / 2,), abs=1e-3)


@pytest.mark.slow
def test_the_varied_protocol(gtzan):
    dataset = GtzanConcat(gtzan, size=24)
    references = [dataset.load(item).reference for item in dataset.items()]
    assert Counter(len(reference.boundaries) for reference in references) == dict.fromkeys(range(4), 6)
    assert len({reference.boundaries for reference in references}) == 19
    for reference in references:
        assert min(end - start for start, end in reference.spans(reference.duration)) >= 10
        assert all(before != after for before, after in itertools.pairwise(reference.genres))


@pytest.mark.parametrize("protocol", ["paper", "varied"])
def test_seeded_and_no_clip_is_on_both_sides_of_a_fold(gtzan, protocol):
    dataset = GtzanConcat(gtzan, protocol)
    assert (
        dataset.items()
        == GtzanConcat(gtzan, protocol).items()
        != GtzanConcat(gtzan, protocol, seed=1).items()
    )
    folds = dataset.split(5, 0)
    assert sorted(item.id for fold in folds for item in fold.test) == sorted(
        item.id for item in dataset.items()
    )
    for fold in folds:
        train, test = ({clip for item in side for clip in item.units} for side in (fold.train, fold.test))
        assert train and test and not train & test


@pytest.mark.parametrize("protocol", ["paper", "varied"])
@pytest.mark.parametrize("known_by", ["content", "list", "index"])
def test_duplicates_are_never_joined_or_parted(tmp_path, protocol, known_by):
    root, twins = write_clips(tmp_path, ("metal", "rock"), 3), {"metal.00000", "rock.00001"}
    if known_by == "content":
        soundfile.write(
            root / "genres/rock/rock.00001.au", *soundfile.read(root / "genres/metal/metal.00000.wav")
        )
    elif known_by == "list":
        (root / "exact_duplicates.tsv").write_text("metal.00000\trock.00001\t0123abc\n")
    else:
        (root / "sturm_index.txt").write_text(
            "".join(f"{name}.wav ::: A band ::: A song\n" for name in twins)
        )
    for seed in range(5):
        items = GtzanConcat(root, protocol, size=40, seed=seed).items()
        assert len({item.group for item in items if twins & set(item.units)}) == 1
        assert all({a.clip, b.clip} != twins for item in items for a, b in itertools.pairwise(item.source))


def test_an_artist_stays_in_one_fold_unless_the_genre_has_no_other(tmp_path):
    root = write_clips(tmp_path, ("blues", "pop"), 4)
    rows = [
        f"blues.{n:05}.wav ::: One ::: Song {n}\npop.{n:05}.wav ::: Band {n % 2} ::: Song {n}\n"
        for n in range(4)
    ]
    (root / "sturm_index.txt").write_text("## Index\n" + "".join(rows))
    for seed in range(5):
        with journalled() as journal:
            pools = {clip: item.group for item in GtzanConcat(root, seed=seed).items() for clip in item.units}
        assert pools["pop.00000"] == pools["pop.00002"] != pools["pop.00001"] == pools["pop.00003"]
        assert any("only artist of blues," in text for text in journal.notes)


@pytest.mark.slow
def test_damaged_clips_are_named_and_the_rest_run(bench, tmp_path):
    root = write_clips(tmp_path / "Música (2009), a=b", ("jazz", "rock"), 4)
    (root / "genres/jazz/jazz.00054.wav").write_bytes(b"junk" * 999)
    halved = root / "genres/rock/rock.00000.wav"
    halved.write_bytes(halved.read_bytes()[:28000])
    words = ("dataset=gtzan_concat", f"dataset.root={root}", "dataset.size=4", "--json")
    run = bench("run", "method=midpoint", *words, "executor=inline", "tracking=false")
    check = bench("data", "check", *words)
    assert (run.record["n_items"], run.record["n_failed"]) == (4, 0)
    for name in ("jazz.00054", "rock.00000"):
        assert name in run.err and name in " ".join(check.record["warnings"])


def test_tempos_come_from_the_annotations(tmp_path):
    root = write_clips(tmp_path, ("jazz", "rock"), 1)
    (root / "gtzan_jazz_00000.bpm").write_text("6.0e+01\n")
    dataset = GtzanConcat(root, "paper")
    assert dataset.load(dataset.items()[0]).reference.hit_windows() == [3.0]


def test_first_clip_holds_clips_out(gtzan):
    assert {clip[-1] for item in GtzanConcat(gtzan, first_clip=2).items() for clip in item.units} == {
        "2",
        "3",
    }


def test_too_little_data_is_explained(tmp_path):
    with pytest.raises(InputError, match="no GTZAN clips"):
        GtzanConcat(tmp_path).items()
    with pytest.raises(InputError, match="two genres"):
        GtzanConcat(write_clips(tmp_path, ("jazz",), 2)).items()


def test_a_join_has_neither_a_click_nor_a_step():
    times = np.arange(12 * RATE, dtype=np.float32) / RATE
    dying, quiet = np.cos(2 * np.pi * 110 * times) * (1 - times / 14), -0.01 * np.cos(2 * np.pi * 170 * times)
    samples, (boundary,) = join([dying, quiet], 0.5)
    at = round(boundary * RATE)
    assert boundary == pytest.approx(11.75, abs=1e-3)
    assert decibels(samples[at - 2 * RATE : at]) == pytest.approx(
        decibels(samples[at : at + 2 * RATE]), abs=0.5
    )
    bends = abs(np.diff(samples, 2))
    assert bends[at - RATE : at + RATE].max() < bends[at + RATE :].max()


@pytest.mark.slow
def test_real_joins_are_level(real_data):
    dataset = GtzanConcat(real_data("gtzan"), "paper")
    for item in dataset.items()[:45:9]:
        example = dataset.load(item)
        samples, at = example.input.load(RATE), round(example.reference.boundaries[0] * RATE)
        assert abs(decibels(samples[at - 2 * RATE : at]) - decibels(samples[at : at + 2 * RATE])) < 1


@pytest.mark.slow
def test_demo_pieces_match_their_references():
    demo = DemoBoundaries(size=3)
    examples = [demo.load(item) for item in demo.items()]
    assert [len(example.reference.boundaries) for example in examples] == [1, 0, 2]
    assert [e.input.duration for e in examples] == pytest.approx([e.reference.duration for e in examples])


def test_a_folder_of_the_users_own(bench, tmp_path):
    for name, labels in (("hit", "0 7 rock\n7 14 jazz\n"), ("miss", "2\n"), ("milliseconds", "7000\n")):
        shutil.copy(write_clips(tmp_path / "clips", ("pop",), 1) / "genres/pop/pop.00000.wav", f"{name}.wav")
        (tmp_path / f"{name}.lab").write_text(labels)
    words = (
        "method=midpoint",
        "dataset=folder",
        f"dataset.root={tmp_path}",
        "executor=inline",
        "tracking=false",
    )
    items = {item["id"]: item for item in bench("run", *words, "--json").record["items"]}
    assert [items[name]["metrics"]["boundary_f"] for name in ("hit", "miss")] == [1, 0]
    assert "must be in seconds" in items["milliseconds"]["error"]
