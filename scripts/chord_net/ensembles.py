"""Who plays a piece: bands, guitarists, jazz groups, pianists with singers, quartets, and drummers alone."""

import random
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial

from scripts.chord_net import players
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
        self.parts.append(Part(family, list(notes), decibels, **manner))


def compose(rng: random.Random) -> Piece:
    makers = (band, guitarist, jazz_group, _pianist, _quartet, _no_harmony)
    piece = rng.choices(makers, (45, 19, 6, 20, 9, 1.5))[0](rng)
    if rng.random() < 0.3:
        _rests(piece, rng)
    return piece


def new_piece(idiom: str, tempi: tuple[int, int], paces: tuple[float, ...], rng: random.Random) -> Piece:
    """`paces` are a chord's usual lengths in bars, with 0 for one beat."""
    piece = Piece(
        [], rng.choices((4, 3), (3, 2) if idiom == "classical" else (12, 1))[0], 60 / rng.uniform(*tempi)
    )
    pace = max(round(rng.choice(paces) * piece.metre), 1)
    piece.chords = progression(idiom, piece.beats + 8, piece.metre, pace, rng)
    piece.swing = rng.uniform(0.08, 0.17) * (
        rng.random() < {"jazz": 0.6, "blues": 0.6, "pop": 0.12}.get(idiom, 0)
    )
    return piece


def band(rng: random.Random) -> Piece:
    is_blues = rng.random() < 0.17
    piece = new_piece(
        "blues" if is_blues else "pop",
        (65, 170),
        (1, 2, 2, 4) if is_blues else (0.5, 1, 1, 1, 1, 2, 2, 4),
        rng,
    )
    chords, metre, is_heavy = piece.chords, piece.metre, rng.random() < 0.2
    for index in range(rng.choice((1, 2, 2, 3))):
        family = rng.choices(("guitar", "piano", "keys", "organ", "pad", "fuzz"), (7, 3, 2, 1.2, 2.5, 1))[0]
        family = "fuzz" if is_heavy and not index else family
        voicer: players.Voicer = partial(
            players.keyboard, rng.randint(50, 68), rng.choice((None, None, 36, 43))
        )
        if family in ("guitar", "fuzz") and rng.random() < 0.8:
            voicer = (
                players.power_chord
                if rng.random() < (0.75 if family == "fuzz" else 0.1)
                else players.open_guitar
            )
        if family in ("pad", "organ") and rng.random() < 0.7:
            notes = players.held(chords, voicer, rng)
        elif family in ("guitar", "fuzz") and rng.random() < (0.4 if is_blues or is_heavy else 0.08):
            notes = players.riff(chords, metre, is_blues or rng.random() < 0.4, rng)
        else:
            figure = players.arpeggio if rng.random() < 0.22 else players.comping
            notes = figure(chords, metre, voicer, rng.choice((0, 0.05, 0.15, 0.3)), rng)
        piece.add(family, _in_sections(notes, piece, rng) if index else notes, rng.gauss(-3 - 2 * index, 3.5))
    if rng.random() < 0.92:
        line = players.bass_line(chords, metre, rng.random() < 0.3 * is_blues, rng.randint(27, 35), rng)
        piece.add("bass", _in_sections(line, piece, rng), rng.gauss(0, 3.5))
    if rng.random() < 0.88:
        piece.add("drums", players.drum_beat(piece.beats, metre, rng), rng.gauss(-1, 4))
    is_blue = rng.random() < (0.8 if is_blues else 0.15)
    if rng.random() < 0.88:
        sing(piece, rng.uniform(0.25, 0.8), is_blue, rng.gauss(2, 3.5), rng)
    if rng.random() < 0.45:
        line = players.melody(chords, rng.randint(60, 78), rng.uniform(0.3, 0.8), is_blue, rng)
        family = rng.choice(("guitar", "fuzz", "high", "pad", "piano", "keys"))
        piece.add(
            family, _in_sections(line, piece, rng), rng.gauss(-4, 4), is_expressive=family in ("fuzz", "high")
        )
    if rng.random() < 0.04:
        piece.add(
            "pad",
            [(0, piece.beats, players.above(chords[0].root, rng.randint(55, 76)), 1)],
            rng.gauss(-10, 3),
        )
    if rng.random() < 0.06:
        _break(piece, ("drums",), rng)
    return piece


def guitarist(rng: random.Random) -> Piece:
    idiom = rng.choices(("pop", "jazz", "blues"), (4, 4, 2))[0]
    piece = new_piece(idiom, (62, 190), (1, 2, 2, 3) if idiom == "blues" else (0.5, 1, 1, 1, 2), rng)
    voicers = (players.open_guitar, players.jazz_guitar, players.power_chord)
    voicer = rng.choices(voicers, {"pop": (7, 2.5, 0.7), "jazz": (1.5, 8, 0), "blues": (4, 5, 1.5)}[idiom])[0]
    figure = players.arpeggio if rng.random() < 0.22 else players.comping
    notes = figure(piece.chords, piece.metre, voicer, rng.choice((0, 0.1, 0.2, 0.35)), rng)
    is_riff = idiom == "blues" and rng.random() < 0.3
    piece.add("guitar", players.riff(piece.chords, piece.metre, True, rng) if is_riff else notes, 0)
    if rng.random() < 0.3:
        sing(piece, rng.uniform(0.4, 0.8), idiom == "blues", rng.gauss(3, 3), rng)
    elif rng.random() < 0.25:
        piece.add(
            "guitar",
            players.melody(piece.chords, rng.randint(55, 70), 0.6, idiom == "blues", rng),
            rng.gauss(-4, 3),
        )
    if rng.random() < 0.3:  # Muted strums, and knocks on the body.
        piece.add("drums", players.drum_beat(piece.beats, piece.metre, rng), rng.gauss(-17, 4))
    if rng.random() < 0.1:
        _break(piece, (), rng)
    piece.rubato = rng.choice((0, 0, 0.05))
    return piece


