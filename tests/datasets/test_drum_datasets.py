"""The labelling rule, the pairs, and every drum method through the harness."""

import shutil

import numpy as np
import pytest
import soundfile

from bench.config import registry
from bench.datasets.composer import band
from bench.datasets.composer.drums import Hit
from bench.datasets.drums.demo import DemoDrums
from bench.datasets.drums.mdb import MdbDrums
from bench.datasets.drums.rule import Rule, derive_patterns, find_fills, group_bars, label_bars
from bench.datasets.drums.rwc_popular import RwcPopular
from bench.errors import InputError
from bench.tasks.drums.patterns.files import write_bars
from bench.tasks.drums.sequences import by_appearance

QUIET = ("executor=inline", "tracking=false", "--json")
METHODS = [entry.name for entry in registry.entries("method") if entry.task == "drums"]


def groove(kicks, cymbal, extra=()):
    hits = (
        [(s, 36) for s in kicks] + [(4, 38), (12, 38)] + [(s, cymbal) for s in range(0, 16, 2)] + list(extra)
    )
    return tuple(Hit(step, key, 100) for step, key in hits)


VERSE, CHORUS = groove((0, 8), 42), groove((0, 6, 10), 51)
FILL = groove((0, 8), 42, [(13, 47), (14, 45), (15, 41)])


@pytest.mark.parametrize("offset", [0, -0.05, 0.014])
def test_the_rule_finds_grooves_and_fills_whatever_the_offset(offset):
    crashed, ghosted = (*VERSE, Hit(0, 49, 110)), (*VERSE, Hit(7, 38, 30), Hit(9, 38, 30))
    bars = [(), *([crashed, VERSE, ghosted, VERSE] + [CHORUS] * 7 + [FILL]) * 2, ()]
    played = band.steady_beats(170, len(bars), start=1 + offset)
    found = derive_patterns(
        [band.drum(0, band.bars_of(played), bars)], band.steady_beats(170, len(bars), 1), Rule()
    )
    assert by_appearance(found.labels).tolist() == ([0] * 4 + [1] * 7 + [2]) * 2
    assert np.flatnonzero(found.fills[found.labels]).tolist() == [11, 23]
    assert found.intervals[0, 0] == pytest.approx(1 + 240 / 170)


@pytest.mark.parametrize("seed", range(5))
def test_fills_are_found_and_grouped_blind_to_the_order_of_bars(seed):
    rng = np.random.default_rng(seed)
    strokes = (rng.random((8, 5, 16)) < 0.15)[rng.geometric(0.35, 80) % 8] ^ (rng.random((80, 5, 16)) < 0.01)
    order = rng.permutation(80)
    (labels, fills), (shuffled, same_fills) = (
        group_bars(bars, find_fills(bars, Rule()), Rule()) for bars in (strokes, strokes[order])
    )
    assert fills.any() and not fills.all()
    assert (shuffled.tolist(), same_fills.tolist()) == (labels[order].tolist(), fills.tolist())


def rule_bars(text):
    """`.` is a groove, `r` another, and `T` and `S` add a run on the toms or on the snare."""
    strokes = np.zeros((len(text), 5, 16), bool)
    marks = np.array(list(text))
    strokes[:, 1, 4::8], strokes[marks != "r", 3], strokes[marks == "r", 4] = True, True, True
    strokes[marks == "T", 2, 6:], strokes[marks == "S", 1, 9:] = True, True
    return strokes


@pytest.mark.parametrize(("fewest_bars", "counts"), [(1, (2, 2)), (2, (1, 1))])
def test_a_rare_groove_and_a_rare_fill_meet_the_same_limit(fewest_bars, counts):
    _, fills = label_bars(rule_bars("." * 15 + "Tr" + "." * 14 + "T.......S"), Rule(fewest_bars=fewest_bars))
    assert ((~fills).sum(), fills.sum()) == counts


@pytest.mark.parametrize(("run", "is_fill"), [(3, True), (4, False)])
def test_what_runs_on_for_four_bars_is_no_fill(run, is_fill):
    labels, fills = label_bars(rule_bars("T" * run + "." * 50 + "S"), Rule())
    assert (fills[labels[0]], fills[labels[-1]], len(set(labels))) == (is_fill, True, 3)


def test_raw_tracks_are_summed_whatever_their_lengths_and_formats(tmp_path):
    raw = tmp_path / "audio/multi-tracks/Band_Song/Band_Song_RAW"
    for folder in (raw, tmp_path / "annotations/class"):
        folder.mkdir(parents=True)
    (tmp_path / "annotations/class/Band_Song_class.txt").write_text("0.1 \t KD \n")
    for name, length, level in (("1.wav", 800, 0.25), ("1.flac", 800, 0.25), ("2.flac", 400, 0.125)):
        soundfile.write(raw / name, np.full(length, level), 8000)
    dataset = MdbDrums(tmp_path, "raw_sum")
    (item,) = dataset.items()
    assert dataset.load(item).input.load(8000) == pytest.approx([0.375] * 400 + [0.25] * 400, abs=1e-4)
    with pytest.raises(InputError, match="full_mix"):
        MdbDrums(tmp_path, "full_mix").items()


