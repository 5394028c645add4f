import shlex
from pathlib import Path

import pytest

from bench.config.overrides import from_words
from bench.config.resolving import resolve, resolve_words
from bench.config.sweeps import expand
from bench.data import Item, grouped_folds
from bench.errors import InputError


def test_the_default_run_is_the_chord_paper_on_demo():
    assert resolve_words({}).command == "bench run method=hpss_tuning dataset=demo"


def test_a_sweep_is_the_product_of_its_values():
    runs = expand(from_words(["method.tuning_candidates=range(1,8,2)", "method.hpss=none,median"]))
    found = [(run.method.params["tuning_candidates"], run.method.params["hpss"]) for run in runs]
    assert found == [(n, hpss) for n in (1, 3, 5, 7) for hpss in ("none", "median")]


def test_a_path_is_never_split_and_its_command_gives_it_back():
    path = "/d/Música (2009), a=b & ${c} 'd'"
    (run,) = expand(from_words(["dataset=beatles", f"dataset.root={path}"]))
    again = resolve(from_words(shlex.split(run.command)[2:]))
    assert again.dataset.params["root"] == Path(path)


def test_the_seed_reaches_the_dataset_unless_it_has_its_own():
    assert resolve_words({"seed": "3"}).dataset.params["seed"] == 3
    assert resolve_words({"seed": "3", "dataset.seed": "5"}).dataset.params["seed"] == 5


@pytest.mark.parametrize(
    ("word", "message"),
    [
        ("method.tuning_candidates=0", "greater than or equal to 1"),
        ("method.hpss=medain", "'median'"),
        ("method.hpss=none,median", "Add -m"),
        ("dataset.detune=nan", "not valid"),
        ("jobs=two", "not valid"),
        ("jobs", "Expected key=value"),
    ],
)
def test_an_unfit_value_is_refused_with_its_cause(word, message):
    with pytest.raises(InputError, match=message):
        resolve(from_words([word]))


@pytest.mark.parametrize("count", [2, 3, 50])
def test_folds_test_each_item_once_and_never_split_a_group(count):
    items = [Item(str(index), group=str(index**2 % 11)) for index in range(40)]
    folds = grouped_folds(items, items, count, seed=1)
    assert sorted(item.id for fold in folds for item in fold.test) == sorted(item.id for item in items)
    for fold in folds:
        assert len(fold.train) + len(fold.test) == len(items)
        assert not {item.group for item in fold.train} & {item.group for item in fold.test}
