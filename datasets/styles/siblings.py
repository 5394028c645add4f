"""The sibling protocol: a song's own variation and its copies leave the library, and the others are right."""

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
    """Remove one variation of each style, with its copies, such that every song keeps a right answer.

    `styles` has each template's style, and `copies` is from `find_copies`. All styles lose a variation at
    once: if only the song's own style did, the gap would give it away.
    """
    variations: dict[str, list[int]] = {style: [] for style in styles}
    for index, style in enumerate(styles):
        if copies[index]:
            variations[style].append(index)

    removed: set[int] = set()
    played: dict[str, int] = {}
    for style, own in variations.items():
        # A variation that is already gone, as another's copy, is tried first.
        for index in sorted(own, key=lambda index: index not in removed):
            gone = removed | set(copies[index])
            empties_a_style = any(gone.issuperset(variations[needed]) for needed in [*played, style])
            if not empties_a_style:
                removed = gone
                played[style] = index
                break

    right = {}
    for style, index in played.items():
        siblings: set[int] = set()
        for sibling in variations[style]:
            if sibling not in removed:
                siblings.update(copies[sibling])
        right[index] = sorted(siblings - removed)
    return Holdout(frozenset(removed), right)


@cached
def find_copies(players: Sequence[Player], names: Sequence[str], code: str) -> list[list[int]]:
    """For each player, those that play the same, itself included. None for one that plays nothing.

    Tempo, instruments, octaves, loudness and the bar that a loop starts on do not count. `names` are equal
    for editions, and `code` is the digest of the players' source.
    """
    patterns_by_metre: dict[int, dict[int, np.ndarray]] = defaultdict(dict)
    for index, player in enumerate(players):
        metre, notes = _pattern(player, code)
        if len(notes):
            patterns_by_metre[metre][index] = notes

    copies: list[list[int]] = [[] for _ in players]
    for metre, patterns in patterns_by_metre.items():
        places = np.array(list(patterns))
        shares = shared_notes(list(patterns.values()), metre * _STEPS_PER_BEAT * _SOUNDS)
        own_names = np.array(names)[places]
        for place, row in zip(places, shares, strict=True):
            needed = np.where(own_names == names[place], EDITION_SHARE, COPY_SHARE)
            copies[place] = places[row >= needed].tolist()
    return copies


def shared_notes(patterns: Sequence[np.ndarray], bar: int) -> np.ndarray:
    """(n, n) Jaccard indices of looped sets of numbers, `bar` to a bar, at the best shift by whole bars."""
    sizes = np.array([len(pattern) for pattern in patterns])
    rows = np.repeat(np.arange(len(sizes)), sizes)
    numbers = np.concatenate(patterns)
    ones = np.ones(len(rows), np.int32)
    loop = TEMPLATE_BARS * bar
    shifted = []
    for shift in range(0, loop, bar):
        columns = (numbers + shift) % loop
        shifted.append(scipy.sparse.csr_array((ones, (rows, columns)), (len(sizes), loop)))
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
    numbers = set()
    for track in tracks:
        for start, _, pitch, _ in track.notes.tolist():
            step = round(start / end * steps) % steps
            sound = pitch if track.is_drum else _FIRST_PITCH_CLASS + pitch % 12
            numbers.add(step * _SOUNDS + int(sound))
    return player.beats_per_bar, np.array(sorted(numbers), int)
