"""Music that was not made from a style, for which any template of its genre counts as right."""

from abc import abstractmethod
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from bench.data import Example, Item
from bench.datasets.styles.genre_names import narrow_genre
from bench.datasets.styles.searches import LibraryName, LibrarySearch
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import Recording
from bench.tasks.styles.types import GenreStyles, RightStyles, Song


@dataclass(frozen=True)
class GenreSong:
    file: Path
    right: GenreStyles


@dataclass
class SearchByGenre(LibrarySearch):
    root: Path | None = None
    library: LibraryName = "tyros"
    """The dataset whose templates are searched."""
    library_root: Path | None = None
    """What `dataset.root` would be for the library."""
    font: Path | None = None

    @abstractmethod
    def songs(self) -> Sequence[tuple[Item, str]]:
        """Items whose source is their file, each with one of `narrow_genre`'s genres."""

    def recording(self, file: Path) -> Recording:
        return Recording(file)

    def items(self) -> Sequence[Item]:
        songs = self.songs()
        entries = self.searched().entries()
        names = defaultdict(list)
        for entry in entries:
            names[narrow_genre(entry.style.rpartition("/")[2], entry.genre)].append(entry.name)
        # Where every template is right, a ranking cannot be wrong.
        unusable = Counter(genre for _, genre in songs if len(names[genre]) in (0, len(entries)))
        if unusable.total() == len(songs):
            raise InputError(
                "No song can be scored by genre. The library needs a style whose name or folder says one of "
                f"{', '.join(unusable) or 'the genres'}, and a style of another genre."
            )
        if unusable:
            note(f"left out {unusable.total()} songs whose genre has no style, or all: {', '.join(unusable)}")
        items = []
        for item, genre in songs:
            if genre not in unusable:
                right = GenreStyles(tuple(names[genre]), genre)
                items.append(replace(item, source=GenreSong(item.source, right)))
        return items

    def load_song(self, item: Item) -> Example[Song, RightStyles]:
        return Example(Song(self.recording(item.source.file)), item.source.right)
