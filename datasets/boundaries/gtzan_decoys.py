"""Pieces in which half the joins are decoys: between two clips of one genre, and so no boundary."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from bench.datasets.boundaries.gtzan_files import Clip
from bench.datasets.boundaries.gtzan_plans import SHORTEST_SECTION, Plan, random_excerpt
from bench.datasets.boundaries.pools import join_patterns, run_lengths
from bench.errors import InputError
from bench.journal import note

_TRIES = 30


def decoy_plans(
    pools: Sequence[Sequence[Clip]], size: int, fade: float, rng: np.random.Generator
) -> list[Plan]:
    """Pieces of 2 to 5 random stretches, from each pool in turn. Both kinds of join are cut alike."""
    clips = [clip for pool in pools for clip in pool]
    artists = Counter(genre for genre, _ in {(clip.genre, _artist(clip)) for clip in clips})
    lone = {genre for genre, count in artists.items() if count == 1}
    drawers = {index: _Drawer(pool, lone, rng) for index, pool in enumerate(pools)}
    # Two genres with decoys can fill any pattern.
    usable = [index for index, drawer in drawers.items() if len(drawer.genres_with_decoys) >= 2]
    if not usable:
        raise InputError(
            "Decoys need two genres with two clips each in one fold, by two artists unless the genre has "
            f"only one. The {len(clips)} usable clips do not give that. Add clips: four a genre usually do."
        )
    plans, patterns = [], {index: join_patterns(rng) for index in usable}
    for number, pool in zip(range(size), itertools.cycle(usable), strict=False):
        chosen = drawers[pool].draw(run_lengths(next(patterns[pool])))
        excerpts = tuple(random_excerpt(clip, SHORTEST_SECTION + fade, rng) for clip in chosen)
        plans.append(Plan(f"mix{number:03}", pool, excerpts))
    if tagged := sorted(lone & {genre for index in usable for genre in drawers[index].genres_with_decoys}):
        note(f"one artist plays all of {', '.join(tagged)}: their decoys are tagged same_artist_decoys")
    return plans


def decoy_tags(clips: Sequence[Clip]) -> dict[str, str | float]:
    """Counts of the decoys between a piece's clips."""
    decoys = [(a.artist, b.artist) for a, b in itertools.pairwise(clips) if a.genre == b.genre]
    return {
        "decoys": len(decoys),
        "same_artist_decoys": sum(all(pair) and pair[0] == pair[1] for pair in decoys),
        "unknown_artist_decoys": sum(not all(pair) for pair in decoys),
    }


def _artist(clip: Clip) -> str:
    return clip.artist or clip.name


class _Drawer:
    """Draws the clips of one pool, the least used first, so that all count about equally in the score."""

    def __init__(self, pool: Sequence[Clip], lone_genres: set[str], rng: np.random.Generator) -> None:
        self._pool, self._rng, self._uses = pool, rng, Counter[str]()
        self._decoys = defaultdict(list)
        for clip, other in itertools.permutations(pool, 2):
            is_apart = clip.genre in lone_genres or _artist(clip) != _artist(other)
            if clip.genre == other.genre and clip.recording != other.recording and is_apart:
                self._decoys[clip.name].append(other)
        self.genres_with_decoys = {clip.genre for clip in pool if self._decoys[clip.name]}

    def draw(self, runs: Sequence[int]) -> list[Clip]:
        """Clips for stretches of one genre with these many parts. Only a small pool repeats one."""
        best: list[Clip] = []
        for attempt in range(_TRIES):
            clips = self._attempt(runs, slack=2 + 4 * attempt)
            best = max(best, clips, key=lambda option: len({clip.recording for clip in option}))
            if len({clip.recording for clip in best}) == sum(runs):
                break
        if not best:
            raise InputError("The clips of different genres are copies of each other. Add other clips.")
        self._uses.update(clip.name for clip in best)
        return best

    def _attempt(self, runs: Sequence[int], slack: int) -> list[Clip]:
        clips: list[Clip] = []
        for length in runs:
            options = [
                clip
                for clip in self._pool
                if (length == 1 or self._decoys[clip.name])
                and not (clips and (clip.genre == clips[-1].genre or clip.recording == clips[-1].recording))
            ]
            if not options:
                return []
            for _ in range(length):
                used = {clip.recording for clip in clips}
                is_used = [clip.recording in used for clip in options]
                wear = [self._uses[clip.name] for clip in options] + self._rng.uniform(0, slack, len(options))
                clips.append(options[np.lexsort(np.array([wear, is_used]))[0]])
                options = self._decoys[clips[-1].name]
        return clips
