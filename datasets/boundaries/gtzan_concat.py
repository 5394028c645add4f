"""Pieces joined from the user's GTZAN clips."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal

import numpy as np
from pydantic import Field, NonNegativeInt, PositiveInt

from bench.data import Example, Item
from bench.datasets.boundaries import gtzan_decoys, gtzan_plans
from bench.datasets.boundaries.evening import join_evenly
from bench.datasets.boundaries.gtzan_files import Clip, find_clips, find_root
from bench.datasets.boundaries.joining import join_recordings
from bench.datasets.boundaries.pools import PooledDataset, genre_sections
from bench.datasets.downloads import download_with_mirdata
from bench.errors import InputError
from bench.media.audio import Recording
from bench.tasks.boundaries.sections import Sections


@dataclass
class GtzanConcat(PooledDataset):
    root: Path | None = None
    protocol: Literal["varied", "paper", "decoys"] = "varied"
    """`decoys` adds joins within a genre, which are no boundary. `paper` always joins in the middle."""
    size: PositiveInt = 200
    """Pieces under `varied` and `decoys`. The paper's protocol has five for each pair of genres."""
    fade: Annotated[float, Field(ge=0, le=5)] = 0.5
    """Seconds of each cross-fade."""
    first_clip: NonNegativeInt = 0
    """Use only the clips with this number or a higher one."""
    seed: int = 0

    def items(self) -> Sequence[Item]:
        root, rng = find_root(self.root), np.random.default_rng(self.seed)
        clips = find_clips(root, self.first_clip, gtzan_plans.SHORTEST_SECTION + self.fade)
        pools = gtzan_plans.split_pools(clips, rng)
        if self.protocol == "paper":
            plans = list(gtzan_plans.paper_plans(pools, rng))
        elif self.protocol == "decoys":
            plans = gtzan_decoys.decoy_plans(pools, self.size, self.fade, rng)
        else:
            plans = list(gtzan_plans.varied_plans(pools, self.size, self.fade, rng))
        if not plans:
            raise InputError(
                f"Joins need different clips of two genres. {root} has {len(clips)} usable clips "
                f"({', '.join(sorted({clip.genre for clip in clips})) or 'all damaged, silent or short'})."
            )
        by_name = {clip.name: clip for clip in clips}
        return [self._item(plan, [by_name[excerpt.clip] for excerpt in plan.excerpts]) for plan in plans]

    def _item(self, plan: gtzan_plans.Plan, clips: Sequence[Clip]) -> Item:
        tags: dict[str, str | float] = {
            "genres": "+".join(sorted({clip.genre for clip in clips})),
            "changes": sum(before.genre != after.genre for before, after in itertools.pairwise(clips)),
        }
        return Item(
            plan.name,
            f"gtzan/pool{plan.pool}",
            tuple(dict.fromkeys(clip.name for clip in clips)),
            tags | (gtzan_decoys.decoy_tags(clips) if self.protocol == "decoys" else {}),
            plan.excerpts,
            tuple(mark for clip in clips for mark in clip.same_as),
        )

    def load(self, item: Item) -> Example[Recording, Sections]:
        return load_excerpts(item.source, self.fade, evened=self.protocol == "decoys")

    def download(self) -> None:
        """The tempo annotations. The audio has no dependable public source."""
        download_with_mirdata("gtzan_genre", find_root(self.root), ["tempo_beat_annotations"])


def load_excerpts(
    excerpts: Sequence[gtzan_plans.Excerpt], fade: float, *, evened: bool
) -> Example[Recording, Sections]:
    stretches = [(Recording(excerpt.path), excerpt.start, excerpt.seconds) for excerpt in excerpts]
    recording, joins, duration = (join_evenly if evened else join_recordings)(stretches, fade)
    genres, tempos = [e.genre for e in excerpts], [e.tempo for e in excerpts]
    return Example(recording, genre_sections(joins, duration, genres, tempos))
