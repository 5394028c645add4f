"""What each player makes of a progression: notes as (start, length, pitch, gain), in beats."""

import bisect
import functools
import itertools
import random
from collections.abc import Callable, Iterator, Sequence

from scripts.chord_net.harmony import Chord

Note = tuple[float, float, float, float]
Voicer = Callable[[Chord, random.Random], list[int]]
_STRINGS = (40, 45, 50, 55, 59, 64)


def above(pitch_class: int, lowest: int) -> int:
    return lowest + (pitch_class - lowest) % 12


def nearest(pitch_classes: Sequence[int], pitch: float) -> int:
    return min((above(c, round(pitch) - 6) for c in pitch_classes), key=lambda option: abs(option - pitch))


def chord_at(chords: Sequence[Chord], beat: float) -> Chord:
    return chords[max(bisect.bisect_right(chords, beat, key=lambda chord: chord.start) - 1, 0)]


def open_guitar(chord: Chord, rng: random.Random) -> list[int]:
    """An open or barred shape: on each string, a chord tone within the hand's reach."""
    shapes = _shapes(chord.bass, (*chord.tones, *chord.colour[:1]))
    return list(rng.choice(shapes[:4])) if shapes else jazz_guitar(chord, rng)


@functools.cache
def _shapes(bass: int, tones: tuple[int, ...]) -> list[tuple[int, ...]]:
    shapes = []
    for fret, first in itertools.product(range(10), range(3)):
        reach = [range(string + fret, string + fret + 4) for string in _STRINGS[first:]]
        options = [[p for p in frets if p % 12 in (tones if i else (bass,))] for i, frets in enumerate(reach)]
        for shape in itertools.product(*(option for option in options if option)) if options[0] else ():
            if set(tones) - {tones[2]} <= {pitch % 12 for pitch in shape} and shape not in shapes:
                shapes.append(shape)
    return shapes


def jazz_guitar(chord: Chord, rng: random.Random) -> list[int]:
    """A bass note under the third, the seventh and what else the fingers reach. It may lack its root."""
    root, third, fifth, *seventh = chord.tones
    foot = above(rng.choices((chord.bass, fifth, third), (84, 11, 5))[0], rng.choice((40, 41, 43, 45)))
    upper = [third, *seventh, *chord.colour]
    upper += [fifth] * (len(upper) < 3 or rng.random() < 0.4)
    upper += [root] * (len(upper) < 3 or rng.random() < 0.2)
    lowest = max(foot + rng.choice((3, 6, 9)), 50)
    return sorted({foot, *(above(c, lowest + 4 * (c in chord.colour)) for c in upper)})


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
    pitches = sorted(above(c, start) for c in tones)
    if rng.random() < 0.35:
        pitches.append(pitches[0] + 12)
    elif rng.random() < 0.2:
        pitches[1] += 12
    if left_hand:
        foot = above(chord.bass, left_hand)
        pitches += [foot, *rng.choice(((), (), (foot + 12,), (above(chord.tones[2], foot + 5),)))]
    return sorted(set(pitches))


def rhythm(metre: int, rng: random.Random) -> list[float]:
    """Onsets within a bar."""
    kind = rng.choices(("held", "even", "off", "free"), (2, 3, 1, 5))[0]
    if kind == "held":
        return [0]
    if kind == "off":
        return [beat + 0.5 for beat in range(metre)] if rng.random() < 0.5 else list(range(1, metre, 2))
    step = rng.choice((1, 0.5, 0.5, 0.25) if kind == "free" else (1, 1, 0.5, 0.5, 2))
    density = rng.uniform(0.25, 0.8) if kind == "free" else 1
    return [i * step for i in range(int(metre / step)) if rng.random() < density + 0.5 * (i == 0)] or [0]


