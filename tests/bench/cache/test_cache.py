import os
import time

import numpy as np
import pytest

from bench import cache
from bench.journal import journalled, note
from bench.media.audio import Recording
from tests.sample_files import noise, write


@pytest.fixture
def stage(cold_cache):
    """A cached stage that returns a stored recording, and the list of the times that it computed."""
    computed = []

    def run(seed, name="render", audio=None):
        def compute():
            computed.append(seed)
            note("a fact")
            return np.arange(500) * seed, Recording.from_samples(
                noise(seed if audio is None else audio), 8000
            )

        return cache.remember(name, f"{seed:032x}", compute)

    run.computed = computed
    return run


def age(folder, seed, days):
    (path,) = folder.rglob(f"{seed:032x}.npz")
    os.utime(path, (time.time() - days * 86400,) * 2)


def flip_middle(content):
    return content[: len(content) // 2] + b"\xa5\x5a" + content[len(content) // 2 + 2 :]


def test_a_hit_replays_the_notes(stage):
    stage(1)
    with journalled() as journal:
        stage(1)
    assert (stage.computed, journal.notes) == ([1], ["a fact"])


@pytest.mark.parametrize("pattern", ["*.npz", "*.flac"])
@pytest.mark.parametrize("damage", [lambda content: b"", lambda content: content[:-40], flip_middle])
def test_a_damaged_entry_or_stored_file_is_computed_again(stage, cold_cache, pattern, damage):
    samples = stage(1)[1].load(8000)
    (path,) = cold_cache.rglob(pattern)
    path.write_bytes(damage(path.read_bytes()))
    for _ in range(2):
        numbers, recording = stage(1)
        assert np.array_equal(numbers, np.arange(500))
        assert np.array_equal(recording.load(8000), samples)
    assert stage.computed == [1, 1]


def test_show_adds_up_to_what_is_on_disk(bench, stage, cold_cache):
    assert bench("cache", "--json").record["entries"] == 0
    stage(1), stage(2), stage(3, "features")
    shown = bench("cache", "--json").record
    assert shown["bytes"] == sum(path.stat().st_size for path in cold_cache.rglob("*") if path.is_file())
    assert {"render": 2, "features": 1, "files": 3}.items() <= {
        s["stage"]: s["entries"] for s in shown["stages"]
    }.items()
    assert "render" in bench("cache").out


def test_pruning_goes_by_last_use_and_keeps_audio_that_is_still_needed(bench, stage, cold_cache):
    stage(1), stage(2), stage(3), stage(4, audio=3)
    for seed in (1, 2, 3):
        age(cold_cache, seed, 40)
    stage(2)
    assert bench("cache", "prune", "--dry-run", "--json").record["removed"] == 3
    assert len(list(cold_cache.rglob("*.flac"))) == 3
    assert bench("cache", "prune").status == 0
    assert len(list(cold_cache.rglob("*.flac"))) == 2
    stage(1), stage(2), stage(3), stage(4, audio=3)
    assert stage.computed[4:] == [1, 3]


def test_pruning_to_a_size_or_of_a_stage(bench, stage, cold_cache):
    stage(1), stage(2), stage(3, "features")
    age(cold_cache, 2, 0.5)
    size = bench("cache", "--json").record["bytes"] - 1000
    assert bench("cache", "prune", f"size={size}B", "--json").record["bytes"] <= size
    bench("cache", "prune", "stage=features")
    assert [path.stem[-1] for path in cold_cache.rglob("*.npz")] == ["1"]


def test_clearing_spares_what_is_not_the_caches(bench, stage, cold_cache):
    stage(1)
    write(cold_cache / "scratch" / "tmpabc" / "model-0", "left by a killed run")
    own = {write(cold_cache / name, "mine") for name in ("thesis.tex", "files/song.flac", "v1/notes/a.npz")}
    assert bench("cache", "clear", "--json").record["bytes"] == 0
    assert {path for path in cold_cache.rglob("*") if path.is_file()} == own


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("prun", "Did you mean 'prune'"),
        ("prune day=3", "Did you mean 'days'"),
        ("prune days=-1", "must be a number"),
        ("prune size=10", "with a unit"),
        ("prune stage=rendr", "Did you mean 'render'"),
        ("clear days=3", "Unknown option"),
    ],
)
def test_a_mistake_removes_nothing(bench, stage, words, message):
    stage(1)
    run = bench("cache", *words.split())
    stage(1)
    assert (run.status, stage.computed) == (2, [1])
    assert message in run.err
