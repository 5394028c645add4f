"""Takes one variation of each style out of a library, with its copies. Songs only resemble the rest."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from bench.cache import cached
from bench.datasets.styles.performances import Player, template_tracks
from bench.errors import InputError
from bench.tasks.styles.types import TEMPLATE_BARS

COPY_SHARE = 0.8
"""Two templates are copies if this share of the notes that either plays is played by both."""
EDITION_SHARE = 0.4
"""The same for two of one name: a later keyboard's edition of a style voices its patterns anew."""
_STEPS_PER_BEAT = 12
_FIRST_PITCH_CLASS = 128  # After the drums' keys.
_SOUNDS = _FIRST_PITCH_CLASS + 12


@dataclass(frozen=True)
class Holdout:
    """Templates, by their places in the library."""

    removed: frozenset[int]
    right: dict[int, list[int]]
    """For each variation that songs are played from, the templates that are right for them."""


def hold_out(styles: Sequence[str], copies: Sequence[Sequence[int]]) -> Holdout:
    """Each style gives up the first of its variations whose loss leaves every song a right answer.

    All lose one at once. If only the song's own style did, the gap would give it away.
    """
    members: dict[str, list[int]] = defaultdict(list)
    for index, style in enumerate(styles):
        members[style] += [index] if copies[index] else []
    removed: set[int] = set()
    played: dict[str, int] = {}
    for style, variations in members.items():
        for index in sorted(variations, key=lambda index: index not in removed):
            gone = removed | set(copies[index])
            if not any(gone.issuperset(members[needed]) for needed in (*played, style)):
                removed, played[style] = gone, index
                break
    right = {
        index: sorted({copy for i in members[style] if i not in removed for copy in copies[i]} - removed)
        for style, index in played.items()
    }
    return Holdout(frozenset(removed), right)


@cached
def find_copies(players: Sequence[Player], names: Sequence[str], code: str) -> list[list[int]]:
    """For each player, those that play the same, itself included. None for one that plays nothing.

    Tempo, instruments, octaves, loudness and the bar that a loop starts on do not count. `names` are equal
    for editions, and `code` is the digest of the players' source.
    """
    patterns = [_pattern(player, code) for player in players]
    copies: list[list[int]] = [[] for _ in players]
    for metre in {metre for metre, notes in patterns if len(notes)}:
        places = np.array([i for i, (own, notes) in enumerate(patterns) if own == metre and len(notes)])
        shares = shared_notes([patterns[place][1] for place in places], metre * _STEPS_PER_BEAT * _SOUNDS)
        own_names = np.array(names)[places]
        for place, row in zip(places, shares, strict=True):
            needed = np.where(own_names == names[place], EDITION_SHARE, COPY_SHARE)
            copies[place] = places[row >= needed].tolist()
    return copies


def shared_notes(patterns: Sequence[np.ndarray], bar: int) -> np.ndarray:
    """(n, n) Jaccard indices of looped sets of numbers, `bar` to a bar, at the best shift by whole bars."""
    sizes = np.array([len(pattern) for pattern in patterns])
    rows, numbers = np.repeat(np.arange(len(sizes)), sizes), np.concatenate(patterns)
    shape = len(sizes), TEMPLATE_BARS * bar
    shifted = [
        scipy.sparse.csr_array((np.ones(len(rows), np.int32), (rows, (numbers + shift) % shape[1])), shape)
        for shift in range(0, shape[1], bar)
    ]
    both = np.max([(shifted[0] @ other.T).toarray() for other in shifted], axis=0)
    return both / (sizes + sizes[:, None] - both)


@cached
def _pattern(player: Player, code: str) -> tuple[int, np.ndarray]:
    """The beats in a bar, and one number for each step and drum, or step and pitch class, that is struck."""
    try:
        tracks, end = template_tracks(player)
    except InputError:
        return 0, np.empty(0, int)  # A run reports it when it renders the library.
    steps = TEMPLATE_BARS * player.beats_per_bar * _STEPS_PER_BEAT
    numbers = {
        round(start / end * steps) % steps * _SOUNDS
        + int(pitch if track.is_drum else _FIRST_PITCH_CLASS + pitch % 12)
        for track in tracks
        for start, _, pitch, _ in track.notes.tolist()
    }
    return player.beats_per_bar, np.array(sorted(numbers), int)