def test_a_song_without_drums_has_no_patterns():
    with pytest.raises(InputError, match="drums in fewer than"):
        derive_patterns([], band.steady_beats(120, 30), Rule())


@pytest.mark.slow
def test_a_method_gets_no_fill_flags_and_numbers_do_not_betray_them():
    dataset = DemoDrums(size=24)
    examples = [dataset.load(item) for item in dataset.items()]
    assert all(e.input.base.fills is None and e.input.source.fills is None for e in examples)
    assert {bool(e.reference.base.fills[0]) for e in examples} == {True, False}


def test_pairs_have_equal_counts_unless_the_mapping_is_free():
    assert [len(DemoDrums(size=6, mapping=mapping).items()) for mapping in ("bijection", "free")] == [14, 30]


def test_folds_test_each_pair_once_and_never_train_on_its_songs():
    dataset = DemoDrums(size=9, mapping="free")
    folds = dataset.split(2, 0)
    assert sorted(item.id for fold in folds for item in fold.test) == sorted(i.id for i in dataset.items())
    for fold in folds:
        trained, tested = ({unit for item in side for unit in item.units} for side in (fold.train, fold.test))
        assert trained and not trained & tested


@pytest.mark.slow
@pytest.mark.parametrize(
    ("method", "protocol"),
    [*((name, "labels") for name in METHODS), ("transdrums", "audio"), ("fill_aware", "audio")],
)
def test_every_method_runs_on_the_demo(bench, method, protocol):
    words = ("dataset=demo", "dataset.size=2", "dataset.bars=24", "limit=1", f"dataset.protocol={protocol}")
    record = bench("run", f"method={method}", *words, *QUIET).record
    assert (record["n_items"], record["n_failed"], record["metrics"]["bijective"]) == (1, 0, 1)
    assert ("cluster_ari" in record["metrics"]) == (protocol == "audio")


@pytest.mark.slow
def test_fill_aware_needs_neither_beats_nor_the_number_of_patterns(bench):
    words = ("dataset.size=2", "dataset.bars=24", "limit=1", "dataset.protocol=audio", "dataset.mapping=free")
    tracked = ("dataset.beats=tracked", "method.tracker=librosa")
    record = bench("run", "method=fill_aware", "dataset=demo", *words, *tracked, *QUIET).record
    assert (record["n_failed"], record["metrics"]["bijective"]) == (0, 0)


@pytest.mark.slow
def test_a_folder_of_labels_runs_and_a_bad_file_fails_by_name(bench, tmp_path):
    (tmp_path / "one.csv").write_text("pattern,fill\n" + "a,0\na,0\na,0\nb,1\n" * 2)
    (tmp_path / "two.csv").write_text("fill;pattern\n1;roll\n" + "0;beat\n" * 5)
    (tmp_path / "bad.csv").write_text("pattern,fill\na,perhaps\n")
    output = bench("run", "method=transdrums", "dataset=folder", f"dataset.root={tmp_path}", *QUIET)
    items = {item["id"]: item for item in output.record["items"]}
    assert (output.status, items["one--two"]["metrics"]["fill_match"]) == (1, 1)
    assert "bad.csv, line 2" in items["bad"]["error"]


@pytest.mark.slow
def test_a_folder_with_audio_scores_like_the_songs_that_it_holds(bench, tmp_path):
    demo, root = DemoDrums(size=2, bars=24), tmp_path / "songs"
    for song in demo.list_songs():
        write_bars(demo.read_patterns(song), root / f"{song.id}.csv")
        shutil.copy(demo.read_sound(song)[0].path, root / f"{song.id}.flac")
    words = ("run", "method=fill_aware", "dataset.protocol=audio", "limit=1", *QUIET)
    own = bench(*words, "dataset=folder", f"dataset.root={root}").record["metrics"]
    assert own == pytest.approx(
        bench(*words, "dataset=demo", "dataset.size=2", "dataset.bars=24").record["metrics"]
    )


@pytest.mark.slow
def test_rwc_fills_end_phrases(real_data):
    """The rule never sees where a phrase ends, so this is evidence that what it calls fills are fills."""
    dataset = RwcPopular(root=real_data("rwc"), songs="1-8")
    songs = [dataset.read_patterns(song) for song in dataset.list_songs()]
    flags, rng = [song.fills[song.labels] for song in songs], np.random.default_rng(0)

    def whole_phrases_apart(songs):
        return np.mean(np.concatenate([np.diff(np.flatnonzero(bars)) for bars in songs]) % 4 == 0)

    shuffled = [whole_phrases_apart(map(rng.permutation, flags)) for _ in range(200)]
    assert whole_phrases_apart(flags) > max(shuffled)
