"""Which excerpts of which clips make each piece."""

import itertools
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.datasets.artists import linked
from bench.datasets.boundaries.gtzan_files import Clip
from bench.journal import note

SHORTEST_SECTION = 10.0
_PIECES_A_PAIR = 5
_MOST_CHANGES = 3
_SHORTEST_UNCHANGING_SHARE = 2 / 3  # A longer piece gives more room for a false alarm.


@dataclass(frozen=True)
class Excerpt:
    clip: str
    path: Path
    start: float
    seconds: float
    genre: str
    tempo: float


@dataclass(frozen=True)
class Plan:
    name: str
    pool: int
    excerpts: tuple[Excerpt, ...]


def split_pools(clips: Sequence[Clip], rng: np.random.Generator) -> list[list[Clip]]:
    """Two pools that share no recording. A piece draws on one, so the pools can be folds.

    They share no artist either, except in a genre where all clips are by one.
    """
    artists = {(clip.genre, clip.artist or clip.name) for clip in clips}
    lone = {genre for genre, count in Counter(genre for genre, _ in artists).items() if count == 1}
    marks = {c.name: [c.recording, *([c.artist] if c.artist and c.genre not in lone else [])] for c in clips}
    leaders = linked(marks)
    groups: dict[str, list[Clip]] = {}
    for index in rng.permutation(len(clips)):
        groups.setdefault(leaders[clips[index].name], []).append(clips[index])
    pools: list[list[Clip]] = [[], []]
    for group in sorted(groups.values(), key=len, reverse=True):
        genres = {clip.genre for clip in group}
        min(pools, key=lambda pool: sum(clip.genre in genres for clip in pool)).extend(group)
    if not any(clip.artist for clip in clips):
        note(
            "no artist index (sturm_index.txt): an artist may be in both folds, which inflates genre accuracy"
        )
    elif shared := {(c.genre, c.artist) for c in pools[0] if c.artist} & {
        (c.genre, c.artist) for c in pools[1]
    }:
        names = ", ".join(sorted({genre for genre, _ in shared}))
        note(f"both folds have the only artist of {names}, which inflates genre accuracy")
    return [sorted(pool, key=lambda clip: clip.name) for pool in pools]


def paper_plans(pools: Sequence[Sequence[Clip]], rng: np.random.Generator) -> Iterator[Plan]:
    """Five pieces for each pair of genres: two whole clips, cut to one length."""
    plans = []
    for genres in itertools.combinations(sorted({clip.genre for pool in pools for clip in pool}), 2):
        options = [_pairs(pool, genres, index, rng) for index, pool in enumerate(pools)]
        in_turn = itertools.chain(*itertools.zip_longest(*(options[i] for i in rng.permutation(len(pools)))))
        pairs = list(itertools.islice(filter(None, in_turn), _PIECES_A_PAIR))
        if len(pairs) < _PIECES_A_PAIR:
            note("too few clips for five different pieces of each pair of genres: some repeat or are missing")
        for number, (pool, clips) in zip(range(_PIECES_A_PAIR), itertools.cycle(pairs), strict=False):
            seconds = min(clip.seconds for clip in clips)
            excerpts = tuple(_excerpt(clips[index], 0.0, seconds) for index in rng.permutation(2))
            plans.append((number, Plan(f"{'-'.join(genres)}-{number}", pool, excerpts)))
    # Every pair of genres comes once before any comes twice, so that `limit=` sees them all.
    return (plan for _, plan in sorted(plans, key=lambda entry: entry[0]))


def varied_plans(
    pools: Sequence[Sequence[Clip]], size: int, fade: float, rng: np.random.Generator
) -> Iterator[Plan]:
    """Pieces with 0, 1, 2 and 3 changes equally often. Each section is a random stretch of a clip."""
    usable = [index for index, pool in enumerate(pools) if any(_successors(pool, clip) for clip in pool)]
    uses: Counter[str] = Counter()
    for number in range(size if usable else 0):
        changes = (number + 1) % (_MOST_CHANGES + 1)
        pool = usable[(number + number // (_MOST_CHANGES + 1)) % len(usable)]
        clips: list[Clip] = []
        while len(clips) <= changes:
            options = _successors(pools[pool], clips[-1]) if clips else list(pools[pool])
            # The least used clips come first, so that all count about equally in the score.
            shuffled = [options[index] for index in rng.permutation(len(options))]
            used = {clip.recording for clip in clips}
            clip = min(shuffled, key=lambda clip: (clip.recording in used, uses[clip.name] // 2))
            if not changes or _successors(pools[pool], clip):
                clips.append(clip)
            uses[clip.name] += 1
        share = 0 if changes else _SHORTEST_UNCHANGING_SHARE
        excerpts = [random_excerpt(c, max(SHORTEST_SECTION + fade, share * c.seconds), rng) for c in clips]
        yield Plan(f"mix{number:03}", pool, tuple(excerpts))


def random_excerpt(clip: Clip, shortest: float, rng: np.random.Generator) -> Excerpt:
    seconds = rng.uniform(shortest, clip.seconds)
    return _excerpt(clip, rng.uniform(0, clip.seconds - seconds), seconds)


def _successors(pool: Sequence[Clip], clip: Clip) -> list[Clip]:
    return [other for other in pool if other.genre != clip.genre and other.recording != clip.recording]


def _pairs(
    pool: Sequence[Clip], genres: tuple[str, str], index: int, rng: np.random.Generator
) -> list[tuple[int, tuple[Clip, Clip]]]:
    first, second = ([clip for clip in pool if clip.genre == genre] for genre in genres)
    pairs = [(a, b) for a in first for b in second if a.recording != b.recording]
    return [(index, pairs[place]) for place in rng.permutation(len(pairs))[:_PIECES_A_PAIR]]


def _excerpt(clip: Clip, start: float, seconds: float) -> Excerpt:
    return Excerpt(clip.name, clip.path, float(start), float(seconds), clip.genre, clip.tempo)
