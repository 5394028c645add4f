"""The user's own audio and label files, for a task that has no folder dataset of its own."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench.config.entry import Entry
from bench.config.tasks import get_task
from bench.data import Dataset, Example, Item
from bench.datasets.folder import paired_items
from bench.media.audio import Recording
from bench.spec.about import About


@dataclass
class AnyTaskDataset(Dataset):
    """The base class of datasets that can serve any task. They read their labels with the task's readers."""

    task: str
    """Set by the harness, to the method's task."""

    @staticmethod
    def implied_config(entry: Entry[About]) -> dict[str, Any]:
        return {"task": entry.task}

    def __post_init__(self) -> None:
        self._task = get_task(self.task)


@dataclass
class AnyFolder(AnyTaskDataset):
    root: Path | None = None

    def items(self) -> Sequence[Item]:
        return paired_items(self.root, self._task.suffixes)

    def load(self, item: Item) -> Example[Any, Any]:
        reference = self._task.read_reference(item.source.labels)
        recording = Recording(item.source.audio)
        return Example(self._task.make_input(recording, {}), reference)
