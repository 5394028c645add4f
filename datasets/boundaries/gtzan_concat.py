"""Pieces joined from the user's GTZAN clips."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal

import numpy as np
from pydantic import Field, NonNegativeInt, PositiveInt

from bench.data import Dataset, Example, Fold, Item
from bench.datasets.boundaries import gtzan_plans
from bench.datasets.boundaries.gtzan_files import find_clips, find_root
from bench.datasets.boundaries.joining import join_recordings
from bench.datasets.downloads import download_with_mirdata
from bench.errors import InputError
from bench.media.audio import Recording
from bench.tasks.boundaries.sections import Sections


@dataclass
class GtzanConcat(Dataset):
    root: Path | None = None
    protocol: Literal["varied", "paper"] = "varied"
    size: PositiveInt = 200
    """Pieces under `varied`. The paper's protocol has five for each pair of genres."""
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
        else:
            plans = list(gtzan_plans.varied_plans(pools, self.size, self.fade, rng))
        if not plans:
            raise InputError(
                f"Joins need different clips of two genres. {root} has {len(clips)} usable clips "
                f"({', '.join(sorted({clip.genre for clip in clips})) or 'all damaged, silent or short'})."
            )
        same_as = {clip.name: clip.same_as for clip in clips}
        return [
            Item(
                plan.name,
                f"gtzan/pool{plan.pool}",
                tuple(dict.fromkeys(excerpt.clip for excerpt in plan.excerpts)),
                {
                    "genres": "+".join(sorted({excerpt.genre for excerpt in plan.excerpts})),
                    "changes": len(plan.excerpts) - 1,
                },
                plan.excerpts,
                tuple(mark for excerpt in plan.excerpts for mark in same_as[excerpt.clip]),
            )
            for plan in plans
        ]

    def load(self, item: Item) -> Example[Recording, Sections]:
        excerpts: Sequence[gtzan_plans.Excerpt] = item.source
        stretches = [(Recording(excerpt.path), excerpt.start, excerpt.seconds) for excerpt in excerpts]
        recording, boundaries, duration = join_recordings(stretches, self.fade)
        genres, tempos = tuple(e.genre for e in excerpts), tuple(e.tempo for e in excerpts)
        return Example(recording, Sections(tuple(boundaries), duration, genres, tempos))

    def split(self, count: int, seed: int) -> Sequence[Fold[Item]]:
        """Always the two pools: pieces of one pool share clips, so no finer split is clean."""
        items = self.items()
        return [
            Fold(
                [item for item in items if item.group != pool], [item for item in items if item.group == pool]
            )
            for pool in sorted({item.group for item in items})
        ]

    def download(self) -> None:
        """The tempo annotations. The audio has no dependable public source."""
        download_with_mirdata("gtzan_genre", find_root(self.root), ["tempo_beat_annotations"])
