"""Who plays a piece: bands, guitarists, jazz groups, pianists with singers, quartets, and drummers alone."""

import random
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial

from scripts.chord_net import players, voicings
from scripts.chord_net.harmony import Chord, progression
from scripts.chord_net.players import Note

SECONDS = 30


@dataclass(frozen=True)
class Part:
    family: str
    notes: list[Note]
    decibels: float
    is_expressive: bool = False
    """It has vibrato, and slides into its notes."""
    is_spoken: bool = False


@dataclass
class Piece:
    chords: list[Chord]
    metre: int
    beat_seconds: float
    rubato: float = 0.0
    swing: float = 0.0
    """Beats by which off-beat eighths are late."""
    parts: list[Part] = field(default_factory=list)

    @property
    def beats(self) -> float:
        return SECONDS / self.beat_seconds

    def add(self, family: str, notes: Iterable[Note], decibels: float, **manner: bool) -> None:
        """If `notes` is a generator, its random draws are made here, after those for `decibels`."""
        self.parts.append(Part(family, list(notes), decibels, **manner))


def compose(rng: random.Random) -> Piece:
    makers = (band, guitarist, jazz_group, _pianist, _quartet, _no_harmony)
    maker = rng.choices(makers, (45, 19, 6, 20, 9, 1.5))[0]
    piece = maker(rng)
    if rng.random() < 0.3:
        _rests(piece, rng)
    return piece


def new_piece(idiom: str, tempi: tuple[int, int], paces: tuple[float, ...], rng: random.Random) -> Piece:
    """A progression with no parts yet. `paces` are a chord's usual lengths in bars, with 0 for one beat."""
    metre_weights = (3, 2) if idiom == "classical" else (12, 1)
    metre = rng.choices((4, 3), metre_weights)[0]
    piece = Piece([], metre, beat_seconds=60 / rng.uniform(*tempi))
    pace = max(round(rng.choice(paces) * metre), 1)
    piece.chords = progression(idiom, piece.beats + 8, metre, pace, rng)
    swing = rng.uniform(0.08, 0.17)
    if rng.random() < {"jazz": 0.6, "blues": 0.6, "pop": 0.12}.get(idiom, 0):
        piece.swing = swing
    return piece


def band(rng: random.Random) -> Piece:
    is_blues = rng.random() < 0.17
    if is_blues:
        piece = new_piece("blues", (65, 170), (1, 2, 2, 4), rng)
    else:
        piece = new_piece("pop", (65, 170), (0.5, 1, 1, 1, 1, 2, 2, 4), rng)
    is_heavy = rng.random() < 0.2
    for index in range(rng.choice((1, 2, 2, 3))):
        family = rng.choices(("guitar", "piano", "keys", "organ", "pad", "fuzz"), (7, 3, 2, 1.2, 2.5, 1))[0]
        if is_heavy and index == 0:
            family = "fuzz"
        notes: Iterable[Note] = _band_accompaniment(piece, family, is_blues, is_heavy, rng)
        if index > 0:
            notes = _in_sections(notes, piece, rng)
        piece.add(family, notes, rng.gauss(-3 - 2 * index, 3.5))
    if rng.random() < 0.92:
        walking_probability = 0.3 if is_blues else 0
        walks = rng.random() < walking_probability
        line = players.bass_line(piece.chords, piece.metre, walks, rng.randint(27, 35), rng)
        piece.add("bass", _in_sections(line, piece, rng), rng.gauss(0, 3.5))
    if rng.random() < 0.88:
        piece.add("drums", players.drum_beat(piece.beats, piece.metre, rng), rng.gauss(-1, 4))
    is_blue = rng.random() < (0.8 if is_blues else 0.15)
    if rng.random() < 0.88:
        sing(piece, rng.uniform(0.25, 0.8), is_blue, rng.gauss(2, 3.5), rng)
    if rng.random() < 0.45:
        line = players.melody(piece.chords, rng.randint(60, 78), rng.uniform(0.3, 0.8), is_blue, rng)
        family = rng.choice(("guitar", "fuzz", "high", "pad", "piano", "keys"))
        is_expressive = family in ("fuzz", "high")
        piece.add(family, _in_sections(line, piece, rng), rng.gauss(-4, 4), is_expressive=is_expressive)
    if rng.random() < 0.04:
        drone = voicings.above(piece.chords[0].root, rng.randint(55, 76))
        piece.add("pad", [(0, piece.beats, drone, 1)], rng.gauss(-10, 3))
    if rng.random() < 0.06:
        _break(piece, ("drums",), rng)
    return piece


