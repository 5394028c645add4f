"""Music whose chords are more implied than played: hip hop, and rock and blues that are built on riffs."""

import random
from dataclasses import replace
from functools import partial

from bench.methods.chords.net.qualities import QUALITIES
from scripts.chord_net import players, voicings
from scripts.chord_net.ensembles import Piece, new_piece, sing
from scripts.chord_net.harmony import Chord


def compose_implied(rng: random.Random) -> Piece:
    maker = rng.choices((_hip_hop, _riff_band), (1, 3))[0]
    return maker(rng)


def _hip_hop(rng: random.Random) -> Piece:
    """A loop of bass and faint chords under drums and speech."""
    piece = new_piece("pop", (80, 125), (1, 2, 4), rng)
    if rng.random() < 0.65:
        root = rng.randrange(12)
        quality = rng.choice(("min", "min", "min7", "maj", "7"))
        third = QUALITIES[quality][1]
        scale = tuple((root + step) % 12 for step in (0, 2, third, 5, 7, 10))
        piece.chords = [Chord(root, quality, root, scale, end=piece.beats + 8)]
    chords = piece.chords
    metre = piece.metre
    piece.add("drums", players.drum_beat(piece.beats, metre, rng), rng.gauss(4, 3))
    piece.add("bass", players.bass_line(chords, metre, False, rng.randint(26, 34), rng), rng.gauss(-2, 4))
    family = rng.choice(("keys", "guitar", "piano", "pad"))
    voicer = partial(voicings.keyboard, rng.randint(52, 70), None)
    if rng.random() < 0.5:
        loop = players.riff(chords, metre, False, rng)
    else:
        loop = players.comping(chords, metre, voicer, 0.2, rng)
    piece.add(family, loop, rng.gauss(-12, 5))
    pitch = rng.uniform(48, 60)
    words = [(beat / 4, 0.22, rng.gauss(pitch, 2), rng.random()) for beat in range(int(4 * piece.beats))]
    piece.add("voice", words, rng.gauss(2, 3), is_spoken=True)
    return piece


def _riff_band(rng: random.Random) -> Piece:
    """Major chords with few thirds, or blue ones, and with neighbouring chords that no lead sheet names."""
    is_blues = rng.random() < 0.5
    is_alone = rng.random() < 0.25
    if is_blues:
        piece = new_piece("blues", (65, 170), (1, 2, 2, 4), rng)
        riff_probability = 0.55
    else:
        piece = new_piece("pop", (65, 170), (1, 1, 2, 2), rng)
        riff_probability = 0.2
    chords = piece.chords
    metre = piece.metre
    minor_chords = sum(chord.quality.startswith("min") for chord in chords)
    is_blue = is_blues or (rng.random() < 0.5 and minor_chords < len(chords) / 4)
    played = _with_neighbours(chords, rng.choice((0, 0.3, 0.6)), rng)
    if is_alone:
        player_count = 1
        fuzz_weight = 0.5
        drum_decibels = -14
    else:
        player_count = rng.choice((1, 2, 2))
        fuzz_weight = 4
        drum_decibels = -1
    for index in range(player_count):
        family = rng.choices(("guitar", "fuzz", "piano", "organ"), (6, fuzz_weight, 1.5, 0.5))[0]
        voicer = rng.choice((voicings.power_chord, voicings.open_guitar))
        if rng.random() < riff_probability:
            notes = players.riff(chords, metre, is_blue, rng)
        else:
            notes = players.comping(played, metre, voicer, 0.25, rng)
        piece.add(family, notes, rng.gauss(-2 - 4 * index, 3))
    if not is_alone:
        walks = rng.random() < 0.15
        piece.add("bass", players.bass_line(chords, metre, walks, rng.randint(28, 35), rng), rng.gauss(-2, 4))
    piece.add("drums", players.drum_beat(piece.beats, metre, rng), rng.gauss(drum_decibels, 4))
    if rng.random() < 0.8:
        sing(piece, rng.uniform(0.1, 0.5), is_blue, rng.gauss(3, 3), rng)
    if rng.random() < 0.7:
        family = rng.choice(("guitar", "guitar", "fuzz", "high", "low", "piano"))
        centre = rng.randint(55, 66 if family == "low" else 74)
        licks = players.melody(chords, centre, rng.uniform(0.1, 0.5), is_blue, rng)
        piece.add(family, licks, rng.gauss(0, 3), is_expressive=family != "piano")
    return piece


def _with_neighbours(chords: list[Chord], probability: float, rng: random.Random) -> list[Chord]:
    """Some chords give way for a beat to the triad a fourth above, or a tone below."""
    interval = rng.choice((5, 5, 5, 10))
    place = rng.choice((1, 1.5, 2, 2.5))
    played = []
    for chord in chords:
        if chord.end - chord.start < 4 or rng.random() >= probability:
            played.append(chord)
            continue
        root = (chord.root + interval) % 12
        start = chord.start + place
        quality = "maj" if (root + 4) % 12 in chord.scale else "min"
        neighbour = Chord(root, quality, rng.choice((root, chord.root)), chord.scale, (), start, start + 1)
        played += [replace(chord, end=start), neighbour, replace(chord, start=start + 1)]
    return played
