import itertools
import shutil
from collections import Counter, defaultdict

import numpy as np
import pytest
import scipy
import soundfile

from bench.datasets.boundaries.evening import join_evenly
from bench.datasets.boundaries.gtzan_concat import GtzanConcat
from bench.datasets.boundaries.joining import RATE, join_recordings
from bench.datasets.boundaries.pools import genre_sections, join_patterns
from bench.datasets.boundaries.song_mix import SongMix
from bench.datasets.boundaries.style_medley import StyleMedley
from bench.datasets.styles.genre_names import named_genre
from bench.errors import InputError
from bench.journal import journalled
from bench.media.audio import Recording
from bench.methods.boundaries.controls import band_levels, jumps
from tests.style_files import style_bytes


def write_noise(path, seconds, seed, silence=0):
    path.parent.mkdir(parents=True, exist_ok=True)
    samples = np.random.default_rng(seed).uniform(-0.5, 0.5, seconds * 1000)
    soundfile.write(path, np.pad(samples, silence * 1000), 1000)


@pytest.fixture(scope="module")
def gtzan(tmp_path_factory):
    """Blues has one artist, and the others four."""
    root, rows = tmp_path_factory.mktemp("gtzan"), []
    for seed, (genre, number) in enumerate(itertools.product(("blues", "pop", "rock"), range(8))):
        write_noise(root / f"{genre}.{number:05}.wav", 14, seed)
        rows.append(
            f"{genre}.{number:05}.wav ::: {genre} {0 if genre == 'blues' else number // 2} ::: {seed}\n"
        )
    (root / "sturm_index.txt").write_text("".join(rows))
    return root


@pytest.fixture(scope="module")
def styles(tmp_path_factory):
    root = tmp_path_factory.mktemp("styles")
    names = [
        f"{folder}/{folder[0]}{letter}.sty" for folder in ("Jazz", "Latin", "Rock") for letter in "abcdef"
    ]
    for pitch, name in enumerate([*names, "Jazz/Ja2.S123.prs", "Mine/Untitled.sty"], 40):
        (root / name).parent.mkdir(exist_ok=True)
        mains = {"Main A": (4, [(0, 9, 36), (2, 10, pitch)]), "Main B": (4, [(0, 9, 38), (1, 10, pitch)])}
        (root / name).write_bytes(style_bytes(mains))
    shutil.copy(root / "Rock/Ra.sty", root / "Rock/Copy.sty")
    (root / "Rock/Broken.sty").write_bytes(b"junk")
    return root


def assert_folds_share_nothing(dataset):
    folds = dataset.split(5, 0)
    assert len(folds) == 2
    for fold in folds:
        train, test = ({unit for item in side for unit in item.units} for side in (fold.train, fold.test))
        assert train and test and not train & test


def test_a_joins_kind_is_independent_of_its_place_the_count_and_the_joins_before():
    patterns = list(itertools.islice(join_patterns(np.random.default_rng(0)), 128))
    following = defaultdict(list)
    for pattern in patterns:
        for place, is_boundary in enumerate(pattern):
            following[len(pattern), pattern[:place]].append(is_boundary)
    assert {np.mean(kinds) for kinds in following.values()} == {0.5}
    assert np.mean([not any(pattern) for pattern in patterns]) == 15 / 64


def test_a_decoy_is_no_boundary():
    reference = genre_sections([10, 20, 30], 40, ["pop", "pop", "rock", "rock"], [60, 120, 120, 120])
    assert (reference.boundaries, reference.genres) == ((20,), ("pop", "rock"))
    assert reference.hit_windows() == pytest.approx([2.5])


def test_decoys_are_half_the_joins_and_by_other_artists_or_tagged(gtzan):
    dataset = GtzanConcat(gtzan, "decoys", size=128)
    items = dataset.items()
    assert items == dataset.items() != GtzanConcat(gtzan, "decoys", size=128, seed=1).items()
    assert sum(item.tags["decoys"] for item in items) == sum(item.tags["changes"] for item in items) == 160
    for item in items:
        decoys = [(a, b) for a, b in itertools.pairwise(item.source) if a.genre == b.genre]
        assert all(a.clip != b.clip for a, b in decoys)
        alike = [
            a.genre for a, b in decoys if a.genre == "blues" or int(a.clip[-1]) // 2 == int(b.clip[-1]) // 2
        ]
        assert alike == ["blues"] * item.tags["same_artist_decoys"]
    assert_folds_share_nothing(dataset)
    item = next(item for item in items if item.tags["decoys"] == item.tags["changes"] == 1)
    example = dataset.load(item)
    assert len(example.reference.boundaries) == 1
    assert example.reference.duration == pytest.approx(example.input.duration)