def _band_accompaniment(
    piece: Piece, family: str, is_blues: bool, is_heavy: bool, rng: random.Random
) -> Iterator[Note]:
    """What one of a band's chord instruments plays."""
    is_guitar = family in ("guitar", "fuzz")
    voicer: voicings.Voicer = partial(
        voicings.keyboard, rng.randint(50, 68), rng.choice((None, None, 36, 43))
    )
    if is_guitar and rng.random() < 0.8:
        voicer = voicings.open_guitar
        if rng.random() < {"fuzz": 0.75, "guitar": 0.1}[family]:
            voicer = voicings.power_chord
    if family in ("pad", "organ") and rng.random() < 0.7:
        return players.held(piece.chords, voicer, rng)
    riff_probability = 0.4 if is_blues or is_heavy else 0.08
    if is_guitar and rng.random() < riff_probability:
        is_blue = is_blues or rng.random() < 0.4
        return players.riff(piece.chords, piece.metre, is_blue, rng)
    figure = players.arpeggio if rng.random() < 0.22 else players.comping
    return figure(piece.chords, piece.metre, voicer, rng.choice((0, 0.05, 0.15, 0.3)), rng)


def guitarist(rng: random.Random) -> Piece:
    idiom = rng.choices(("pop", "jazz", "blues"), (4, 4, 2))[0]
    paces = (1, 2, 2, 3) if idiom == "blues" else (0.5, 1, 1, 1, 2)
    piece = new_piece(idiom, (62, 190), paces, rng)
    voicers = (voicings.open_guitar, voicings.jazz_guitar, voicings.power_chord)
    voicer = rng.choices(voicers, {"pop": (7, 2.5, 0.7), "jazz": (1.5, 8, 0), "blues": (4, 5, 1.5)}[idiom])[0]
    figure = players.arpeggio if rng.random() < 0.22 else players.comping
    notes = figure(piece.chords, piece.metre, voicer, rng.choice((0, 0.1, 0.2, 0.35)), rng)
    if idiom == "blues" and rng.random() < 0.3:
        notes = players.riff(piece.chords, piece.metre, True, rng)
    piece.add("guitar", notes, 0)
    if rng.random() < 0.3:
        sing(piece, rng.uniform(0.4, 0.8), idiom == "blues", rng.gauss(3, 3), rng)
    elif rng.random() < 0.25:
        line = players.melody(piece.chords, rng.randint(55, 70), 0.6, idiom == "blues", rng)
        piece.add("guitar", line, rng.gauss(-4, 3))
    if rng.random() < 0.3:  # Muted strums, and knocks on the body.
        piece.add("drums", players.drum_beat(piece.beats, piece.metre, rng), rng.gauss(-17, 4))
    if rng.random() < 0.1:
        _break(piece, (), rng)
    piece.rubato = rng.choice((0, 0, 0.05))
    return piece


def jazz_group(rng: random.Random) -> Piece:
    piece = new_piece(rng.choice(("jazz", "jazz", "jazz", "blues")), (60, 210), (0.5, 1, 1), rng)
    voicer = partial(voicings.keyboard, rng.randint(50, 60), rng.choice((None, None, 38)))
    family = rng.choice(("piano", "piano", "guitar", "keys", "pad"))
    piece.add(family, players.comping(piece.chords, piece.metre, voicer, 0.3, rng), 0)
    walks = rng.random() < 0.65
    line = players.bass_line(piece.chords, piece.metre, walks, rng.randint(28, 34), rng)
    piece.add("bass", line, rng.gauss(0, 4))
    piece.add("drums", players.drum_beat(piece.beats, piece.metre, rng), rng.gauss(-10, 4))
    family = rng.choice(("high", "low", "piano", "voice"))
    centre = rng.randint(56, 64)
    if family in ("high", "piano"):
        centre += 11
    line = players.melody(piece.chords, centre, 0.5, False, rng)
    piece.add(family, line, rng.gauss(3, 3), is_expressive=family != "piano")
    return piece


