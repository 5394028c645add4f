"""What each player makes of a progression: notes as (start, length, pitch, gain), in beats."""

import bisect
import itertools
import random
from collections.abc import Iterator, Sequence

from scripts.chord_net.harmony import Chord
from scripts.chord_net.voicings import Voicer, above, nearest, power_chord

Note = tuple[float, float, float, float]


def chord_at(chords: Sequence[Chord], beat: float) -> Chord:
    started = bisect.bisect_right(chords, beat, key=lambda chord: chord.start)
    return chords[max(started - 1, 0)]


def rhythm(metre: int, rng: random.Random) -> list[float]:
    """Onsets within a bar."""
    kind = rng.choices(("held", "even", "off", "free"), (2, 3, 1, 5))[0]
    if kind == "held":
        return [0]
    if kind == "off":
        if rng.random() < 0.5:
            return [beat + 0.5 for beat in range(metre)]
        return list(range(1, metre, 2))
    if kind == "free":
        step = rng.choice((1, 0.5, 0.5, 0.25))
        density = rng.uniform(0.25, 0.8)
    else:
        step = rng.choice((1, 1, 0.5, 0.5, 2))
        density = 1
    onsets = []
    if rng.random() < density + 0.5:
        onsets.append(0.0)
    for index in range(1, int(metre / step)):
        if rng.random() < density:
            onsets.append(index * step)
    if not onsets:
        return [0]
    return onsets


