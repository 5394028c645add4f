"""Our own tasks, methods and datasets keep the contract."""

import pytest

import bench
from bench.config import registry

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("error:check_.* was not made")]

# As in conf/check/demo.yaml, so that the tests' shared cache has the renders and the features.
DEMOS = {
    "chords": ("dataset.size=4",),
    "boundaries": ("dataset.size=4",),
    "styles": ("dataset.styles=12", "dataset.queries=6", "dataset.bars=4"),
    "drums": ("dataset.size=4",),
    "parts": ("dataset.size=3", "dataset.corpus=folds"),
    "beats": ("dataset.size=4", "dataset.seconds=12"),
}
METHOD_WORDS = {"chord_net": ("method.steps=10",)}
# These read whatever a user points them at.
NEED_A_PATH = ("folder", "mirdata")


def each(entries):
    return pytest.mark.parametrize("entry", entries, ids=[f"{entry.task}-{entry.name}" for entry in entries])


def skip_if_unavailable(entry):
    reason = entry.why_unavailable()
    if reason:
        pytest.skip(reason)


@pytest.mark.parametrize("task", registry.task_names())
def test_task(task):
    passed = bench.check_plugin(task, *DEMOS[task], limit=2)
    assert "check_written_prediction_scores_the_same" in passed


@each(registry.methods())
def test_method(entry):
    skip_if_unavailable(entry)
    passed = bench.check_plugin(entry.name, *DEMOS[entry.task], *METHOD_WORDS.get(entry.name, ()), limit=2)
    assert "check_predict_ignores_order" in passed


@pytest.mark.parametrize("task", registry.task_names())
def test_demo_dataset(task):
    assert "check_load_is_repeatable" in bench.check_plugin("demo", *DEMOS[task], task=task, limit=2)


@each([entry for entry in registry.datasets() if entry.name not in ("demo", *NEED_A_PATH)])
def test_other_dataset(entry):
    skip_if_unavailable(entry)
    assert "check_load_is_repeatable" in bench.check_plugin(dataset=entry.name, task=entry.task, limit=1)
