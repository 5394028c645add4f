"""What is typical of each of the styles paper's 15 genres. Programs are General MIDI's, from 0."""

from dataclasses import dataclass

from bench.datasets.composer import drums

FOUR, HALVES, BACKBEAT = "x...x...x...x...", "x.......x.......", "....x.......x..."
EIGHTHS, SIXTEENTHS, OFFBEATS = "x.x.x.x.x.x.x.x.", "xxxxxxxxxxxxxxxx", "..x...x...x...x."
WHOLE, PUSHED, TRESILLO = "x...............", "x.....x.x.......", "x..x..x.x..x..x."
FUNK, CLAVE, SWUNG = "x..x...x..x.....", "x..x..x...x.x...", "x...x.x.x...x.x."
STRUM, CHARLESTON, THIRD_BEAT = "x...x.x...x.x.x.", "x.....x.........", "........x......."


@dataclass(frozen=True)
class Genre:
    tempos: tuple[int, int]
    swing_chance: float
    kits: tuple[int, ...]
    kicks: tuple[str, ...]
    snares: tuple[str, ...]
    snare_drums: tuple[int, ...]
    cymbals: tuple[str, ...]
    percussion: tuple[int, ...]
    bass_programs: tuple[int, ...]
    bass_rhythms: tuple[str, ...]
    chord_programs: tuple[int, ...]
    chord_rhythms: tuple[str, ...]
    pad_programs: tuple[int, ...]
    lead_programs: tuple[int, ...]


