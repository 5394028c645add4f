"""What the libraries share: templates are the training items, and songs played from them the queries."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field, PositiveInt

from bench.cache.code_digests import source_digest
from bench.cache.digests import derive_seed
from bench.data import Dataset, Example, Fold, Item
from bench.datasets.artists import linked
from bench.datasets.styles.along import StyleAccompanist
from bench.datasets.styles.performances import Player, query_song, template_stems
from bench.datasets.styles.siblings import find_copies, hold_out
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import Recording, checked_duration
from bench.media.sound_fonts import sound_font
from bench.tasks.styles.backing import Accompanist
from bench.tasks.styles.metrics import plain_name
from bench.tasks.styles.types import RightStyles, SiblingStyles, Song, Template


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
    right: RightStyles
    take: int = 0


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
    protocol: Literal["own", "sibling"] = field(default="own", kw_only=True)
    """What a song must find: its own template, or with that and its copies taken out, another variation."""

    @abstractmethod
    def entries(self) -> Sequence[LibraryStyle]:
        """The templates, with distinct names. Raises `InputError` if there are none."""

    def training_items(self) -> Sequence[Item]:
        sound_font(self.font)
        entries = self._sibling_search()[0] if self.protocol == "sibling" else self.entries()
        return [Item(e.name, e.style, tags={"genre": e.genre}, source=e) for e in entries]

    def items(self) -> Sequence[Item]:
        sound_font(self.query_font or self.font)
        if self.protocol == "sibling":
            queries = self._sibling_search()[1]
        else:
            queries = [Query(e, RightStyles((e.name,))) for e, _ in self._playable(self.entries())]
        styles = defaultdict(list)
        for query in queries:
            styles[query.entry.style].append(query)
        # Two editions of one style have right answers in common, and are not independent.
        groups = linked({style: [n for q in own for n in q.right.names] for style, own in styles.items()})
        turns, items = [styles[name] for name in sorted(styles, key=derive_seed)], []
        for index in range(self.queries or len(turns)):
            turn, place = divmod(index, len(turns))
            take, variation = divmod(turn, len(turns[place]))
            query = replace(turns[place][variation], take=take)
            entry = query.entry
            name = f"song in {entry.name}" + (f" ({take + 1})" if take else "")
            items.append(Item(name, groups[entry.style], (entry.style,), {"genre": entry.genre}, query))
        return items

    def split(self, count: int, seed: int) -> Sequence[Fold[Item]]:
        """One fold: the library is what is searched, and no song is in it."""
        return [Fold(self.training_items(), self.items())]

    def load(self, item: Item) -> Example[Any, RightStyles]:
        if isinstance(item.source, Query):
            return Example(self._song(item.source), item.source.right)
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

    def accompanists(self) -> dict[str, Accompanist]:
        """By name, the templates that can play along with a song. Recordings cannot."""
        font = sound_font(self.font)
        return {
            entry.name: StyleAccompanist(entry.style, entry.source, font)
            for entry in self.entries()
            if not isinstance(entry.source, Template)
        }

    def _playable(self, entries: Sequence[LibraryStyle]) -> list[tuple[LibraryStyle, Player]]:
        """In the order that the seed gives."""
        players = [(entry, entry.source) for entry in entries if not isinstance(entry.source, Template)]
        if not players:
            raise InputError(
                "No songs can be played from recorded templates. Search them with `bench predict`, or score "
                "your own songs: dataset=folder dataset.root=SONGS dataset.library_root=TEMPLATES."
            )
        return sorted(players, key=lambda pair: derive_seed(self.seed, pair[0].name))

    def _sibling_search(self) -> tuple[list[LibraryStyle], list[Query]]:
        """What is left to search, and a query for each style that has two variations that differ."""
        entries = self.entries()
        order, players = zip(*self._playable(entries), strict=True)
        names = [plain_name(entry.name.rpartition("/")[2]) for entry in order]
        holdout = hold_out([entry.style for entry in order], find_copies(players, names, _code(players[0])))
        if not holdout.right:
            raise InputError(
                "dataset.protocol=sibling needs a style with two variations that differ, and the library "
                "has none. Add styles, or use dataset.protocol=own."
            )
        removed = {order[index].name for index in holdout.removed}
        note(
            f"not searched: {len(holdout.right)} variations that songs are played from, and "
            f"{len(removed) - len(holdout.right)} copies of them"
        )
        if songless := len({entry.style for entry in entries}) - len(holdout.right):
            note(f"{songless} styles give no song, for want of a second variation that differs")
        queries = [
            Query(order[own], SiblingStyles(tuple(sorted(order[i].name for i in right))))
            for own, right in holdout.right.items()
        ]
        return [entry for entry in entries if entry.name not in removed], queries

    def _template(self, entry: LibraryStyle) -> Template:
        if isinstance(player := entry.source, Template):
            return player
        stems, beats_per_bar = template_stems(player, _code(player), sound_font(self.font))
        drums, pitched = (Recording(path) if path else None for path in stems)
        return Template(
            entry.name, entry.genre, player.tempo, beats_per_bar, drums, pitched, style=entry.style
        )

    def _song(self, query: Query) -> Song:
        player, font = query.entry.source, sound_font(self.query_font or self.font)
        assert not isinstance(player, Template)
        seed = derive_seed(self.seed, query.entry.name, query.take)
        path, beats = query_song(player, _code(player), self.bars, font, seed)
        return Song(Recording(path), beats if self.beats == "given" else None)


def _code(player: Player) -> str:
    return source_digest(type(player).__module__)
