"""The rules for a method, in the order in which a run meets them."""

import inspect
import io
import tempfile
from pathlib import Path

from bench import abilities
from bench.abilities import HasDependencies, ReportsVersions, SavesState, Trainable, has_ability
from bench.cache.codec import ExactCodec, UnstorableError
from bench.cache.digests import digest
from bench.contract.report import BrokenRule, CannotCheck, DoesNotApply
from bench.contract.requirements import (
    USE_PLAIN_VALUES,
    content,
    pickled,
    require_type,
    require_within_bounds,
)
from bench.contract.trials import MethodTrial
from bench.errors import describe
from bench.models import state
from bench.tasks.base import as_scores

_ABILITIES = (
    abilities.Method,
    abilities.Trainable,
    abilities.PreparesFeatures,
    abilities.SavesState,
    abilities.HasDependencies,
    abilities.ReportsVersions,
)


def check_signatures(trial: MethodTrial) -> None:
    """It has `predict`, and each of its abilities takes the arguments that a run gives."""
    if not has_ability(trial.method, abilities.Method):
        raise BrokenRule("It has no `predict`.", "Define predict(self, given).")
    for ability in _ABILITIES:
        if has_ability(trial.method, ability):
            for name in abilities.function_names(ability):
                _require_signature(trial.method, ability, name)


def check_save_comes_with_load(trial: MethodTrial) -> None:
    """A method that is fitted has both `save` and `load`, or neither."""
    _applies_with(trial, Trainable)
    has_save = callable(getattr(trial.method, "save", None))
    has_load = callable(getattr(trial.method, "load", None))
    if has_save and not has_load:
        raise BrokenRule("It has `save` and no `load`, so neither is used.", "Define load(self, folder).")
    if has_load and not has_save:
        raise BrokenRule("It has `load` and no `save`, so neither is used.", "Define save(self, folder).")


def check_dependencies_can_be_hashed(trial: MethodTrial) -> None:
    """What `depends_on` returns can be part of a cache key."""
    _applies_with(trial, HasDependencies)
    dependencies = trial.method.depends_on()  # type: ignore[attr-defined]
    try:
        digest(dependencies)
    except TypeError as error:
        raise BrokenRule(str(error), "Return plain values and paths.") from None


def check_versions_are_text(trial: MethodTrial) -> None:
    """`versions` returns a dict of text by name."""
    _applies_with(trial, ReportsVersions)
    versions = trial.method.versions()  # type: ignore[attr-defined]
    if not isinstance(versions, dict) or not all(isinstance(text, str) for text in versions.values()):
        raise BrokenRule(f"It returned {versions!r:.60}.", "Return a dict such as {'my_tool': '1.2'}.")


def check_method_can_be_pickled(trial: MethodTrial) -> None:
    """The method can be pickled for a worker."""
    trial.unfitted_pickle()


def check_fit_keeps_examples(trial: MethodTrial) -> None:
    """`fit` runs, and leaves the examples unchanged."""
    _applies_with(trial, Trainable)
    for run, example in zip(trial.sample.train, trial.fitting().examples, strict=True):
        if content((example.input, example.reference)) != content((run.input, run.reference)):
            raise BrokenRule(f"It changed the example {run.item.id}.", "Copy a value before you change it.")


def check_fitted_method_can_be_pickled(trial: MethodTrial) -> None:
    """The fitted method can be pickled for a worker."""
    _applies_with(trial, Trainable)
    trial.fitted_pickle()


def check_prediction_type(trial: MethodTrial) -> None:
    """`predict` returns the task's type of prediction."""
    for answer in trial.answers():
        require_type(answer.prediction, trial.task.types[2], f"the prediction for {answer.run.item.id}")


def check_predict_keeps_input(trial: MethodTrial) -> None:
    """`predict` leaves its input unchanged."""
    for answer in trial.answers():
        if content(answer.input_after) != content(answer.run.input):
            cause = f"It changed the input of {answer.run.item.id}."
            raise BrokenRule(cause, "Copy a value before you change it.")


def check_predict_is_repeatable(trial: MethodTrial) -> None:
    """`predict` gives the same answer twice under one seed."""
    trial.repeated_answer()


def check_predict_ignores_order(trial: MethodTrial) -> None:
    """A prediction does not depend on which items came before."""
    answers = trial.answers()
    if len(answers) < 2:
        raise CannotCheck("it takes two test items, and there is one.")
    first = answers[0]
    last = answers[-1]
    # The last item now follows itself, and the first follows all the others.
    last_is_same = trial.repeated_answer() == content(last.prediction)
    first_is_same = content(trial.predict(first.run).prediction) == content(first.prediction)
    if not (first_is_same and last_is_same):
        changed = last if first_is_same else first
        raise BrokenRule(
            f"The prediction for {changed.run.item.id} changed when other items came before it.",
            "Keep nothing of an item in a global, a class attribute or a file.",
        )