def _pianist(rng: random.Random) -> Piece:
    """Art songs, ballads, and pieces for piano or orchestra."""
    idiom = rng.choices(("classical", "pop"), (4, 1))[0]
    piece = new_piece(idiom, (55, 160), (0, 0, 0.5, 0.5, 0.5, 1, 1), rng)
    chords = piece.chords
    family = rng.choices(("piano", "pad", "keys"), (8, 1.5, 0.7))[0]
    for half in (chords[: len(chords) // 2], chords[len(chords) // 2 :]):
        voicer = partial(voicings.keyboard, rng.randint(50, 64), rng.randint(31, 47))
        figure = players.arpeggio if rng.random() < 0.35 else players.comping
        notes = []
        if half:
            notes = list(figure(half, piece.metre, voicer, rng.choice((0, 0.05, 0.15)), rng))
        if rng.random() < 0.15:
            notes = list(players.bare_octaves(half, rng))
        elif half and rng.random() < 0.12:  # A pedal point under changing chords.
            pedal = voicings.above(half[0].root, rng.randint(36, 48))
            notes = [note for note in notes if note[2] > 50]
            for chord in half:
                notes.append((chord.start, chord.end - chord.start, pedal, 1.2))
        piece.add(family, notes, rng.gauss(0, 3))
    if rng.random() < 0.6:
        sing(piece, rng.uniform(0.75, 1), False, rng.gauss(5, 4), rng)
    if rng.random() < 0.5:
        lead = rng.choice((family, family, "high"))
        line = players.melody(chords, rng.randint(66, 79), 0.85, False, rng)
        piece.add(lead, line, rng.gauss(-1, 3), is_expressive=lead == "high")
    piece.rubato = rng.uniform(0.02, 0.15)
    if rng.random() < 0.1:
        _break(piece, (), rng)
    return piece


def _quartet(rng: random.Random) -> Piece:
    piece = new_piece("classical", (50, 115), (0, 0, 0, 0.5), rng)
    mixed = ("low", rng.choice(("low", "high")), "high", "high")
    line_ups = (mixed, ("voice",) * 4, ("pad",) * 4, ("organ",) * 4, ("piano",) * 4)
    families = rng.choices(line_ups, (6, 1.5, 1, 0.7, 1))[0]
    for family, notes in zip(families, players.four_parts(piece.chords, rng), strict=True):
        decibels = rng.gauss(0, 3)
        is_expressive = family == "voice" or (families is mixed and rng.random() < 0.4)
        piece.add(family, notes, decibels, is_expressive=is_expressive)
    piece.rubato = rng.uniform(0.02, 0.15)
    if rng.random() < 0.15:
        _break(piece, (), rng)
    return piece


def _no_harmony(rng: random.Random) -> Piece:
    piece = new_piece("pop", (70, 140), (1,), rng)
    piece.add("drums", players.drum_beat(piece.beats, piece.metre, rng), rng.choice((0, 0, -30)))
    if rng.random() < 0.75:
        words = [(beat / 3, 0.25, rng.gauss(52, 2.5), rng.random()) for beat in range(int(3 * piece.beats))]
        piece.add("voice", _in_sections(words, piece, rng), rng.gauss(0, 4), is_spoken=True)
    piece.chords = []
    return piece


def sing(piece: Piece, strictness: float, is_blue: bool, decibels: float, rng: random.Random) -> None:
    line = list(players.melody(piece.chords, rng.randint(52, 72), strictness, is_blue, rng))
    piece.add("voice", line, decibels, is_expressive=True, is_spoken=rng.random() < 0.06)
    if strictness < 0.75 and rng.random() < 0.25:
        second = []  # A second voice, on the chord tone about a third above.
        for start, length, pitch, gain in line:
            tones = players.chord_at(piece.chords, start).tones
            second.append((start, length, voicings.nearest(tones, pitch + 4), gain))
        piece.add("voice", _in_sections(second, piece, rng), decibels - rng.uniform(2, 8), is_expressive=True)


def _in_sections(notes: Iterable[Note], piece: Piece, rng: random.Random) -> list[Note]:
    """Now and then a player sits out for four bars."""
    rests = {phrase for phrase in range(int(piece.beats)) if rng.random() < 0.12}
    return [note for note in notes if note[0] // (4 * piece.metre) not in rests]


def _rests(piece: Piece, rng: random.Random) -> None:
    """Everyone stops for a moment, or all but the singer and the drummer. The chord keeps its label."""
    probability = rng.choice((0.15, 0.4, 0.9))
    continuing = rng.choice(((), ("voice", "drums")))
    longest_rest = 2 / piece.beat_seconds
    for chord in piece.chords:
        if rng.random() < probability:
            start = chord.start + rng.uniform(0.3, 0.6) * (chord.end - chord.start)
            _silence(piece, max(start, chord.end - longest_rest), chord.end, continuing)


def _silence(piece: Piece, start: float, end: float, continuing: tuple[str, ...]) -> None:
    """Cut the notes between two beats out of every part, except those of the `continuing` families."""
    for part in piece.parts:
        if part.family in continuing:
            continue
        kept = []
        for onset, length, pitch, gain in part.notes:
            if onset < start:
                kept.append((onset, min(length, start - onset), pitch, gain))
            elif onset >= end:
                kept.append((onset, length, pitch, gain))
        part.notes[:] = kept


def _break(piece: Piece, continuing: tuple[str, ...], rng: random.Random) -> None:
    """A stretch of no chord, most often at the start or the end."""
    count = len([chord for chord in piece.chords if chord.start < piece.beats])
    size = rng.randint(1, max(count // 4, 1))
    anywhere = rng.randint(0, count - size) if size > 2 else 0
    first = rng.choice((0, count - size, anywhere))
    start = piece.chords[first].start
    end = piece.chords[first + size - 1].end
    del piece.chords[first : first + size]
    _silence(piece, start, end, continuing)
