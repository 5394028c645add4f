"""Pieces in which half the joins are decoys: between two clips of one genre, and so no boundary."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from bench.datasets.boundaries.gtzan_plans import (
    SHORTEST_SECTION,
    Plan,
    artist_of,
    genres_with_one_artist,
    random_excerpt,
)
from bench.datasets.boundaries.pools import join_patterns, run_lengths
from bench.datasets.corpora.gtzan import Clip
from bench.errors import InputError
from bench.journal import note

_TRIES = 30


def decoy_plans(
    pools: Sequence[Sequence[Clip]], size: int, fade: float, rng: np.random.Generator
) -> list[Plan]:
    """Pieces of 2 to 5 random stretches, from each pool in turn. Both kinds of join are cut alike."""
    all_clips = list(itertools.chain.from_iterable(pools))
    one_artist_genres = genres_with_one_artist(all_clips)
    samplers = {}
    genres_with_decoys = set()
    for index, clips in enumerate(pools):
        sampler = _ClipSampler(clips, one_artist_genres, rng)
        if len(sampler.genres_with_decoys) >= 2:  # Two can fill any pattern of joins.
            samplers[index] = sampler
            genres_with_decoys |= sampler.genres_with_decoys
    if not samplers:
        raise InputError(
            "Decoys need two genres with two clips each in one fold, by two artists unless the genre has "
            f"only one. The {len(all_clips)} usable clips do not give that. "
            "Add clips: four a genre usually do."
        )

    usable_pools = list(samplers)
    patterns = {pool: join_patterns(rng) for pool in usable_pools}
    plans = []
    for number in range(size):
        pool = usable_pools[number % len(usable_pools)]
        pattern = next(patterns[pool])
        clips = samplers[pool].draw(run_lengths(pattern))
        excerpts = tuple(random_excerpt(clip, SHORTEST_SECTION + fade, rng) for clip in clips)
        plans.append(Plan(f"mix{number:03}", pool, excerpts))

    tagged = sorted(one_artist_genres & genres_with_decoys)
    if tagged:
        note(f"one artist plays all of {', '.join(tagged)}: their decoys are tagged same_artist_decoys")
    return plans


def decoy_tags(clips: Sequence[Clip]) -> dict[str, str | float]:
    """Counts of the decoys between a piece's clips."""
    decoys = 0
    same_artist = 0
    unknown_artist = 0
    for before, after in itertools.pairwise(clips):
        if before.genre != after.genre:
            continue
        decoys += 1
        if not (before.artist and after.artist):
            unknown_artist += 1
        elif before.artist == after.artist:
            same_artist += 1
    return {"decoys": decoys, "same_artist_decoys": same_artist, "unknown_artist_decoys": unknown_artist}


class _ClipSampler:
    """Draws the clips of one pool, the least used first, so that all count about equally in the score."""

    def __init__(self, pool: Sequence[Clip], one_artist_genres: set[str], rng: np.random.Generator) -> None:
        self._pool = pool
        self._rng = rng
        self._uses: Counter[str] = Counter()
        # By a clip's name, the clips that may follow it at a decoy.
        self._partners: dict[str, list[Clip]] = defaultdict(list)
        self.genres_with_decoys = set()
        for clip, other in itertools.permutations(pool, 2):
            if clip.genre != other.genre or clip.recording == other.recording:
                continue
            if clip.genre in one_artist_genres or artist_of(clip) != artist_of(other):
                self._partners[clip.name].append(other)
                self.genres_with_decoys.add(clip.genre)

    def draw(self, runs: Sequence[int]) -> list[Clip]:
        """A piece's clips, given how many each run of one genre has. Only a small pool repeats a clip."""
        best: list[Clip] = []
        most_recordings = 0
        for attempt in range(_TRIES):
            clips = self._attempt(runs, noise=2 + 4 * attempt)
            recordings = len({clip.recording for clip in clips})
            if recordings > most_recordings:
                best = clips
                most_recordings = recordings
            if most_recordings == sum(runs):
                break
        if not best:
            raise InputError("The clips of different genres are copies of each other. Add other clips.")
        self._uses.update(clip.name for clip in best)
        return best

    def _attempt(self, runs: Sequence[int], noise: int) -> list[Clip]:
        """Empty if some run finds no clip to start with."""
        clips: list[Clip] = []
        for length in runs:
            options = self._run_starters(clips, length)
            if not options:
                return []
            for _ in range(length):
                clip = self._least_used(options, clips, noise)
                clips.append(clip)
                options = self._partners[clip.name]
        return clips

    def _run_starters(self, earlier: Sequence[Clip], length: int) -> list[Clip]:
        """The clips that change the genre after `earlier`, and can start a run of `length`."""
        options = []
        for clip in self._pool:
            if length > 1 and not self._partners[clip.name]:
                continue
            if earlier and (clip.genre == earlier[-1].genre or clip.recording == earlier[-1].recording):
                continue
            options.append(clip)
        return options

    def _least_used(self, options: Sequence[Clip], earlier: Sequence[Clip], noise: int) -> Clip:
        """If possible, one that is not yet in the piece. Up to `noise` is added to each count of uses."""
        recordings = {clip.recording for clip in earlier}
        is_repeat = [clip.recording in recordings for clip in options]
        uses = np.array([self._uses[clip.name] for clip in options])
        noisy_uses = uses + self._rng.uniform(0, noise, len(options))
        return options[np.lexsort(np.array([noisy_uses, is_repeat]))[0]]
