"""The contract between datasets and the harness."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Generic, TypeVar

from bench.digests import derive_seed
from bench.errors import InputError
from bench.journal import note

Input = TypeVar("Input")
Reference = TypeVar("Reference")


@dataclass(frozen=True)
class Example(Generic[Input, Reference]):
    """What a method is given, and the right answer."""

    input: Input
    reference: Reference


@dataclass(frozen=True)
class Item:
    """A name for one example, cheap to list. Methods never see it."""

    id: str
    group: str = ""
    """Items of one group (album, artist, source clip) are never on both sides of a fold. Default: the id.
    Start it with the corpus's name, so that `train=` also keeps a song apart from its render."""
    units: tuple[str, ...] = ()
    """The independent things that it is made from, such as a pair's two songs. Default: the id."""
    tags: dict[str, str | float] = field(default_factory=dict)
    """Facts to break scores down by, such as the genre. They are kept in the result."""
    source: Any = None
    """What the dataset needs to load it: paths, seeds, plain values or dataclasses."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "group", self.group or self.id)
        object.__setattr__(self, "units", self.units or (self.id,))


@dataclass(frozen=True)
class Fold:
    train: Sequence[Item]
    test: Sequence[Item]


class Dataset(ABC):
    """A dataclass whose fields are its config. A field named `seed` receives the run's seed."""

    trains_on_all: ClassVar[bool] = False
    """Set where the training items are a library to search, which `limit=` must leave whole."""

    @abstractmethod
    def items(self) -> Sequence[Item]:
        """The items to score, in a fixed order. Raises `InputError`, with the remedy, if data is missing."""

    @abstractmethod
    def load(self, item: Item) -> Example[Any, Any]:
        """Read or make one example. Put costly work in `@cached` functions."""

    def training_items(self) -> Sequence[Item]:
        """What a method may be fitted on."""
        return self.items()

    def split(self, count: int, seed: int) -> Sequence[Fold]:
        """Folds in which each item is tested once."""
        return grouped_folds(self.items(), self.training_items(), count, seed)

    def check(self) -> Sequence[str]:
        """Warnings for `bench data check`, beyond items that fail to load."""
        return []

    def download(self) -> None:
        """Fetch whatever of the data is public."""
        raise InputError("This dataset has nothing to download. `bench data check` says what it needs.")


def grouped_folds(test: Sequence[Item], train: Sequence[Item], count: int, seed: int) -> list[Fold]:
    """Deal whole groups into `count` folds of about equal size. Each trains on the groups that it lacks."""
    by_item = len({item.group for item in (*test, *train)}) == 1 and len(test) > 1
    if by_item:
        note(f"all items belong to '{test[0].group}', so folds are split by item and share that group")

    def group(item: Item) -> str:
        return item.id if by_item else item.group

    sizes = Counter(group(item) for item in test)
    hands: list[set[str]] = [set() for _ in range(min(count, len(sizes)))]
    for name in sorted(sizes, key=lambda name: (-sizes[name], derive_seed(seed, name))):
        min(hands, key=lambda hand: sum(sizes[member] for member in hand)).add(name)
    return [
        Fold([i for i in train if group(i) not in hand], [i for i in test if group(i) in hand])
        for hand in hands
    ]
