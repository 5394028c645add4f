"""Datasets whose songs come from elsewhere, and search another dataset's templates."""

from abc import abstractmethod
from collections.abc import Sequence
from pathlib import Path
from typing import Any, ClassVar, Literal

from bench.data import Dataset, Example, Fold, Item
from bench.datasets.styles.demo import DemoStyles
from bench.datasets.styles.library import LibraryStyle, StyleLibrary
from bench.datasets.styles.mma import Mma
from bench.datasets.styles.tyros import Tyros
from bench.tasks.styles.backing import Accompanist
from bench.tasks.styles.types import RightStyles, Song

LibraryName = Literal["tyros", "mma", "demo"]


class LibrarySearch(Dataset):
    """A subclass is a dataclass with these three fields."""

    trains_on_all: ClassVar[bool] = True

    library: LibraryName
    library_root: Path | None
    font: Path | None

    @abstractmethod
    def load_song(self, item: Item) -> Example[Song, RightStyles]:
        """One of `items`."""

    def training_items(self) -> Sequence[Item]:
        return self.searched().training_items()

    def split(self, count: int, seed: int) -> Sequence[Fold[Item]]:
        return [Fold(self.training_items(), self.items())]

    def load(self, item: Item) -> Example[Any, RightStyles]:
        return self.searched().load(item) if isinstance(item.source, LibraryStyle) else self.load_song(item)

    def check(self) -> Sequence[str]:
        return self.searched().check()

    def accompanists(self) -> dict[str, Accompanist]:
        return self.searched().accompanists()

    def searched(self) -> StyleLibrary:
        if self.library == "demo":
            return DemoStyles(font=self.font)
        if self.library == "mma":
            return Mma(font=self.font, root=self.library_root)
        return Tyros(font=self.font, root=self.library_root)