def check_state_survives_saving(trial: MethodTrial) -> None:
    """The fitted state, saved and restored as the cache does it, gives the same prediction."""
    _applies_with(trial, Trainable)
    fitting = trial.fitting()
    try:
        files = state.dump(fitting.method, fitting.attributes_before)
    except UnstorableError as error:
        if has_ability(trial.method, SavesState):
            raise BrokenRule(f"It is not saved: {error}.", "Have `save` write into its folder.") from None
        raise CannotCheck(
            f"its state cannot be saved ({error}). Runs work, but fit again each time, and `bench fit` "
            "fails. Give it save(folder) and load(folder)."
        ) from None
    expected = trial.repeated_answer()
    run = trial.sample.test[-1]
    trial.predict(run)  # So that the same item comes before as for `expected`.
    remedy = "Keep all that `fit` learns in attributes. If it has `save`, `load` must restore them all."
    try:
        restored = state.restore(trial.unfitted(), files)
        pickled(restored, "the restored method")
        answer = trial.predict(run, restored)
    except BrokenRule:
        raise
    except Exception as error:
        raise BrokenRule(f"The restored method raised {describe(error)}", remedy) from None
    if content(answer.prediction) != expected:
        raise BrokenRule(f"The restored method predicts otherwise for {run.item.id}.", remedy)


def check_prediction_can_be_cached(trial: MethodTrial) -> None:
    """The cache can store a prediction, and gives the same one back."""
    for answer in trial.answers():
        stream = io.BytesIO()
        try:
            ExactCodec().write(stream, answer.prediction)
            stream.seek(0)
            is_same = digest(ExactCodec().read(stream)) == digest(answer.prediction)
        except Exception as error:
            cause = f"Caching the prediction for {answer.run.item.id} raised {describe(error)}"
            raise BrokenRule(cause, USE_PLAIN_VALUES) from None
        if not is_same:
            raise BrokenRule(f"The prediction for {answer.run.item.id} came back changed.", USE_PLAIN_VALUES)


def check_prediction_can_be_scored(trial: MethodTrial) -> None:
    """The task scores a prediction within its metrics' bounds."""
    remedy = "Return a prediction that the task allows. If this is one, check the task."
    for answer in trial.answers():
        source = f"Scoring {answer.run.item.id}"
        try:
            scores = as_scores(trial.task.evaluate(answer.run.reference, answer.prediction))
        except Exception as error:
            raise BrokenRule(f"{source} raised {describe(error)}", remedy) from None
        require_within_bounds(trial.task, scores, source, remedy)


def check_prediction_can_be_written(trial: MethodTrial) -> None:
    """The task can write a prediction in its usual format."""
    for answer in trial.answers():
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, f"prediction{trial.task.suffixes[0]}")
            try:
                trial.task.write(answer.prediction, path)
                path.read_bytes()
            except Exception as error:
                raise BrokenRule(
                    f"Writing the prediction for {answer.run.item.id} raised {describe(error)}",
                    "Return a prediction that the task's files can hold. If this is one, check the task.",
                ) from None


CHECKS = (
    check_signatures,
    check_save_comes_with_load,
    check_dependencies_can_be_hashed,
    check_versions_are_text,
    check_method_can_be_pickled,
    check_fit_keeps_examples,
    check_fitted_method_can_be_pickled,
    check_prediction_type,
    check_predict_keeps_input,
    check_predict_is_repeatable,
    check_predict_ignores_order,
    check_state_survives_saving,
    check_prediction_can_be_cached,
    check_prediction_can_be_scored,
    check_prediction_can_be_written,
)


def _applies_with(trial: MethodTrial, ability: type) -> None:
    if not has_ability(trial.method, ability):
        raise DoesNotApply


def _require_signature(method: object, ability: type, name: str) -> None:
    """Arguments are given by position, so their names are free."""
    expected = list(inspect.signature(getattr(ability, name)).parameters)
    actual = inspect.signature(getattr(method, name))
    try:
        actual.bind(*expected[1:])
    except TypeError as error:
        raise BrokenRule(
            f"{name}{actual} cannot be called as a run calls it: {error}.",
            f"Define {name}({', '.join(expected)}). Make any further argument a field.",
        ) from None
