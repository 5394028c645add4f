"""One piece that changes genre: a band moves between the user's Yamaha styles."""

import itertools
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from pydantic import PositiveInt

from bench.data import Example, Item
from bench.datasets.boundaries.medley_plans import Medley, find_styles, medleys, split_styles
from bench.datasets.boundaries.medley_sound import play_medley
from bench.datasets.boundaries.pools import PooledDataset, genre_sections
from bench.errors import InputError
from bench.media.audio import Recording
from bench.media.sound_fonts import sound_font
from bench.paths import data_folder
from bench.tasks.boundaries.sections import Sections


@dataclass
class StyleMedley(PooledDataset):
    root: Path | None = None
    """A folder of style files at any depth."""
    size: PositiveInt = 120
    """Medleys of 2 to 5 parts, each 10 to 30 s long."""
    font: Path | None = None
    seed: int = 0

    def items(self) -> Sequence[Item]:
        sound_font(self.font)
        root = data_folder("yamaha_styles", self.root)
        styles = find_styles(root)
        pools = split_styles(styles, np.random.default_rng(self.seed))
        planned = [
            list(itertools.islice(medleys(pool, np.random.default_rng([self.seed, index])), self.size))
            for index, pool in enumerate(pools)
        ]
        usable = [
            [(index, medley) for medley in own]
            for index, own in enumerate(planned)
            if len(own) == self.size and len({style.genre for style in pools[index]}) > 1
        ]
        if not usable:
            counts = ", ".join(f"{n} {genre}" for genre, n in Counter(s.genre for s in styles).most_common())
            raise InputError(
                f"Medleys need several styles of each of two genres, in one metre. {root} has "
                f"{counts or 'none with a genre'}. Add styles, or sort them into folders such as Jazz."
            )
        in_turn = itertools.islice(itertools.chain(*zip(*usable, strict=True)), self.size)
        return [_item(number, pool, medley) for number, (pool, medley) in enumerate(in_turn)]

    def load(self, item: Item) -> Example[Recording, Sections]:
        medley: Medley = item.source
        parts, genres = [(p.main, p.bars) for p in medley.parts], [p.genre for p in medley.parts]
        recording, joins, duration = play_medley(parts, medley.tempo, sound_font(self.font), medley.seed)
        return Example(recording, genre_sections(joins, duration, genres, [medley.tempo] * len(parts)))


def _item(number: int, pool: int, medley: Medley) -> Item:
    kinds = Counter(medley.join_kinds())
    tags: dict[str, str | float] = {
        "genres": "+".join(sorted({part.genre for part in medley.parts})),
        "changes": kinds["genre"],
        "style_decoys": kinds["style"],
        "variation_decoys": kinds["variation"],
    }
    styles = tuple(dict.fromkeys(part.style for part in medley.parts))
    return Item(f"medley{number:03}", f"yamaha/pool{pool}", styles, tags, medley)
