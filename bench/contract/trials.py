"""What the checks are given: a plug-in, a few items, and the steps that several checks share."""

import copy
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import cloudpickle

from bench.abilities import Method, PreparesFeatures, Trainable, has_ability
from bench.cache.digests import derive_seed
from bench.contract.report import BrokenRule, CannotCheck, once
from bench.contract.requirements import content, pickled
from bench.contract.samples import few
from bench.data import Dataset, Example, Fold, Item
from bench.running.item_run import ItemRun
from bench.running.jobs import seed_globals
from bench.spec.run_spec import Settings
from bench.tasks.base import AnyTask, Scores, as_scores


@dataclass(frozen=True)
class Fitting:
    method: Any
    """Fitted."""
    attributes_before: dict[str, Any]
    examples: list[Example[Any, Any]]
    """The copies that it was given, as it left them."""


@dataclass(frozen=True)
class Answer:
    """A prediction for one item."""

    run: ItemRun
    prediction: Any
    input_after: Any = None
    """The copy of the input that a method was given, as it left it."""


@dataclass
class MethodTrial:
    """Fits and predicts as a run does, in this process and with nothing taken from an earlier run."""

    task: AnyTask
    method: Method
    """It has its config, and is never fitted."""
    sample: Fold[ItemRun]
    seed: int

    @once
    def unfitted_pickle(self) -> bytes:
        return pickled(self.method, "the method")

    def unfitted(self) -> Any:
        """A fresh copy."""
        return cloudpickle.loads(self.unfitted_pickle())

    @once
    def fitting(self) -> Fitting:
        method = self.unfitted()
        attributes_before = dict(getattr(method, "__dict__", {}))
        examples = copy.deepcopy([Example(run.input, run.reference) for run in self.sample.train])
        if has_ability(method, PreparesFeatures):
            for example in examples:
                self.unfitted().prepare(example.input)
        if has_ability(method, Trainable):
            seed_globals(self.seed)
            method.fit(list(examples))
        return Fitting(method, attributes_before, examples)

    @once
    def fitted_pickle(self) -> bytes:
        return pickled(self.fitting().method, "the fitted method")

    def predict(self, run: ItemRun, method: Method | None = None) -> Answer:
        """By default with a fresh copy of the fitted method."""
        if method is None:
            method = cloudpickle.loads(self.fitted_pickle())
        given = copy.deepcopy(run.input)
        seed_globals(derive_seed(self.seed, run.input_digest))
        prediction = method.predict(given)
        if prediction is None:
            raise BrokenRule(f"`predict` returned None for {run.item.id}.", "Return the prediction.")
        # Copied, in case the method writes its next prediction into the same array.
        return Answer(run, copy.deepcopy(prediction), given)

    @once
    def answers(self) -> list[Answer]:
        return [self.predict(run) for run in self.sample.test]

    @once
    def repeated_answer(self) -> str:
        """The hash of the last item's prediction when that item also came before. Raises if it varies."""
        run = self.answers()[-1].run
        first = content(self.predict(run).prediction)
        second = content(self.predict(run).prediction)
        if first != second:
            raise BrokenRule(
                f"Two predictions for {run.item.id} differ.",
                "Seed each random generator from a field named `seed`, and keep no state between calls.",
            )
        return first


@dataclass
class DatasetTrial:
    task: AnyTask
    dataset: Dataset
    settings: Settings

    @once
    def items(self) -> list[Item]:
        listed = self.dataset.items()
        if not isinstance(listed, Sequence):
            raise BrokenRule(f"`items` returned a {type(listed).__name__}.", "Return a list.")
        if not listed:
            raise BrokenRule("`items` returned none.", "Check where its files are, and its config.")
        strangers = [item for item in listed if not isinstance(item, Item)]
        if strangers:
            raise BrokenRule(f"`items` lists {strangers[0]!r:.60}.", "List each as a bench.Item.")
        return list(listed)

    def load(self, item: Item) -> Example[Any, Any]:
        example = self.dataset.load(item)
        if not isinstance(example, Example):
            raise BrokenRule(
                f"`load` returned a {type(example).__name__} for {item.id}.",
                "Return bench.Example(input, reference).",
            )
        return example

    @once
    def examples(self) -> list[tuple[Item, Example[Any, Any]]]:
        """Of a few items."""
        return [(item, self.load(item)) for item in few(self.items(), self.settings.limit)]

    @once
    def folds(self) -> list[Fold[Item]]:
        self.items()  # Without them, there are no folds to blame.
        return list(self.dataset.split(self.settings.folds, self.settings.seed))


@dataclass
class TaskTrial:
    task: AnyTask
    runs: Sequence[ItemRun]
    """A few loaded items."""
    method_answers: list[Answer]
    """A method's predictions for them. Empty if the task has no method that works."""

    @property
    def has_one_answer_type(self) -> bool:
        """Whether a reference can stand as a prediction."""
        return self.task.types[1] == self.task.types[2]

    def answers(self) -> list[Answer]:
        """The example predictions: a method's, then the references where they can stand as such."""
        answers = list(self.method_answers)
        if self.has_one_answer_type:
            answers += [Answer(run, run.reference) for run in self.runs]
        if not answers:
            raise CannotCheck("there is no example prediction. Give a method of the task as method=.")
        return copy.deepcopy(answers)

    def evaluate(self, reference: Any, prediction: Any) -> Scores:
        return as_scores(self.task.evaluate(copy.deepcopy(reference), copy.deepcopy(prediction)))

    @once
    def scores(self) -> list[Scores]:
        """One for each of `answers`."""
        return [self.evaluate(answer.run.reference, answer.prediction) for answer in self.answers()]