def test_too_few_clips_for_decoys_is_explained(gtzan):
    with pytest.raises(InputError, match="Decoys need two genres with two clips each"):
        GtzanConcat(gtzan, "decoys", first_clip=7).items()


def test_evening_hides_what_the_controls_hear():
    rng, times = np.random.default_rng(0), np.arange(12 * RATE) / RATE
    dull = scipy.signal.sosfilt(
        scipy.signal.butter(12, (100, 6000), "band", fs=RATE, output="sos"), rng.normal(size=len(times))
    )
    worn = dull[::-1] + np.sin(2 * np.pi * 25 * times) + 0.1 * rng.normal(size=len(times))
    stretches = [(Recording.from_samples(samples / 10, RATE), 0.0, 12.0) for samples in (dull, worn)]
    for band in ("rumble", "top"):
        plain, evened = (
            jumps(band_levels(join(stretches, 0.5)[0])[band][:, None], 4).max()
            for join in (join_recordings, join_evenly)
        )
        assert plain > 20 and evened < 2.5


@pytest.mark.parametrize(
    ("name", "folder", "genre"),
    [
        ("Untitled", "Mine", None),
        ("Untitled", "MyJazz", "Jazz"),
        ("16beat", "YamJJazzFiles", "Pop"),
        ("HardRock", "Pop&Rock", "Rock"),
        ("Untitled", "R&B", "R&B/Soul"),
    ],
)
def test_named_genres(name, folder, genre):
    assert named_genre(name, folder) == genre


def test_medleys_keep_styles_and_their_editions_in_one_fold(styles):
    dataset = StyleMedley(styles, size=128)
    with journalled() as journal:
        items = dataset.items()
    assert all(name in " ".join(journal.notes) for name in ("Untitled", "Broken.sty"))
    pools = {style: item.group for item in items for style in item.units}
    assert "Untitled" not in pools and pools["Ja"] == pools["Ja2.S123"] and pools["Ra"] == pools["Copy"]
    assert_folds_share_nothing(dataset)
    kinds = Counter(kind for item in items for kind in item.source.join_kinds())
    assert kinds["genre"] == kinds["style"] + kinds["variation"] and min(kinds.values()) > 50
    assert all(a.main != b.main for item in items for a, b in itertools.pairwise(item.source.parts))


@pytest.mark.slow
def test_a_medleys_boundaries_are_its_changes_of_genre(styles):
    dataset = StyleMedley(styles, size=64)
    item = next(item for item in dataset.items() if item.source.join_kinds() == ["style", "genre"])
    example, (first, second, third) = dataset.load(item), item.source.parts
    bar = 240 / item.source.tempo
    assert example.reference.boundaries == pytest.approx([(first.bars + second.bars) * bar])
    assert example.reference.genres == (first.genre, third.genre)
    assert example.input.duration == pytest.approx((first.bars + second.bars + third.bars) * bar, abs=1e-3)


def test_too_few_styles_is_explained(styles, tmp_path):
    with pytest.raises(InputError, match="no folder"):
        StyleMedley(tmp_path / "absent").items()
    with pytest.raises(InputError, match="none with a genre"):
        StyleMedley(styles / "Mine").items()
    shutil.copytree(styles / "Latin", tmp_path / "Latin")
    with pytest.raises(InputError, match="has 6 Latin"):
        StyleMedley(tmp_path).items()


def test_a_mix_has_whole_songs_without_their_silent_ends(tmp_path):
    for seed, name in enumerate(("a.wav", "b.flac", "Música, a=b/c.wav", "d.wav")):
        write_noise(tmp_path / name, 31, seed, silence=3)
    write_noise(tmp_path / "jingle.wav", 5, 9)
    shutil.copy(tmp_path / "a.wav", tmp_path / "again.wav")
    (tmp_path / "broken.mp3").write_bytes(b"junk" * 99)
    dataset = SongMix(tmp_path, size=4)
    with journalled() as journal:
        items = dataset.items()
    assert all(cause in " ".join(journal.notes) for cause in ("jingle", "broken", "is a copy of a"))
    assert_folds_share_nothing(dataset)
    reference = dataset.load(items[0]).reference
    assert (*reference.boundaries, reference.duration) == pytest.approx((29, 58), abs=0.5)


def test_too_few_songs_is_explained(tmp_path):
    with pytest.raises(InputError, match="no folder"):
        SongMix(tmp_path / "absent").items()
    write_noise(tmp_path / "only.wav", 31, 0)
    with pytest.raises(InputError, match="two different songs"):
        SongMix(tmp_path).items()
