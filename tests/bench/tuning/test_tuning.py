import shlex

import numpy as np
import pytest

import bench as api
from tests.sample_files import QUICK

pytestmark = pytest.mark.usefixtures("lab")
ON_NUMBERS = ("dataset=numbers", *QUICK)


@pytest.mark.slow
def test_a_setting_that_is_pure_noise_stays_at_chance_while_the_sweeps_best_does_not(bench):
    words = ("method=noise", "method.salt=range(8)", "dataset.size=8", "dataset.first=range(0,64,8)")
    tunings = [record["tuning"] for record in bench("tune", *words, *ON_NUMBERS).records]
    error = 0.5 / 64**0.5
    assert np.mean([tuning["score"] for tuning in tunings]) == pytest.approx(0.5, abs=2 * error)
    assert np.mean([tuning["sweep_best"]["score"] for tuning in tunings]) > 0.5 + 3 * error


@pytest.mark.slow
def test_it_agrees_with_scikit_learns_nested_search_and_with_the_sweep(bench):
    from sklearn.base import BaseEstimator
    from sklearn.model_selection import GridSearchCV

    words = ("method=noise", "method.salt=range(4)", "folds=3", *ON_NUMBERS)
    tuned = bench("tune", *words).record
    sweep = bench("run", "-m", *words).records
    right = [{item["id"]: item["metrics"]["right"] for item in run["items"]} for run in sweep]

    class Lookup(BaseEstimator):
        def __init__(self, salt=0):
            self.salt = salt

        def fit(self, ids):
            return self

        def score(self, ids, _=None):
            return np.mean([right[self.salt][name] for name in ids])

    hits = 0
    for fold in tuned["tuning"]["folds"]:
        rest = [name for name in right[0] if name not in fold["test_items"]]
        search = GridSearchCV(Lookup(), {"salt": range(4)}, cv=[(np.arange(len(rest)),) * 2]).fit(rest)
        assert fold["choice"] == {"method.salt": search.best_params_["salt"]}
        hits += search.score(fold["test_items"]) * len(fold["test_items"])
    best = max(run["metrics"]["right"] for run in sweep)
    assert tuned["metrics"]["right"] == pytest.approx(hits / 40)
    assert tuned["tuning"]["gap"] == pytest.approx(best - hits / 40)


@pytest.mark.slow
def test_no_model_that_chooses_has_seen_its_items_or_the_folds_test(bench, calls):
    tuning = bench("tune", "method=memory", "method.fallback=wrong,low", *ON_NUMBERS).record["tuning"]
    asked = calls("asked")
    assert all(number // 4 not in {known // 4 for known in fitted} for number, fitted in asked)
    for fold in tuning["folds"]:
        test = {int(name[1:]) for name in fold["test_items"]}
        assert not set(fold["validation_items"]) & set(fold["test_items"])
        inner = [fitted for number, fitted in asked if number not in test and len(fitted) < 20]
        assert inner and not any(test & set(fitted) for fitted in inner)
        assert fold["tried"][0]["score"] == 0
    assert tuning["score"] == 0.5


@pytest.mark.slow
def test_a_range_is_searched_and_the_same_command_resumes(bench, calls):
    first = bench(
        "tune", "method=cut", "method.at=interval(3,7)", "trials=8", "name=t", "dataset.size=20", *ON_NUMBERS
    ).record
    assert [len(fold["tried"]) for fold in first["tuning"]["folds"]] == [8, 8]
    assert all(4 < fold["choice"]["method.at"] <= 5 for fold in first["tuning"]["folds"])
    assert first["metrics"]["right"] == 1 and calls("predict")
    again = bench(*shlex.split(api.show("t")["command"])[1:], *QUICK).record
    assert again["tuning"] == first["tuning"] and not calls("predict")


@pytest.mark.slow
def test_a_setting_that_fails_is_not_chosen_and_the_api_gives_the_choices():
    table = api.tune(
        "method.mode=broken,plain", method="cut", dataset="numbers", executor="inline", tracking=False
    )
    assert table["choices"].tolist() == [[{"method.mode": "plain"}] * 2]


def test_a_setting_may_decide_whether_the_method_is_fitted(bench):
    tuning = bench("tune", "method=memory", "method.fallback=as shipped,low", "limit=16", *ON_NUMBERS).record[
        "tuning"
    ]
    assert [fold["choice"] for fold in tuning["folds"]] == [{"method.fallback": "low"}] * 2


def test_a_sweep_says_that_its_best_is_flattered(bench):
    assert "bench tune" in bench("run", "-m", "method=cut", "method.at=1,5", *ON_NUMBERS).err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("method=cut", "nothing to choose from"),
        ("method=cut method.ta=1,2", "Did you mean 'method.at'"),
        ("method=cut method.mode=plain,odd", "not valid"),
        ("method=cut method.at=interval(3,1)", "lower end first"),
        ("method=cut method.at=tag(log,interval(0,1))", "above 0"),
        ("method=cut method.at=1,2 metric=rihgt", "Did you mean 'right'"),
        ("method=cut method.at=1,2 trials=0", "above 0"),
        ("method=cut method.at=1,2 method.mode=broken", "ValueError: broken"),
        ("method=cut method.at=1,2 limit=1", "too few independent items"),
        ("method=cut,noise method.at=1,2", "one at a time"),
    ],
)
def test_a_mistake_is_named(bench, words, message):
    output = bench("tune", *words.split(), *ON_NUMBERS)
    assert output.status == 2 and message in output.err
