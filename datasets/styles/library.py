"""What the libraries share: templates are the training items, and songs played from them the queries."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field, PositiveInt

from bench.cache.code_digests import source_digest
from bench.cache.digests import derive_seed
from bench.data import Dataset, Example, Fold, Item
from bench.datasets.styles.performances import Player, query_song, template_stems
from bench.errors import InputError
from bench.media.audio import Recording, checked_duration
from bench.media.sound_fonts import sound_font
from bench.tasks.styles.types import RightStyles, Song, Template


@dataclass(frozen=True)
class LibraryStyle:
    """One template of a library."""

    name: str
    style: str
    """What its variations have in common, such as their file."""
    genre: str
    source: Player | Template
    """A `Template` if it is a recording, from which no song can be played."""


@dataclass(frozen=True)
class Query:
    entry: LibraryStyle
    take: int


@dataclass
class StyleLibrary(Dataset):
    trains_on_all: ClassVar[bool] = True

    beats: Literal["given", "tracked"] = "given"
    """Whether a method is told each song's beats and bars."""
    queries: PositiveInt | None = None
    """Songs to play, from the styles in turn. By default one for each style, on one of its variations."""
    bars: Annotated[int, Field(ge=4, le=256)] = 8
    """The length of a song."""
    font: Path | None = None
    query_font: Path | None = None
    """A second sound font, for the songs alone."""
    seed: int = 0

    @abstractmethod
    def entries(self) -> Sequence[LibraryStyle]:
        """The templates, with distinct names. Raises `InputError` if there are none."""

    def training_items(self) -> Sequence[Item]:
        sound_font(self.font)
        return [Item(e.name, e.style, tags={"genre": e.genre}, source=e) for e in self.entries()]

    def items(self) -> Sequence[Item]:
        sound_font(self.query_font or self.font)
        styles = defaultdict(list)
        for entry in sorted(self.entries(), key=lambda entry: derive_seed(self.seed, entry.name)):
            if not isinstance(entry.source, Template):
                styles[entry.style].append(entry)
        if not styles:
            raise InputError(
                "No songs can be played from recorded templates. Search them with `bench predict`, or score "
                "your own songs: dataset=folder dataset.root=SONGS dataset.library_root=TEMPLATES."
            )
        turns, items = [styles[name] for name in sorted(styles, key=derive_seed)], []
        for index in range(self.queries or len(turns)):
            turn, place = divmod(index, len(turns))
            take, variation = divmod(turn, len(turns[place]))
            entry = turns[place][variation]
            name = f"song in {entry.name}" + (f" ({take + 1})" if take else "")
            items.append(Item(name, entry.style, (entry.style,), {"genre": entry.genre}, Query(entry, take)))
        return items

    def split(self, count: int, seed: int) -> Sequence[Fold[Item]]:
        """One fold: the library is what is searched, and no song is in it."""
        return [Fold(self.training_items(), self.items())]

    def load(self, item: Item) -> Example[Any, RightStyles]:
        if isinstance(item.source, Query):
            return Example(self._song(item.source), RightStyles((item.source.entry.name,)))
        return Example(self._template(item.source), RightStyles((item.source.name,)))

    def check(self) -> Sequence[str]:
        """Recorded templates whose audio cannot be read. A run leaves them out of the library."""
        warnings = []
        for template in (entry.source for entry in self.entries() if isinstance(entry.source, Template)):
            for stem in filter(None, (template.drums, template.pitched)):
                try:
                    checked_duration(stem)
                except InputError as error:
                    warnings.append(f"{template.name}: {error}")
        return warnings

    def _template(self, entry: LibraryStyle) -> Template:
        if isinstance(player := entry.source, Template):
            return player
        stems, beats_per_bar = template_stems(player, _code(player), sound_font(self.font))
        drums, pitched = (Recording(path) if path else None for path in stems)
        return Template(entry.name, entry.genre, player.tempo, beats_per_bar, drums, pitched)

    def _song(self, query: Query) -> Song:
        player, font = query.entry.source, sound_font(self.query_font or self.font)
        assert not isinstance(player, Template)
        seed = derive_seed(self.seed, query.entry.name, query.take)
        path, beats = query_song(player, _code(player), self.bars, font, seed)
        return Song(Recording(path), beats if self.beats == "given" else None)


def _code(player: Player) -> str:
    return source_digest(type(player).__module__)
