"""The MIDI pitches with which a guitar or a keyboard plays a chord."""

import functools
import itertools
import random
from collections.abc import Callable, Sequence

from scripts.chord_net.harmony import Chord

Voicer = Callable[[Chord, random.Random], list[int]]
"""Gives the MIDI pitches with which a chord is played."""
_STRINGS = (40, 45, 50, 55, 59, 64)


def above(pitch_class: int, lowest: int) -> int:
    """The first pitch of that class from `lowest` up."""
    return lowest + (pitch_class - lowest) % 12


def nearest(pitch_classes: Sequence[int], pitch: float) -> int:
    """The pitch of one of these classes that is nearest to `pitch`."""
    options = [above(pitch_class, round(pitch) - 6) for pitch_class in pitch_classes]
    return min(options, key=lambda option: abs(option - pitch))


def open_guitar(chord: Chord, rng: random.Random) -> list[int]:
    """An open or barred shape: on each string, a chord tone within the hand's reach."""
    shapes = _shapes(chord.bass, (*chord.tones, *chord.colour[:1]))
    if not shapes:
        return jazz_guitar(chord, rng)
    return list(rng.choice(shapes[:4]))


@functools.cache
def _shapes(bass: int, tones: tuple[int, ...]) -> list[tuple[int, ...]]:
    """Every fingering that has all the tones, save perhaps the fifth. Those low on the neck come first."""
    needed = set(tones) - {tones[2]}
    shapes = []
    for fret, first_string in itertools.product(range(10), range(3)):
        options = [_within_reach(_STRINGS[first_string] + fret, (bass,))]
        for string in _STRINGS[first_string + 1 :]:
            pitches = _within_reach(string + fret, tones)
            if pitches:  # Otherwise the string is muted.
                options.append(pitches)
        for shape in itertools.product(*options):
            if needed <= {pitch % 12 for pitch in shape} and shape not in shapes:
                shapes.append(shape)
    return shapes


def _within_reach(lowest: int, pitch_classes: Sequence[int]) -> list[int]:
    """The pitches of these classes on four frets of a string."""
    return [pitch for pitch in range(lowest, lowest + 4) if pitch % 12 in pitch_classes]


def jazz_guitar(chord: Chord, rng: random.Random) -> list[int]:
    """A bass note under the third, the seventh and what else the fingers reach. It may lack its root."""
    root, third, fifth, *seventh = chord.tones
    bass_class = rng.choices((chord.bass, fifth, third), (84, 11, 5))[0]
    bass = above(bass_class, rng.choice((40, 41, 43, 45)))
    upper = [third, *seventh, *chord.colour]
    if len(upper) < 3 or rng.random() < 0.4:
        upper.append(fifth)
    if len(upper) < 3 or rng.random() < 0.2:
        upper.append(root)
    lowest = max(bass + rng.choice((3, 6, 9)), 50)
    pitches = {bass}
    for pitch_class in upper:
        if pitch_class in chord.colour:
            pitches.add(above(pitch_class, lowest + 4))
        else:
            pitches.add(above(pitch_class, lowest))
    return sorted(pitches)


def power_chord(chord: Chord, rng: random.Random) -> list[int]:
    root = above(chord.root, 39)
    return [root, above(chord.tones[2], root), root + 12][: rng.choice((2, 3, 3))]


def keyboard(lowest: int, left_hand: int | None, chord: Chord, rng: random.Random) -> list[int]:
    """A close or spread chord from about `lowest`, over a bass from `left_hand` up."""
    tones = [*chord.tones, *chord.colour]
    if len(tones) > 3 and rng.random() < 0.5:
        tones.remove(tones[rng.choice((0, 0, 2))])
    elif left_hand and rng.random() < 0.25:
        tones.remove(chord.bass if chord.bass in tones else tones[2])
    start = lowest + rng.randint(-2, 3)
    pitches = sorted(above(tone, start) for tone in tones)
    if rng.random() < 0.35:
        pitches.append(pitches[0] + 12)
    elif rng.random() < 0.2:
        pitches[1] += 12
    if left_hand:
        bass = above(chord.bass, left_hand)
        fifth = above(chord.tones[2], bass + 5)
        pitches += rng.choice(([bass], [bass], [bass, bass + 12], [bass, fifth]))
    return sorted(set(pitches))