def _strokes(chord: Chord, onsets: Sequence[float], metre: int) -> list[tuple[float, float]]:
    """Start and length of each stroke of a bar's rhythm within the chord. A chord is always struck."""
    starts = []
    for bar in range(int(chord.start // metre), int(chord.end // metre) + 1):
        for onset in onsets:
            start = bar * metre + onset
            if chord.start <= start < chord.end:
                starts.append(start)
    if not starts or starts[0] > chord.start + 1 or (onsets[0] == 0 and starts[0] > chord.start):
        starts.insert(0, chord.start)
    return [(start, end - start) for start, end in itertools.pairwise([*starts, chord.end])]


def _with_following(chords: Sequence[Chord]) -> Iterator[tuple[Chord, Chord]]:
    """Each chord and the next. The last is followed by itself."""
    return itertools.pairwise([*chords, chords[-1]])


def comping(
    chords: Sequence[Chord], metre: int, voicer: Voicer, freedom: float, rng: random.Random
) -> Iterator[Note]:
    """Block chords, strums, or bass and chord in turn. `freedom` is the probability of an ornament."""
    onsets = rhythm(metre, rng)
    legato = rng.choice((0.15, 0.3, 0.6, 0.9, 1, 1, 1))
    strum_delay = rng.choice((0, 0.005, 0.02, 0.04))
    has_separate_bass = rng.random() < 0.35
    is_alternating = rng.random() < 0.5
    is_shuffle = voicer is power_chord and rng.random() < 0.25
    bass_gain = rng.uniform(0.5, 1.7)
    anticipation_probability = rng.choice((0, 0, 0, 0.3)) + freedom / 2

    for chord, following in _with_following(chords):
        voicing = voicer(chord, rng)
        strokes = _strokes(chord, onsets, metre)
        if rng.random() < freedom:
            onsets = rhythm(metre, rng)
        for index, (start, length) in enumerate(strokes):
            if index > 0 and rng.random() < freedom / 2:
                voicing = voicer(chord, rng)
            pitches = list(voicing)
            may_anticipate = index > 0 and index == len(strokes) - 1 and length <= 1
            if may_anticipate and rng.random() < anticipation_probability:
                pitches = _anticipation(following, voicer, freedom, rng)
            elif is_shuffle and int(start) % 2:
                pitches[1] += 2
            elif rng.random() < freedom:  # A suspension, or a neighbour of the top note.
                moved = rng.choice((-1, -1, rng.randrange(1, len(pitches))))
                pitches[moved] = _step(chord.scale, pitches[moved], rng.choice((1, 1, -1)))
            if has_separate_bass:
                pitches = pitches[1:]
            elif start % 1 and len(pitches) > 4 and rng.random() < 0.6:
                pitches = pitches[:1:-1]  # An upstroke misses the low strings.
            accent = rng.uniform(0.6, 1)
            for order, pitch in enumerate(pitches):
                gain = accent
                if pitch == voicing[0]:
                    gain *= bass_gain
                yield start + order * strum_delay, max(length * legato, 0.15), pitch, gain
        if has_separate_bass:
            for index, (start, length) in enumerate(_strokes(chord, _strong_beats(metre), metre)):
                pitch = voicing[0]
                if is_alternating and index % 2:
                    pitch = above(chord.tones[2], max(pitch - 6, min(pitch, 40)))
                yield start, length * max(legato, 0.5), pitch, 1.2 * bass_gain


def _anticipation(following: Chord, voicer: Voicer, freedom: float, rng: random.Random) -> list[int]:
    """The next chord, played early. A free player may slide into it from a semitone away."""
    slide = rng.choice((0, 0, 0, 1, -1))
    if rng.random() >= 3 * freedom:
        slide = 0
    return [pitch + slide for pitch in voicer(following, rng)]


def _strong_beats(metre: int) -> list[float]:
    if metre == 4:
        return [0, 2]
    return [0]


def arpeggio(
    chords: Sequence[Chord], metre: int, voicer: Voicer, freedom: float, rng: random.Random
) -> Iterator[Note]:
    """Broken chords. `freedom` is the probability of a neighbouring note."""
    step = rng.choice((0.5, 0.5, 0.5, 1 / 3, 0.25))
    ringing_steps = rng.choice((1, 2, 4, 8, 8))
    random_order = (0, *rng.choices(range(1, 6), k=7))
    order = rng.choice(((0, 1, 2, 3, 4, 5), (0, 2, 1, 2), (0, 1, 2, 3, 2, 1), (0, -1, 1, -2), random_order))
    holds_bass = rng.random() < 0.6
    for chord in chords:
        voicing = voicer(chord, rng)
        for index in range(round((chord.end - chord.start) / step)):
            start = chord.start + index * step
            place = order[index % len(order)]
            pitch = voicing[place % len(voicing)]
            length = step * ringing_steps
            gain = 1.0
            if place == 0:
                gain = 1.3
                if holds_bass:
                    length = step * len(order)
            elif rng.random() < freedom:
                pitch = _step(chord.scale, pitch, rng.choice((1, -1)))
            yield start, min(length, chord.end - start + 0.1), pitch, gain


def riff(chords: Sequence[Chord], metre: int, is_blue: bool, rng: random.Random) -> Iterator[Note]:
    """A pentatonic figure that returns to the root, and is moved with it. Blue notes ignore the key."""
    onsets = sorted({0, *rhythm(metre, rng), *rhythm(metre, rng)})
    figure = [0, *rng.choices((0, 12, 3, 4, 5, 7, 10, -2, 9, 15), (9, 3, 2, 1, 1.5, 3, 2, 1, 0.7, 0.7), k=15)]
    doublings = rng.choice(((0,), (0,), (0, 7), (0, 7, 12)))
    has_drone = rng.random() < 0.5
    for chord in chords:
        root = above(chord.root, 40)
        for index, (start, length) in enumerate(_strokes(chord, onsets, metre)):
            pitch = root + figure[index % len(onsets)]
            if not is_blue:
                pitch = nearest(chord.scale, pitch + 0.1)
            for interval in doublings:
                yield start, length, pitch + interval, 1.0
            if has_drone and start % 1 == 0:
                yield start, 1, root, 0.8


def bare_octaves(chords: Sequence[Chord], rng: random.Random) -> Iterator[Note]:
    """One line in both hands, which only implies its chords."""
    step = rng.choice((0.25, 0.5, 0.5, 1))
    lowest = rng.randint(38, 55)
    length = step * rng.choice((0.5, 1))
    for chord in chords:
        pitch = above(chord.bass, lowest)
        for index in range(round((chord.end - chord.start) / step)):
            start = chord.start + index * step
            yield start, length, pitch, 1.0
            yield start, length, pitch + 12, 1.0
            goal = min(max(pitch + rng.choice((-4, -3, -2, 2, 3, 4)), lowest - 3), lowest + 19)
            if index % 2 or rng.random() < 0.6:
                pitch = nearest(chord.tones, goal)
            else:
                pitch = nearest(chord.scale, goal)


def held(chords: Sequence[Chord], voicer: Voicer, rng: random.Random) -> Iterator[Note]:
    for chord in chords:
        for pitch in voicer(chord, rng):
            yield chord.start, chord.end - chord.start, pitch, 1.0


def bass_line(
    chords: Sequence[Chord], metre: int, walks: bool, lowest: int, rng: random.Random
) -> Iterator[Note]:
    """Roots, roots and fifths, a riff or a walk, with notes that lead to the next chord."""
    onsets: Sequence[float] = range(metre)
    kind = "walk"
    if not walks:
        onsets = sorted({0, *rhythm(metre, rng)})
        kind = rng.choices(("root", "fifth", "riff", "walk"), (5, 2.5, 3, 0.5))[0]
    figure = rng.choices((0, 12, 7, -5, 4, 10, -2, 9, 5, 2), (8, 3, 4, 2, 2, 1, 1, 1, 0.7, 0.5), k=16)
    legato = rng.choice((0.5, 0.8, 0.95, 1))
    approach_probability = 0.7 if walks else rng.choice((0, 0.2, 0.6))
    if kind == "fifth" and rng.random() < 0.7:
        onsets = _strong_beats(metre)

    for chord, following in _with_following(chords):
        bass = above(chord.bass, lowest)
        strokes = _strokes(chord, onsets, metre)
        pitch = bass
        for index, (start, length) in enumerate(strokes):
            if index == 0:
                yield start, length * legato, bass, 1.0
                continue
            if index == len(strokes) - 1 and length <= 1 and rng.random() < approach_probability:
                pitch = _approach_note(above(following.bass, lowest), chord.scale, rng)
            elif kind == "fifth":
                pitch = above(chord.tones[2], lowest) if index % 2 else bass
            elif kind == "riff":
                interval = figure[index % len(onsets)]
                allowed = chord.tones if interval in (4, 7, -5) else chord.scale
                pitch = nearest(allowed, bass + interval)
            elif kind == "walk":
                goal = min(max(pitch + rng.choice((-4, -2, 2, 3, 4)), lowest), lowest + 19)
                allowed = chord.tones if rng.random() < 0.6 else chord.scale
                pitch = nearest(allowed, goal)
            yield start, length * legato, pitch, rng.uniform(0.7, 1)


def _approach_note(goal: int, scale: Sequence[int], rng: random.Random) -> int:
    """A semitone or a step of the scale away from `goal`."""
    is_chromatic = rng.random() < 0.35
    direction = rng.choice((1, -1))
    if is_chromatic:
        return goal + direction
    return _step(scale, goal, direction)


def melody(
    chords: Sequence[Chord], centre: int, strictness: float, is_blue: bool, rng: random.Random
) -> Iterator[Note]:
    """Phrases between rests. `strictness` is the probability that a long or stressed note is a chord tone."""
    lengths = rng.choice(((0.5, 0.5, 0.5, 1, 1, 1.5, 2), (0.25, 0.5, 0.5, 0.5, 1), (0.5, 1, 1, 2, 2, 3)))
    roots = [chord.root for chord in chords]
    tonic = max(sorted(set(roots)), key=roots.count)
    blues_scale = [(tonic + step) % 12 for step in (0, 3, 5, 7, 10)]
    now = rng.choice((0, 0.5, 2, 8))
    pitch = centre
    while now < chords[-1].end:
        count = rng.randint(4, 14)
        for index in range(count):
            length = rng.choice(lengths)
            if index == count - 1:
                length *= 2
            chord = chord_at(chords, now + min(length / 2, 0.5))
            goal = pitch + rng.choice((0, 0, -2, -2, 2, 2, -1, 1, -3, 3, 4, -5, 5)) + 0.25 * (centre - pitch)
            chord_tone_probability = strictness
            if length < 1 and now % 2 != 0:
                chord_tone_probability *= 0.4
            if rng.random() < chord_tone_probability:
                pitch = nearest(chord.tones, goal)
            else:
                pitch = nearest(blues_scale if is_blue else chord.scale, goal)
                if rng.random() < 0.03:
                    pitch -= 1
            yield now, length * rng.uniform(0.75, 1), pitch, rng.uniform(0.5, 1)
            now += length
        now += rng.choice((0.5, 1, 2, 2, 4, 6))


def four_parts(chords: Sequence[Chord], rng: random.Random) -> list[list[Note]]:
    """Bass, tenor, alto and soprano, led by the shortest way, with passing notes and suspensions."""
    centres = [centre + rng.randint(-2, 2) for centre in (49, 59, 64, 70)]
    voicings = []
    voicing = centres
    for chord in chords:
        goals = []
        for pitch, centre in zip(voicing, centres, strict=True):
            goals.append((2 * pitch + centre) / 3 + rng.uniform(-2, 2))
        voicing = _four_part_voicing(chord, goals, rng)
        voicings.append(voicing)

    motion = rng.uniform(0.1, 0.7)
    parts = []
    for voice in range(4):
        line = [voicing[voice] for voicing in voicings]
        parts.append(_ornamented(line, chords, motion, voice == 0, rng))
    return parts


def _four_part_voicing(chord: Chord, goals: Sequence[float], rng: random.Random) -> list[int]:
    """The four pitches of the chord that lie nearest to the voices' goals, from the bass up."""
    upper_tones = [tone for tone in chord.tones if tone != chord.bass]
    doubled = rng.choice((chord.root, chord.root, chord.root, chord.tones[2]))
    while len(upper_tones) < 3:
        upper_tones.append(doubled)

    best: list[int] = []
    best_distance = float("inf")
    for order in itertools.permutations(upper_tones, 3):
        pitches = []
        distance = 0.0
        for tone, goal in zip(order, goals[1:], strict=True):
            pitches.append(nearest([tone], goal))
            distance += abs(pitches[-1] - goal)
        if distance < best_distance:
            best = pitches
            best_distance = distance

    bass = nearest([chord.bass], goals[0])
    if bass > min(best):
        bass -= 12
    return [bass, *best]


def _ornamented(
    line: Sequence[int], chords: Sequence[Chord], motion: float, is_bass: bool, rng: random.Random
) -> list[Note]:
    """One voice, with a pitch for each chord. The more `motion`, the more suspensions and passing notes."""
    notes: list[Note] = []
    for index, (pitch, chord) in enumerate(zip(line, chords, strict=True)):
        before = line[max(index - 1, 0)]
        after = line[min(index + 1, len(line) - 1)]
        length = chord.end - chord.start
        leaps_a_third = 3 <= abs(after - pitch) <= 4
        passing_probability = motion if leaps_a_third else 0.12 * motion
        if not is_bass and 0 < before - pitch <= 2 and rng.random() < motion / 4:
            split = min(length / 2, 1)
            notes.append((chord.start, split, before, 1.0))
            notes.append((chord.start + split, length - split, pitch, 1.0))
        elif rng.random() < passing_probability:
            split = length - 0.5
            passing = _step(chord.scale, pitch, 1 if after > pitch else -1)
            notes.append((chord.start, split, pitch, 1.0))
            notes.append((chord.start + split, length - split, passing, 1.0))
        else:
            notes.append((chord.start, length, pitch, 1.0))
    return notes


def drum_beat(beats: float, metre: int, rng: random.Random) -> Iterator[Note]:
    """Pitches are General MIDI's drum keys. Every four bars there is a fill, then a crash."""
    kick_places = {0, *rng.choices((1, 1.5, 2, 2, 2.5, 3, 3.5), k=rng.randint(0, 3))}
    cymbal = rng.choice((42, 42, 46, 51))
    snare = rng.choice((38, 38, 38, 37))
    extra = rng.choice((41, 45, 48, 63))
    extra_places = rhythm(metre, rng)
    kick_gain = rng.uniform(0.3, 1.5)
    snare_gain = rng.uniform(0.3, 1.2)
    cymbal_gain = rng.uniform(0.05, 0.4)
    extra_gain = rng.choice((0, 0, 0.4))
    for eighth in range(int(2 * beats)):
        now = eighth / 2
        place = now % metre
        if place in kick_places:
            yield now, 1, 36, kick_gain
        if place % 2 == 1:
            yield now, 1, snare, snare_gain
        yield now, 1, cymbal, cymbal_gain
        if extra_gain and place in extra_places:
            yield now, 1, extra, extra_gain
        if now % (4 * metre) >= 4 * metre - 1.5:
            yield now, 1, rng.choice((38, 41, 43, 45, 47, 48, 50)), 0.7
        elif now % (4 * metre) == 0:
            yield now, 4, 49, 0.5


def _step(scale: Sequence[int], pitch: int, direction: int) -> int:
    """The next note of the scale, up or down."""
    pitch += direction
    while pitch % 12 not in scale:
        pitch += direction
    return pitch
