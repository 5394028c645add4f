"""The base of style libraries. Templates are the training items, and songs played from them are tested."""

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
        sound_font(self.font)  # Fails early if the font is missing.
        entries: Sequence[LibraryStyle]
        if self.protocol == "sibling":
            entries, _ = self._sibling_search()
        else:
            entries = self.entries()
        return [Item(entry.name, entry.style, tags={"genre": entry.genre}, source=entry) for entry in entries]

    def items(self) -> Sequence[Item]:
        """A song for each style in turn. Later turns take other variations, and then other takes."""
        sound_font(self.query_font or self.font)  # Fails early if the font is missing.
        queries_by_style = defaultdict(list)
        right_names: dict[str, list[str]] = defaultdict(list)
        for query in self._queries():
            queries_by_style[query.entry.style].append(query)
            right_names[query.entry.style].extend(query.right.names)
        # Two editions of one style have right answers in common, and are not independent.
        groups = linked(right_names)

        styles = sorted(queries_by_style, key=derive_seed)
        items = []
        for index in range(self.queries or len(styles)):
            turn, place = divmod(index, len(styles))
            style = styles[place]
            take, variation = divmod(turn, len(queries_by_style[style]))
            query = replace(queries_by_style[style][variation], take=take)
            name = f"song in {query.entry.name}"
            if take:
                name += f" ({take + 1})"
            items.append(Item(name, groups[style], (style,), {"genre": query.entry.genre}, query))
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
        for entry in self.entries():
            template = entry.source
            if not isinstance(template, Template):
                continue
            for stem in (template.drums, template.pitched):
                if stem is None:
                    continue
                try:
                    checked_duration(stem)
                except InputError as error:
                    warnings.append(f"{template.name}: {error}")
        return warnings

    def accompanists(self) -> dict[str, Accompanist]:
        """By name, the templates that can play along with a song. Recordings cannot."""
        font = sound_font(self.font)
        accompanists: dict[str, Accompanist] = {}
        for entry in self.entries():
            if not isinstance(entry.source, Template):
                accompanists[entry.name] = StyleAccompanist(entry.style, entry.source, font)
        return accompanists

    def _queries(self) -> list[Query]:
        if self.protocol == "sibling":
            _, queries = self._sibling_search()
            return queries
        return [Query(entry, RightStyles((entry.name,))) for entry, _ in self._playable(self.entries())]

    def _playable(self, entries: Sequence[LibraryStyle]) -> list[tuple[LibraryStyle, Player]]:
        """The entries that are not recordings, each with its player, shuffled by the seed."""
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
        playable, players = zip(*self._playable(entries), strict=True)
        names = [plain_name(entry.name.rpartition("/")[2]) for entry in playable]
        copies = find_copies(players, names, _code_digest(players[0]))
        holdout = hold_out([entry.style for entry in playable], copies)
        if not holdout.right:
            raise InputError(
                "dataset.protocol=sibling needs a style with two variations that differ, and the library "
                "has none. Add styles, or use dataset.protocol=own."
            )
        removed = {playable[index].name for index in holdout.removed}
        note(
            f"not searched: {len(holdout.right)} variations that songs are played from, and "
            f"{len(removed) - len(holdout.right)} copies of them"
        )
        without_song = len({entry.style for entry in entries}) - len(holdout.right)
        if without_song:
            note(f"{without_song} styles give no song, for want of a second variation that differs")
        queries = []
        for played, right in holdout.right.items():
            right_names = sorted(playable[index].name for index in right)
            queries.append(Query(playable[played], SiblingStyles(tuple(right_names))))
        searched = [entry for entry in entries if entry.name not in removed]
        return searched, queries

    def _template(self, entry: LibraryStyle) -> Template:
        if isinstance(entry.source, Template):
            return entry.source
        player = entry.source
        stems, beats_per_bar = template_stems(player, _code_digest(player), sound_font(self.font))
        drum_file, pitched_file = stems
        drums = Recording(drum_file) if drum_file else None
        pitched = Recording(pitched_file) if pitched_file else None
        return Template(
            entry.name, entry.genre, player.tempo, beats_per_bar, drums, pitched, style=entry.style
        )

    def _song(self, query: Query) -> Song:
        player = query.entry.source
        assert not isinstance(player, Template)
        font = sound_font(self.query_font or self.font)
        seed = derive_seed(self.seed, query.entry.name, query.take)
        path, beats = query_song(player, _code_digest(player), self.bars, font, seed)
        if self.beats == "given":
            return Song(Recording(path), beats)
        return Song(Recording(path), None)


def _code_digest(player: Player) -> str:
    """For cache keys: a change to the player's code must render its audio again."""
    return source_digest(type(player).__module__)
