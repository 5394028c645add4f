"""Music whose chords are more implied than played: hip hop, and rock and blues that are built on riffs."""

import random
from dataclasses import replace
from functools import partial

from scripts.chord_net import players
from scripts.chord_net.ensembles import Piece, new_piece, sing
from scripts.chord_net.harmony import Chord


def compose_implied(rng: random.Random) -> Piece:
    return rng.choices((_hip_hop, _riff_band), (1, 3))[0](rng)


def _hip_hop(rng: random.Random) -> Piece:
    """A loop of bass and faint chords under drums and speech."""
    piece = new_piece("pop", (80, 125), (1, 2, 4), rng)
    if rng.random() < 0.65:
        root, quality = rng.randrange(12), rng.choice(("min", "min", "min7", "maj", "7"))
        steps = (0, 2, 3 if "min" in quality else 4, 5, 7, 10)
        piece.chords = [
            Chord(root, quality, root, tuple((root + step) % 12 for step in steps), end=piece.beats + 8)
        ]
    chords, metre = piece.chords, piece.metre
    piece.add("drums", players.drum_beat(piece.beats, metre, rng), rng.gauss(4, 3))
    piece.add("bass", players.bass_line(chords, metre, False, rng.randint(26, 34), rng), rng.gauss(-2, 4))
    family = rng.choice(("keys", "guitar", "piano", "pad"))
    voicer = partial(players.keyboard, rng.randint(52, 70), None)
    loop = (
        players.riff(chords, metre, False, rng)
        if rng.random() < 0.5
        else players.comping(chords, metre, voicer, 0.2, rng)
    )
    piece.add(family, loop, rng.gauss(-12, 5))
    pitch = rng.uniform(48, 60)
    words = [(beat / 4, 0.22, rng.gauss(pitch, 2), rng.random()) for beat in range(int(4 * piece.beats))]
    piece.add("voice", words, rng.gauss(2, 3), is_spoken=True)
    return piece


def _riff_band(rng: random.Random) -> Piece:
    """Major chords with few thirds, or blue ones, and with neighbouring chords that no lead sheet names."""
    is_blues, is_alone = rng.random() < 0.5, rng.random() < 0.25
    piece = new_piece(
        "blues" if is_blues else "pop", (65, 170), (1, 2, 2, 4) if is_blues else (1, 1, 2, 2), rng
    )
    chords, metre = piece.chords, piece.metre
    is_blue = is_blues or (
        rng.random() < 0.5 and sum(c.quality[:3] == "min" for c in chords) < len(chords) / 4
    )
    played = _with_neighbours(chords, rng.choice((0, 0.3, 0.6)), rng)
    for index in range(1 if is_alone else rng.choice((1, 2, 2))):
        family = rng.choices(("guitar", "fuzz", "piano", "organ"), (6, 0.5 if is_alone else 4, 1.5, 0.5))[0]
        voicer = rng.choice((players.power_chord, players.open_guitar))
        is_riff = rng.random() < (0.55 if is_blues else 0.2)
        notes = (
            players.riff(chords, metre, is_blue, rng)
            if is_riff
            else players.comping(played, metre, voicer, 0.25, rng)
        )
        piece.add(family, notes, rng.gauss(-2 - 4 * index, 3))
    if not is_alone:
        piece.add(
            "bass",
            players.bass_line(chords, metre, rng.random() < 0.15, rng.randint(28, 35), rng),
            rng.gauss(-2, 4),
        )
    piece.add("drums", players.drum_beat(piece.beats, metre, rng), rng.gauss(-14 if is_alone else -1, 4))
    if rng.random() < 0.8:
        sing(piece, rng.uniform(0.1, 0.5), is_blue, rng.gauss(3, 3), rng)
    if rng.random() < 0.7:
        family = rng.choice(("guitar", "guitar", "fuzz", "high", "low", "piano"))
        licks = players.melody(
            chords, rng.randint(55, 66 if family == "low" else 74), rng.uniform(0.1, 0.5), is_blue, rng
        )
        piece.add(family, licks, rng.gauss(0, 3), is_expressive=family != "piano")
    return piece


def _with_neighbours(chords: list[Chord], chance: float, rng: random.Random) -> list[Chord]:
    """Some chords give way for a beat to the triad a fourth above, or a tone below."""
    played, up, place = [], rng.choice((5, 5, 5, 10)), rng.choice((1, 1.5, 2, 2.5))
    for chord in chords:
        if chord.end - chord.start < 4 or rng.random() >= chance:
            played.append(chord)
            continue
        root, start = (chord.root + up) % 12, chord.start + place
        quality = "maj" if (root + 4) % 12 in chord.scale else "min"
        neighbour = Chord(root, quality, rng.choice((root, chord.root)), chord.scale, (), start, start + 1)
        played += [replace(chord, end=start), neighbour, replace(chord, start=start + 1)]
    return played
