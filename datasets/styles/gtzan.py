"""The user's GTZAN clips search a style library."""

from collections.abc import Sequence
from dataclasses import dataclass

from bench.data import Item
from bench.datasets.artists import linked
from bench.datasets.boundaries.gtzan_files import find_clips, find_root
from bench.datasets.styles.by_genre import SearchByGenre

# No accompaniment style is classical. Few are metal, and a keyboard files those under rock.
_GENRES = {
    **{genre: genre for genre in ("blues", "country", "disco", "jazz", "pop", "reggae", "rock")},
    **{"hiphop": "hip hop", "metal": "rock"},
}


@dataclass
class GtzanStyles(SearchByGenre):
    def songs(self) -> Sequence[tuple[Item, str]]:
        clips = [clip for clip in find_clips(find_root(self.root), 0, 0.0) if clip.genre in _GENRES]
        groups = linked({c.name: [c.recording, c.artist or c.recording] for c in clips})
        return [
            (
                Item(c.name, f"gtzan/{groups[c.name]}", (c.recording,), {"genre": c.genre}, c.path),
                _GENRES[c.genre],
            )
            for c in clips
        ]
