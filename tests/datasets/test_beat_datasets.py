import numpy as np
import pytest
import soundfile

from bench.datasets.beats.demo import DemoBeats
from bench.datasets.beats.gtzan import GtzanBeats
from bench.errors import InputError
from bench.journal import journalled

QUICK = ("executor=inline", "tracking=false", "--json")


def noise(path, seed):
    path.parent.mkdir(parents=True, exist_ok=True)
    soundfile.write(path, np.random.default_rng(seed).uniform(-0.1, 0.1, 8 * 8000), 8000)


def test_gtzan_takes_a_subset_and_groups_it_by_artist(tmp_path):
    for seed, name in enumerate(["jazz.00001", "jazz.00002", "pop.00003", "pop.00004"]):
        noise(tmp_path / f"genres/{name}.au", seed)
    (tmp_path / "sturm_index.txt").write_text("jazz.00001.wav ::: Ann ::: A\npop.00003.wav ::: Ann ::: B\n")
    dataset = GtzanBeats(tmp_path)
    with pytest.raises(InputError, match="has a beat file"):
        dataset.items()
    for name in ("gtzan_jazz_00001", "jazz.00002", "gtzan_pop_00003", "gtzan_rock_00009"):
        (tmp_path / f"{name}.beats").write_text("0.5\t4\n1.0\n1.5\t2\n")
    with journalled() as journal:
        first, second, third = dataset.items()
    assert first.group == third.group != second.group
    assert [text for text in journal.notes if "pop.00004" in text and "no beat file" in text]
    assert dataset.load(first).reference.positions.tolist() == [4, 0, 2]


@pytest.mark.slow
def test_real_gtzan_is_read_as_numpy_reads_it(real_data):
    dataset = GtzanBeats(real_data("gtzan"))
    item = dataset.items()[0]
    beats = dataset.load(item).reference
    assert np.column_stack([beats.times, beats.positions]) == pytest.approx(np.loadtxt(item.source.labels))


@pytest.mark.slow
def test_the_demo_has_both_metres_and_beats_within_its_audio():
    demo = DemoBeats(size=4, seconds=10)
    for item in demo.items()[2:]:
        example = demo.load(item)
        assert example.reference.positions.max() == item.tags["metre"]
        assert 0 <= example.reference.times[0] < example.reference.times[-1] < example.input.duration


@pytest.mark.slow
def test_a_folder_is_run_and_its_predictions_are_scored_again(bench, tmp_path):
    noise(tmp_path / "songs/a.wav", 0)
    (tmp_path / "songs/a.txt").write_text("5.0 db\n5.5 b\n6.0 b\n6.5 b\n7.0 db\n7.5 b\n")
    run = bench("run", "method=steady_beats", "dataset=folder", "dataset.root=songs", *QUICK).record
    assert (run["metrics"]["beat_f"], run["metrics"]["downbeat_f"]) == (1, 0)
    found = bench("predict", "method=steady_beats", "audio=songs/a.wav", "out=a.jams", *QUICK).record
    assert (found["tempo"], found["downbeats"]) == (120, [0, 2, 4, 6])
    words = "score", "task=beats", "reference=songs/a.txt", "estimate=a.jams", "--json"
    assert bench(*words).record["metrics"] == run["metrics"]