def _strokes(chord: Chord, onsets: Sequence[float], metre: int) -> list[tuple[float, float]]:
    """Start and length of each stroke of a bar's rhythm within the chord. A chord is always struck."""
    bars = range(int(chord.start // metre), int(chord.end // metre) + 1)
    starts = [t for bar in bars for onset in onsets if chord.start <= (t := bar * metre + onset) < chord.end]
    if not starts or starts[0] > chord.start + 1 or (onsets[0] == 0 and starts[0] > chord.start):
        starts.insert(0, chord.start)
    return [(start, end - start) for start, end in itertools.pairwise([*starts, chord.end])]


def comping(
    chords: Sequence[Chord], metre: int, voicer: Voicer, freedom: float, rng: random.Random
) -> Iterator[Note]:
    """Block chords, strums, or bass and chord in turn. `freedom` is the chance of an ornament."""
    onsets, legato = rhythm(metre, rng), rng.choice((0.15, 0.3, 0.6, 0.9, 1, 1, 1))
    spread, is_split = rng.choice((0, 0.005, 0.02, 0.04)), rng.random() < 0.35
    is_alternating, is_shuffle = rng.random() < 0.5, voicer is power_chord and rng.random() < 0.25
    balance, pushes = rng.uniform(0.5, 1.7), rng.choice((0, 0, 0, 0.3))
    for chord, following in zip(chords, [*chords[1:], chords[-1]], strict=True):
        voicing, strokes = voicer(chord, rng), _strokes(chord, onsets, metre)
        if rng.random() < freedom:
            onsets = rhythm(metre, rng)
        for index, (start, length) in enumerate(strokes):
            if index and rng.random() < freedom / 2:
                voicing = voicer(chord, rng)
            pitches, is_last = list(voicing), index == len(strokes) - 1
            if index and is_last and length <= 1 and rng.random() < pushes + freedom / 2:
                slide = rng.choice((0, 0, 0, 1, -1)) * (rng.random() < 3 * freedom)
                pitches = [pitch + slide for pitch in voicer(following, rng)]
            elif is_shuffle and int(start) % 2:
                pitches[1] += 2
            elif rng.random() < freedom:  # A suspension, or a neighbour of the top note.
                moved = rng.choice((-1, -1, rng.randrange(1, len(pitches))))
                pitches[moved] = _step(chord.scale, pitches[moved], rng.choice((1, 1, -1)))
            if is_split:
                pitches = pitches[1:]
            elif start % 1 and len(pitches) > 4 and rng.random() < 0.6:
                pitches = pitches[:1:-1]  # An upstroke misses the low strings.
            accent = rng.uniform(0.6, 1)
            for order, pitch in enumerate(pitches):
                gain = accent * (balance if pitch == voicing[0] else 1)
                yield start + order * spread, max(length * legato, 0.15), pitch, gain
        if is_split:
            for index, (start, length) in enumerate(_strokes(chord, (0, 2) if metre == 4 else (0,), metre)):
                is_fifth = is_alternating and index % 2
                pitch = (
                    above(chord.tones[2], max(voicing[0] - 6, min(voicing[0], 40)))
                    if is_fifth
                    else voicing[0]
                )
                yield start, length * max(legato, 0.5), pitch, 1.2 * balance


def arpeggio(
    chords: Sequence[Chord], metre: int, voicer: Voicer, freedom: float, rng: random.Random
) -> Iterator[Note]:
    step, ring = rng.choice((0.5, 0.5, 0.5, 1 / 3, 0.25)), rng.choice((1, 2, 4, 8, 8))
    order = rng.choice(
        (
            (0, 1, 2, 3, 4, 5),
            (0, 2, 1, 2),
            (0, 1, 2, 3, 2, 1),
            (0, -1, 1, -2),
            (0, *rng.choices(range(1, 6), k=7)),
        )
    )
    holds_bass = rng.random() < 0.6
    for chord in chords:
        voicing = voicer(chord, rng)
        for index in range(round((chord.end - chord.start) / step)):
            start, place = chord.start + index * step, order[index % len(order)]
            pitch = voicing[place % len(voicing)]
            if place and rng.random() < freedom:
                pitch = _step(chord.scale, pitch, rng.choice((1, -1)))
            length = step * (len(order) if holds_bass and not place else ring)
            yield start, min(length, chord.end - start + 0.1), pitch, 1.0 if place else 1.3


def riff(chords: Sequence[Chord], metre: int, is_blue: bool, rng: random.Random) -> Iterator[Note]:
    """A pentatonic figure that returns to the root, and is moved with it. Blue notes ignore the key."""
    onsets = sorted({0, *rhythm(metre, rng), *rhythm(metre, rng)})
    figure = [0, *rng.choices((0, 12, 3, 4, 5, 7, 10, -2, 9, 15), (9, 3, 2, 1, 1.5, 3, 2, 1, 0.7, 0.7), k=15)]
    doubling, has_drone = rng.choice(((0,), (0,), (0, 7), (0, 7, 12))), rng.random() < 0.5
    for chord in chords:
        root = above(chord.root, 40)
        for index, (start, length) in enumerate(_strokes(chord, onsets, metre)):
            pitch = root + figure[index % len(onsets)]
            pitch = pitch if is_blue else nearest(chord.scale, pitch + 0.1)
            yield from ((start, length, pitch + up, 1.0) for up in doubling)
            if has_drone and start % 1 == 0:
                yield start, 1, root, 0.8


def bare_octaves(chords: Sequence[Chord], rng: random.Random) -> Iterator[Note]:
    """One line in both hands, which only implies its chords."""
    step, lowest, legato = rng.choice((0.25, 0.5, 0.5, 1)), rng.randint(38, 55), rng.choice((0.5, 1))
    for chord in chords:
        pitch = above(chord.bass, lowest)
        for index in range(round((chord.end - chord.start) / step)):
            yield from ((chord.start + index * step, step * legato, pitch + up, 1.0) for up in (0, 12))
            goal = min(max(pitch + rng.choice((-4, -3, -2, 2, 3, 4)), lowest - 3), lowest + 19)
            pitch = nearest(chord.tones if index % 2 or rng.random() < 0.6 else chord.scale, goal)


def held(chords: Sequence[Chord], voicer: Voicer, rng: random.Random) -> Iterator[Note]:
    for chord in chords:
        yield from ((chord.start, chord.end - chord.start, pitch, 1.0) for pitch in voicer(chord, rng))


def bass_line(
    chords: Sequence[Chord], metre: int, walks: bool, lowest: int, rng: random.Random
) -> Iterator[Note]:
    """Roots, roots and fifths, a riff or a walk, with notes that lead to the next chord."""
    onsets = list(range(metre)) if walks else sorted({0, *rhythm(metre, rng)})
    kind = "walk" if walks else rng.choices(("root", "fifth", "riff", "walk"), (5, 2.5, 3, 0.5))[0]
    riff = rng.choices((0, 12, 7, -5, 4, 10, -2, 9, 5, 2), (8, 3, 4, 2, 2, 1, 1, 1, 0.7, 0.5), k=16)
    legato, leading = rng.choice((0.5, 0.8, 0.95, 1)), 0.7 if walks else rng.choice((0, 0.2, 0.6))
    if kind == "fifth" and rng.random() < 0.7:
        onsets = [0, 2] if metre == 4 else [0]
    for chord, following in zip(chords, [*chords[1:], chords[-1]], strict=True):
        foot, strokes = above(chord.bass, lowest), _strokes(chord, onsets, metre)
        pitch = foot
        for index, (start, length) in enumerate(strokes):
            if not index:
                pitch = foot
            elif index == len(strokes) - 1 and length <= 1 and rng.random() < leading:
                goal = above(following.bass, lowest)
                pitch = (
                    goal + rng.choice((1, -1))
                    if rng.random() < 0.35
                    else _step(chord.scale, goal, rng.choice((1, -1)))
                )
            elif kind == "fifth":
                pitch = above(chord.tones[2], lowest) if index % 2 else foot
            elif kind == "riff":
                up = riff[index % len(onsets)]
                pitch = nearest(chord.tones if up in (4, 7, -5) else chord.scale, foot + up)
            elif kind == "walk":
                goal = min(max(pitch + rng.choice((-4, -2, 2, 3, 4)), lowest), lowest + 19)
                pitch = nearest(chord.tones if rng.random() < 0.6 else chord.scale, goal)
            yield start, length * legato, pitch, rng.uniform(0.7, 1) if index else 1.0


def melody(
    chords: Sequence[Chord], centre: int, strictness: float, is_blue: bool, rng: random.Random
) -> Iterator[Note]:
    """Phrases between rests. `strictness` is the chance that a long or stressed note is a chord tone."""
    lengths = rng.choice(((0.5, 0.5, 0.5, 1, 1, 1.5, 2), (0.25, 0.5, 0.5, 0.5, 1), (0.5, 1, 1, 2, 2, 3)))
    counts = [chord.root for chord in chords]
    tonic = max(sorted(set(counts)), key=counts.count)
    blue = [(tonic + step) % 12 for step in (0, 3, 5, 7, 10)]
    now, pitch = rng.choice((0, 0.5, 2, 8)), centre
    while now < chords[-1].end:
        count = rng.randint(4, 14)
        for index in range(count):
            length = rng.choice(lengths) * (2 if index == count - 1 else 1)
            chord = chord_at(chords, now + min(length / 2, 0.5))
            goal = pitch + rng.choice((0, 0, -2, -2, 2, 2, -1, 1, -3, 3, 4, -5, 5)) + 0.25 * (centre - pitch)
            if rng.random() < strictness * (1 if length >= 1 or now % 2 == 0 else 0.4):
                pitch = nearest(chord.tones, goal)
            else:
                pitch = nearest(blue if is_blue else chord.scale, goal) - (rng.random() < 0.03)
            yield now, length * rng.uniform(0.75, 1), pitch, rng.uniform(0.5, 1)
            now += length
        now += rng.choice((0.5, 1, 2, 2, 4, 6))


def four_parts(chords: Sequence[Chord], rng: random.Random) -> list[list[Note]]:
    """Bass, tenor, alto and soprano, led by the shortest way, with passing notes and suspensions."""
    centres = [centre + rng.randint(-2, 2) for centre in (49, 59, 64, 70)]
    voicings, last = [], centres
    for chord in chords:
        goals = [
            (2 * pitch + centre) / 3 + rng.uniform(-2, 2) for pitch, centre in zip(last, centres, strict=True)
        ]
        upper = [tone for tone in chord.tones if tone != chord.bass]
        upper += [rng.choice((chord.root, chord.root, chord.root, chord.tones[2]))] * (3 - len(upper))
        options = (
            [nearest([c], goal) for c, goal in zip(order, goals[1:], strict=False)]
            for order in itertools.permutations(upper)
        )
        best = min(
            options, key=lambda pitches: sum(abs(p - g) for p, g in zip(pitches, goals[1:], strict=True))
        )
        foot = nearest([chord.bass], goals[0])
        last = [foot - 12 * (foot > min(best)), *best]
        voicings.append(last)
    parts: list[list[Note]] = [[], [], [], []]
    motion = rng.uniform(0.1, 0.7)
    for voice, part in enumerate(parts):
        line = [voicing[voice] for voicing in voicings]
        for chord, before, pitch, after in zip(
            chords, [line[0], *line], line, [*line[1:], line[-1]], strict=False
        ):
            length, first, second = chord.end - chord.start, pitch, pitch
            if voice and 0 < before - pitch <= 2 and rng.random() < motion / 4:
                first = before
            elif rng.random() < motion * (1 if 3 <= abs(after - pitch) <= 4 else 0.12):
                second = _step(chord.scale, pitch, 1 if after > pitch else -1)
            if first == second:
                part.append((chord.start, length, pitch, 1.0))
            else:
                split = length - 0.5 if first == pitch else min(length / 2, 1)
                part += [(chord.start, split, first, 1.0), (chord.start + split, length - split, second, 1.0)]
    return parts


def drum_beat(beats: float, metre: int, rng: random.Random) -> Iterator[Note]:
    """Pitches are General MIDI's drum keys."""
    kicks, cymbal = (
        {0, *rng.choices((1, 1.5, 2, 2, 2.5, 3, 3.5), k=rng.randint(0, 3))},
        rng.choice((42, 42, 46, 51)),
    )
    snare, extra, extras = rng.choice((38, 38, 38, 37)), rng.choice((41, 45, 48, 63)), rhythm(metre, rng)
    levels = [rng.uniform(0.3, 1.5), rng.uniform(0.3, 1.2), rng.uniform(0.05, 0.4), rng.choice((0, 0, 0.4))]
    for now in (eighth / 2 for eighth in range(int(2 * beats))):
        place = now % metre
        struck = (place in kicks, place % 2 == 1, True, place in extras)
        for key, level, is_struck in zip((36, snare, cymbal, extra), levels, struck, strict=True):
            if is_struck and level:
                yield now, 1, key, level
        if now % (4 * metre) >= 4 * metre - 1.5:
            yield now, 1, rng.choice((38, 41, 43, 45, 47, 48, 50)), 0.7
        elif now % (4 * metre) == 0:
            yield now, 4, 49, 0.5


def _step(scale: Sequence[int], pitch: int, direction: int) -> int:
    """The next note of the scale, up or down."""
    return next(pitch + direction * size for size in range(1, 13) if (pitch + direction * size) % 12 in scale)
