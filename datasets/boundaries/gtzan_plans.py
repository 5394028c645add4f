"""Which excerpts of which clips make each piece."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.datasets.artists import linked
from bench.datasets.corpora.gtzan import Clip
from bench.journal import note

SHORTEST_SECTION = 10.0
_PIECES_PER_GENRE_PAIR = 5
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
    """Two pools that share no recording. A piece takes all its clips from one, so the pools can be folds.

    They share no artist either, except in a genre where all clips are by one.
    """
    one_artist_genres = genres_with_one_artist(clips)
    keys = {}
    for clip in clips:
        keys[clip.name] = [clip.recording]
        if clip.artist and clip.genre not in one_artist_genres:
            keys[clip.name].append(clip.artist)
    group_of = linked(keys)

    groups: dict[str, list[Clip]] = {}
    for index in rng.permutation(len(clips)):
        clip = clips[index]
        groups.setdefault(group_of[clip.name], []).append(clip)

    # The largest group first, each into the pool that has fewer clips of its genres.
    pools: list[list[Clip]] = [[], []]
    for group in sorted(groups.values(), key=len, reverse=True):
        genres = {clip.genre for clip in group}
        if _count_in_genres(pools[0], genres) <= _count_in_genres(pools[1], genres):
            pools[0].extend(group)
        else:
            pools[1].extend(group)

    _note_shared_artists(pools[0], pools[1])
    for pool in pools:
        pool.sort(key=lambda clip: clip.name)
    return pools


def artist_of(clip: Clip) -> str:
    """A clip whose artist is unknown counts as by an artist of its own."""
    return clip.artist or clip.name


def genres_with_one_artist(clips: Sequence[Clip]) -> set[str]:
    artists = defaultdict(set)
    for clip in clips:
        artists[clip.genre].add(artist_of(clip))
    return {genre for genre in artists if len(artists[genre]) == 1}


def _count_in_genres(clips: Sequence[Clip], genres: set[str]) -> int:
    return sum(clip.genre in genres for clip in clips)


def _note_shared_artists(first: list[Clip], second: list[Clip]) -> None:
    if not any(clip.artist for clip in first + second):
        note(
            "no artist index (sturm_index.txt): an artist may be in both folds, which inflates genre accuracy"
        )
        return
    in_first = {(clip.genre, clip.artist) for clip in first if clip.artist}
    genres = {clip.genre for clip in second if (clip.genre, clip.artist) in in_first}
    if genres:
        note(f"both folds have the only artist of {', '.join(sorted(genres))}, which inflates genre accuracy")


def paper_plans(pools: Sequence[Sequence[Clip]], rng: np.random.Generator) -> list[Plan]:
    """Five pieces for each pair of genres: two whole clips, cut to one length."""
    all_genres = {clip.genre for clip in itertools.chain.from_iterable(pools)}
    # Every pair of genres comes once before any comes twice, so that `limit=` sees them all.
    rounds: list[list[Plan]] = [[] for _ in range(_PIECES_PER_GENRE_PAIR)]
    for genres in itertools.combinations(sorted(all_genres), 2):
        pairs = _pairs_from_each_pool_in_turn(pools, genres, rng)
        if len(pairs) < _PIECES_PER_GENRE_PAIR:
            note("too few clips for five different pieces of each pair of genres: some repeat or are missing")
        if not pairs:
            continue
        for number in range(_PIECES_PER_GENRE_PAIR):
            pool, clips = pairs[number % len(pairs)]
            seconds = min(clips[0].seconds, clips[1].seconds)
            first, second = rng.permutation(2)
            excerpts = (_excerpt(clips[first], 0.0, seconds), _excerpt(clips[second], 0.0, seconds))
            rounds[number].append(Plan(f"{'-'.join(genres)}-{number}", pool, excerpts))
    return list(itertools.chain.from_iterable(rounds))


def _pairs_from_each_pool_in_turn(
    pools: Sequence[Sequence[Clip]], genres: tuple[str, str], rng: np.random.Generator
) -> list[tuple[int, tuple[Clip, Clip]]]:
    """Pairs of clips of the two genres, each with the number of its pool."""
    by_pool = [_random_pairs(pool, genres, rng) for pool in pools]
    pool_order = rng.permutation(len(pools)).tolist()
    pairs = []
    for turn in range(_PIECES_PER_GENRE_PAIR):
        for pool in pool_order:
            if turn < len(by_pool[pool]):
                pairs.append((pool, by_pool[pool][turn]))
    return pairs[:_PIECES_PER_GENRE_PAIR]


def _random_pairs(
    pool: Sequence[Clip], genres: tuple[str, str], rng: np.random.Generator
) -> list[tuple[Clip, Clip]]:
    by_genre = defaultdict(list)
    for clip in pool:
        by_genre[clip.genre].append(clip)
    pairs = []
    for first, second in itertools.product(by_genre[genres[0]], by_genre[genres[1]]):
        if first.recording != second.recording:
            pairs.append((first, second))
    chosen = rng.permutation(len(pairs))[:_PIECES_PER_GENRE_PAIR]
    return [pairs[index] for index in chosen]


def varied_plans(
    pools: Sequence[Sequence[Clip]], size: int, fade: float, rng: np.random.Generator
) -> list[Plan]:
    """Pieces with 0, 1, 2 and 3 changes equally often. Each section is a random stretch of a clip."""
    usable_pools = []
    for index, clips in enumerate(pools):
        if any(_successors(clips, clip) for clip in clips):
            usable_pools.append(index)
    if not usable_pools:
        return []

    plans = []
    uses: Counter[str] = Counter()
    for number in range(size):
        changes = (number + 1) % (_MOST_CHANGES + 1)
        pool = usable_pools[(number + number // (_MOST_CHANGES + 1)) % len(usable_pools)]
        excerpts = []
        for clip in _draw_clips(pools[pool], changes, uses, rng):
            shortest = SHORTEST_SECTION + fade
            if changes == 0:
                shortest = max(shortest, _SHORTEST_UNCHANGING_SHARE * clip.seconds)
            excerpts.append(random_excerpt(clip, shortest, rng))
        plans.append(Plan(f"mix{number:03}", pool, tuple(excerpts)))
    return plans


def _draw_clips(
    pool: Sequence[Clip], changes: int, uses: Counter[str], rng: np.random.Generator
) -> list[Clip]:
    """One piece's clips, which are counted in `uses`.

    The least used clips come first, so that all count about equally in the score.
    """
    clips: list[Clip] = []
    recordings: set[str] = set()
    options = pool
    while len(clips) <= changes:
        shuffled = [options[index] for index in rng.permutation(len(options))]
        clip = min(shuffled, key=lambda clip: (clip.recording in recordings, uses[clip.name] // 2))
        uses[clip.name] += 1
        successors = _successors(pool, clip)
        if successors or changes == 0:
            clips.append(clip)
            recordings.add(clip.recording)
            options = successors
    return clips


def random_excerpt(clip: Clip, shortest: float, rng: np.random.Generator) -> Excerpt:
    seconds = rng.uniform(shortest, clip.seconds)
    return _excerpt(clip, rng.uniform(0, clip.seconds - seconds), seconds)


def _successors(pool: Sequence[Clip], clip: Clip) -> list[Clip]:
    """The clips that may follow `clip`: of another genre, and no duplicate of it."""
    return [other for other in pool if other.genre != clip.genre and other.recording != clip.recording]


def _excerpt(clip: Clip, start: float, seconds: float) -> Excerpt:
    return Excerpt(clip.name, clip.path, float(start), float(seconds), clip.genre, clip.tempo)