_K = drums
# fmt: off
GENRES = {
    "Pop": Genre(
        (92, 132), 0.1, (0, 8, 16), (PUSHED, HALVES, "x.....x...x....."), (BACKBEAT,), (_K.SNARE, _K.CLAP),
        (EIGHTHS, SIXTEENTHS), (_K.TAMBOURINE, _K.SHAKER), (33, 34, 38), (PUSHED, EIGHTHS, TRESILLO),
        (0, 4, 5, 25, 27), (FOUR, STRUM, TRESILLO, EIGHTHS), (48, 50, 89), (53, 54, 65, 73, 80)),
    "Rock": Genre(
        (108, 168), 0.1, (0, 8, 16), (PUSHED, "x.x.....x.x.....", "x.......x.x....."), (BACKBEAT,),
        (_K.SNARE,), (EIGHTHS, FOUR), (_K.COWBELL, _K.TAMBOURINE), (33, 34), (EIGHTHS, PUSHED),
        (27, 28, 29, 30), (EIGHTHS, TRESILLO, CHARLESTON), (16, 18, 29), (29, 30, 53, 66)),
    "Ballad": Genre(
        (60, 88), 0.1, (0, 8, 40), (PUSHED, HALVES), (BACKBEAT, THIRD_BEAT), (_K.RIM, _K.SNARE),
        (EIGHTHS, SIXTEENTHS), (_K.SHAKER, _K.TRIANGLE), (32, 33, 35), (WHOLE, PUSHED, HALVES),
        (0, 4, 24, 25, 46), (EIGHTHS, FOUR, HALVES), (48, 49, 52, 89), (52, 53, 64, 68, 73)),
    "Dance/Electronic": Genre(
        (118, 146), 0.0, (24, 25), (FOUR,), (BACKBEAT,), (_K.CLAP, _K.SNARE),
        (OFFBEATS, SIXTEENTHS), (_K.SHAKER, _K.OPEN_HAT), (38, 39), (OFFBEATS, EIGHTHS, TRESILLO),
        (1, 62, 81, 90), (TRESILLO, OFFBEATS, SIXTEENTHS), (50, 90, 95), (54, 80, 81)),
    "R&B/Soul": Genre(
        (76, 116), 0.2, (0, 8, 25), (FUNK, PUSHED), (BACKBEAT, "....x..x.x..x..."), (_K.SNARE, _K.CLAP),
        (SIXTEENTHS, EIGHTHS), (_K.HIGH_CONGA, _K.TAMBOURINE), (33, 36, 37), (FUNK, CLAVE),
        (4, 7, 27, 61), (FUNK, BACKBEAT, CLAVE), (17, 48), (53, 56, 65, 66)),
    "Hip Hop/Rap": Genre(
        (78, 102), 0.2, (24, 25), (FUNK, "x......xx.x....."), (BACKBEAT, THIRD_BEAT), (_K.SNARE, _K.CLAP),
        (EIGHTHS, SIXTEENTHS), (_K.SHAKER, _K.CLAVES), (38, 39, 32), (FUNK, CHARLESTON),
        (0, 4, 11, 45), (WHOLE, CHARLESTON, FOUR), (49, 91), (54, 78, 80)),
    "Country": Genre(
        (88, 152), 0.3, (0, 40), (HALVES, FOUR), (BACKBEAT, OFFBEATS), (_K.SNARE, _K.RIM),
        (EIGHTHS, FOUR), (_K.TAMBOURINE,), (32, 33), (HALVES, FOUR),
        (25, 27, 105), (STRUM, BACKBEAT, EIGHTHS), (26, 110), (22, 53, 110)),
    "Jazz": Genre(
        (100, 190), 0.9, (32, 40), (WHOLE, HALVES), (CHARLESTON, "......x.......x."), (_K.SNARE, _K.RIM),
        (SWUNG,), (_K.PEDAL_HAT,), (32,), (FOUR, HALVES),
        (0, 11, 26), (CHARLESTON, FOUR, "..x.....x......."), (16, 61), (56, 59, 65, 66, 71)),
    "Latin": Genre(
        (88, 148), 0.0, (0, 32), ("x.....x.x.....x.", TRESILLO), (CLAVE, "..x.x...x..x..x."),
        (_K.RIM, _K.CLAVES), (EIGHTHS, SIXTEENTHS), (_K.HIGH_CONGA, _K.LOW_CONGA, _K.COWBELL),
        (32, 33), ("x.....x.....x...", PUSHED),
        (0, 12, 24), (CLAVE, TRESILLO, "x.x..x.x.x.x.x.."), (21, 61), (56, 57, 73)),
    "Gospel & Worship": Genre(
        (66, 124), 0.4, (0, 8), (PUSHED, HALVES), (BACKBEAT,), (_K.SNARE, _K.CLAP),
        (EIGHTHS, FOUR), (_K.TAMBOURINE,), (33,), (PUSHED, FOUR),
        (0, 1, 16, 17), (FOUR, CHARLESTON, STRUM), (18, 19, 52), (52, 53)),
    "Easy Listening": Genre(
        (76, 124), 0.3, (0, 40), (HALVES, PUSHED), (BACKBEAT,), (_K.RIM, _K.SNARE),
        (EIGHTHS, SWUNG), (_K.SHAKER, _K.TRIANGLE), (32, 33), (HALVES, PUSHED),
        (0, 11, 24, 26), (BACKBEAT, EIGHTHS, CHARLESTON), (48, 49), (57, 60, 71, 73)),
    "Traditional & Folk": Genre(
        (92, 144), 0.2, (0, 40, 48), (HALVES, FOUR), (OFFBEATS, BACKBEAT), (_K.SNARE,),
        (FOUR, OFFBEATS), (_K.TAMBOURINE, _K.TRIANGLE), (32, 43, 58), (HALVES, FOUR),
        (15, 21, 24, 25), (OFFBEATS, STRUM, BACKBEAT), (20, 21), (40, 71, 74, 75)),
    "Soundtrack": Genre(
        (66, 140), 0.0, (16, 48), (WHOLE, TRESILLO), ("x...x.xxx...x.xx", THIRD_BEAT), (_K.SNARE, _K.TOMS[3]),
        (HALVES, FOUR), (_K.TRIANGLE, _K.TOMS[2]), (42, 43, 58), (WHOLE, TRESILLO, EIGHTHS),
        (45, 46, 48, 60), (SIXTEENTHS, TRESILLO, EIGHTHS), (44, 49, 52), (40, 56, 60, 68)),
    "Holidays & Events": Genre(
        (84, 140), 0.5, (0, 40, 48), (HALVES, FOUR), (BACKBEAT,), (_K.SNARE,),
        (EIGHTHS, SWUNG), (_K.TAMBOURINE, _K.TRIANGLE), (32, 58), (HALVES, FOUR),
        (0, 8, 9, 45), (BACKBEAT, EIGHTHS, FOUR), (19, 48, 52), (52, 56, 73)),
    "Blues": Genre(
        (64, 136), 0.85, (0, 32), (HALVES, PUSHED), (BACKBEAT,), (_K.SNARE,),
        (EIGHTHS, SWUNG), (_K.PEDAL_HAT,), (32, 33), (FOUR, EIGHTHS),
        (0, 3, 26, 27), (EIGHTHS, OFFBEATS, CHARLESTON), (16, 17), (22, 29, 66)),
}
# fmt: on