def jazz_group(rng: random.Random) -> Piece:
    piece = new_piece(rng.choice(("jazz", "jazz", "jazz", "blues")), (60, 210), (0.5, 1, 1), rng)
    chords, metre = piece.chords, piece.metre
    voicer = partial(players.keyboard, rng.randint(50, 60), rng.choice((None, None, 38)))
    piece.add(
        rng.choice(("piano", "piano", "guitar", "keys", "pad")),
        players.comping(chords, metre, voicer, 0.3, rng),
        0,
    )
    piece.add(
        "bass",
        players.bass_line(chords, metre, rng.random() < 0.65, rng.randint(28, 34), rng),
        rng.gauss(0, 4),
    )
    piece.add("drums", players.drum_beat(piece.beats, metre, rng), rng.gauss(-10, 4))
    family = rng.choice(("high", "low", "piano", "voice"))
    line = players.melody(chords, rng.randint(56, 64) + 11 * (family in ("high", "piano")), 0.5, False, rng)
    piece.add(family, line, rng.gauss(3, 3), is_expressive=family != "piano")
    return piece


def _pianist(rng: random.Random) -> Piece:
    """Art songs, ballads, and pieces for piano or orchestra."""
    idiom = rng.choices(("classical", "pop"), (4, 1))[0]
    piece = new_piece(idiom, (55, 160), (0, 0, 0.5, 0.5, 0.5, 1, 1), rng)
    chords, metre = piece.chords, piece.metre
    family = rng.choices(("piano", "pad", "keys"), (8, 1.5, 0.7))[0]
    for half in (chords[: len(chords) // 2], chords[len(chords) // 2 :]):
        voicer = partial(players.keyboard, rng.randint(50, 64), rng.randint(31, 47))
        figure = players.arpeggio if rng.random() < 0.35 else players.comping
        notes = list(figure(half, metre, voicer, rng.choice((0, 0.05, 0.15)), rng)) if half else []
        if rng.random() < 0.15:
            notes = list(players.bare_octaves(half, rng))
        elif half and rng.random() < 0.12:  # A pedal point under changing chords.
            pedal = players.above(half[0].root, rng.randint(36, 48))
            notes = [note for note in notes if note[2] > 50] + [
                (c.start, c.end - c.start, pedal, 1.2) for c in half
            ]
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
    families = rng.choices(
        (mixed, ("voice",) * 4, ("pad",) * 4, ("organ",) * 4, ("piano",) * 4), (6, 1.5, 1, 0.7, 1)
    )[0]
    for family, notes in zip(families, players.four_parts(piece.chords, rng), strict=True):
        piece.add(
            family,
            notes,
            rng.gauss(0, 3),
            is_expressive=family == "voice" or (families is mixed and rng.random() < 0.4),
        )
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
        second = [
            (t, length, players.nearest(players.chord_at(piece.chords, t).tones, p + 4), g)
            for t, length, p, g in line
        ]
        piece.add("voice", _in_sections(second, piece, rng), decibels - rng.uniform(2, 8), is_expressive=True)


def _in_sections(notes: Iterable[Note], piece: Piece, rng: random.Random) -> list[Note]:
    """Now and then a player sits out for four bars."""
    rests = {phrase for phrase in range(int(piece.beats)) if rng.random() < 0.12}
    return [note for note in notes if note[0] // (4 * piece.metre) not in rests]


def _rests(piece: Piece, rng: random.Random) -> None:
    """Everyone stops for a moment, or all but the singer and the drummer. The chord is still meant."""
    chance, continuing = rng.choice((0.15, 0.4, 0.9)), rng.choice(((), ("voice", "drums")))
    rests = [
        (
            max(
                chord.start + rng.uniform(0.3, 0.6) * (chord.end - chord.start),
                chord.end - 2 / piece.beat_seconds,
            ),
            chord.end,
        )
        for chord in piece.chords
        if rng.random() < chance
    ]
    for start, end in rests:
        _silence(piece, start, end, continuing)


def _silence(piece: Piece, start: float, end: float, continuing: tuple[str, ...]) -> None:
    for part in piece.parts:
        if part.family not in continuing:
            part.notes[:] = [
                (onset, min(length, start - onset) if onset < start else length, pitch, gain)
                for onset, length, pitch, gain in part.notes
                if not start <= onset < end
            ]


def _break(piece: Piece, continuing: tuple[str, ...], rng: random.Random) -> None:
    """A stretch of no chord, most often at the start or the end."""
    count = len([chord for chord in piece.chords if chord.start < piece.beats])
    size = rng.randint(1, max(count // 4, 1))
    first = rng.choice((0, count - size, rng.randint(0, count - size) if size > 2 else 0))
    start, end = piece.chords[first].start, piece.chords[first + size - 1].end
    del piece.chords[first : first + size]
    _silence(piece, start, end, continuing)
