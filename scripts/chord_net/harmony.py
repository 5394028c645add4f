"""Random chord progressions in several idioms, from common-practice rules. None is taken from a song."""

import random
from dataclasses import dataclass, replace

from bench.methods.chords.net.qualities import QUALITIES

_MAJOR, _MINOR = (0, 2, 4, 5, 7, 9, 11), (0, 2, 3, 5, 7, 8, 10)
# Each entry is semitones above the tonic, a quality, and how common the chord is.
_PALETTES = {
    (
        "pop",
        False,
    ): "0 maj 30, 5 maj 21, 7 maj 18, 9 min 10, 2 min 7, 4 min 4, 10 maj 3.5, 2 maj 2, 4 maj 1.5,"
    "9 maj 1, 5 min 1, 8 maj 0.9, 3 maj 0.7, 7 min 0.6, 7 sus4 1, 0 sus4 0.4, 5 sus2 0.3, 11 maj 0.3,"
    "6 hdim7 0.2, 1 dim7 0.15, 0 aug 0.15, 11 dim 0.15",
    ("pop", True): "0 min 32, 8 maj 14, 10 maj 15, 3 maj 9, 5 min 10, 7 min 6, 7 maj 6, 5 maj 4, 1 maj 0.7,"
    "2 hdim7 0.7, 2 min 0.6, 7 sus4 0.7, 0 sus2 0.3, 0 maj 0.4",
    ("blues", False): "0 7 45, 5 7 26, 7 7 18, 10 maj 3, 3 maj 2, 2 7 1.5, 9 7 1, 8 7 1",
    ("blues", True): "0 min7 45, 5 min7 20, 7 7 12, 8 7 5, 5 7 6, 10 maj 5, 7 min7 4",
    (
        "jazz",
        False,
    ): "0 maj7 22, 2 min7 14, 7 7 17, 5 maj7 10, 9 min7 8, 4 min7 5, 9 7 4, 2 7 3, 4 7 4, 0 7 2,"
    "11 hdim7 2, 5 min6 1.2, 10 7 1.5, 1 dim7 1, 1 7 0.7, 7 min7 1, 6 hdim7 0.8, 11 7 0.8, 7 sus4 1",
    ("jazz", True): "0 min7 18, 0 min6 4, 5 min7 13, 2 hdim7 8, 7 7 15, 10 7 7, 3 maj7 7, 8 maj7 6, 8 7 2,"
    "0 7 2, 2 7 1.5, 5 7 2, 1 maj7 1, 7 min7 2",
    (
        "classical",
        False,
    ): "0 maj 30, 7 maj 15, 7 7 10, 5 maj 11, 2 min 6, 9 min 7, 4 min 2, 11 dim 2.5, 2 maj 2,"
    "2 7 2, 4 maj 2, 9 maj 1, 0 7 1, 2 min7 1.5, 11 hdim7 0.5, 6 dim7 1, 5 min 0.7, 8 maj 0.4, 4 7 0.7,"
    "0 aug 0.2",
    ("classical", True): "0 min 30, 7 maj 15, 7 7 9, 5 min 10, 8 maj 6, 3 maj 7, 10 maj 4, 10 7 2, 2 dim 2,"
    "2 hdim7 2, 11 dim7 3, 6 dim7 1.5, 0 maj 2, 1 maj 0.8, 7 min 1.5, 2 maj 1, 8 7 0.8, 5 maj 1, 3 aug 0.3",
}
_ROOT_MOTION = {
    "pop": (0.25, 0.6, 1.3, 0.7, 0.6, 1.5, 0.2, 1.2, 0.9, 0.9, 1.1, 0.7),
    "blues": (0.3, 0.3, 1, 1, 0.5, 1.3, 0.2, 1.3, 0.5, 0.5, 1, 1),
    "jazz": (0.3, 0.8, 0.9, 0.4, 0.4, 7, 1, 0.5, 0.5, 0.9, 0.4, 1.2),
    "classical": (0.5, 1.5, 1.4, 0.4, 0.4, 3, 0.5, 1.3, 0.8, 0.9, 0.35, 0.7),
}
"""Odds of the root's rising by each number of semitones."""
_INVERSIONS = {"pop": (0, 0, 0.1, 0.25), "blues": (0, 0.03), "jazz": (0, 0.08), "classical": (0.25, 0.45)}
_COLOURS = {
    "maj": (2, 2, 9),
    "maj7": (2, 9),
    "maj6": (2,),
    "7": (2, 2, 9, 9, 1, 3, 8),
    "min": (2, 5),
    "min7": (2, 2, 5),
}


@dataclass(frozen=True)
class Chord:
    root: int
    quality: str
    bass: int
    scale: tuple[int, ...]
    """The pitch classes of the key, bent to hold the chord."""
    colour: tuple[int, ...] = ()
    """Pitch classes that players add, and that the label leaves out."""
    start: float = 0.0
    """In beats, as is `end`."""
    end: float = 0.0

    @property
    def tones(self) -> list[int]:
        return [(self.root + step) % 12 for step in QUALITIES[self.quality]]


def progression(idiom: str, beats: float, metre: int, pace: float, rng: random.Random) -> list[Chord]:
    """Phrases that repeat and may modulate. A chord lasts about `pace` beats."""
    tonic, is_minor = rng.randrange(12), rng.random() < {"classical": 0.45, "blues": 0.15}.get(idiom, 0.25)
    richness, inversions = rng.choice((0, 0, 0, 0.1, 0.3, 0.8)), rng.choice(_INVERSIONS[idiom])
    repeats = 0.2 if idiom in ("classical", "jazz") else 0.65
    chords: list[Chord] = []
    phrase: list[Chord] = []
    now = 0.0
    while now < beats:
        if not phrase or rng.random() > repeats:
            if phrase and rng.random() < {"classical": 0.45, "jazz": 0.3}.get(idiom, 0.06):
                relative = (3, False) if is_minor else (9, True)
                up, is_minor = rng.choice(
                    (relative, relative, (7, is_minor), (5, is_minor), (0, not is_minor), (2, True))
                )
                tonic = (tonic + up) % 12
            lengths = _lengths(metre, pace, rng)
            steps = _steps(idiom, is_minor, len(lengths), rng)
            scale = [(tonic + step) % 12 for step in (_MINOR if is_minor else _MAJOR)]
            phrase = [
                replace(
                    _dressed((tonic + up) % 12, quality, scale, idiom, richness, inversions, rng), end=length
                )
                for (up, quality), length in zip(steps, lengths, strict=True)
            ]
        for chord in phrase:
            chords.append(replace(chord, start=now, end=now + chord.end))
            now += chord.end
    return [chord for chord in chords if chord.start < beats]


def _lengths(metre: int, pace: float, rng: random.Random) -> list[float]:
    """Beats of each chord of a phrase."""
    lengths: list[float] = []
    halving = rng.choice((0, 0.1, 0.3))
    for _ in range(rng.choice((2, 4, 4, 4, 6, 8)) if pace >= metre else rng.choice((3, 4, 6))):
        span, chance = max(pace, metre), rng.random()
        if pace == 1:
            lengths += [1] * metre if chance < 0.7 else [2] + [1] * (metre - 2)
        elif chance < (0.65 if pace < metre else halving):
            first = rng.choice((span // 2, span // 2, span - span // 2, span - span // 4, span / 2 - 0.5))
            lengths += [length for length in (first, span - first) if length]
        elif chance > 0.85:
            lengths += [1] * metre if pace < metre else [2 * span]
        else:
            lengths.append(span)
    return lengths


def _steps(idiom: str, is_minor: bool, count: int, rng: random.Random) -> list[tuple[int, str]]:
    entries = [entry.split() for entry in _PALETTES[idiom, is_minor].split(",")]
    palette = [(int(up), quality) for up, quality, _ in entries]
    flatness = rng.choice((1, 1, 1, 0.7, 0.35))  # Some writers like the rare chords.
    odds = [float(weight) ** flatness for _, _, weight in entries]
    scale = _MINOR if is_minor else _MAJOR
    steps = [palette[0] if rng.random() < 0.5 else rng.choices(palette, odds)[0]]
    while len(steps) < count:
        last, quality = steps[-1]
        motion = list(_ROOT_MOTION[idiom])
        if quality in ("maj", "7") and (last + 4) % 12 not in scale and idiom != "blues":
            motion[5] *= 4  # A dominant from outside the scale resolves.
        if quality in ("dim", "dim7"):
            motion[1] *= 10
        if quality == "sus4":
            motion[0] *= 15
        steps += rng.choices(
            palette, [w * motion[(up - last) % 12] for (up, _), w in zip(palette, odds, strict=True)]
        )
    return steps


def _dressed(
    root: int,
    quality: str,
    key: list[int],
    idiom: str,
    richness: float,
    inversions: float,
    rng: random.Random,
) -> Chord:
    """The chord with its seventh or sixth, its added notes and its bass."""
    if idiom == "pop" and rng.random() < richness:
        seventh = "7" if (root + 10) % 12 in key else rng.choice(("maj7", "maj7", "maj7", "maj6", "7"))
        quality = {"maj": seventh, "min": "min7"}.get(quality, quality)
    elif idiom == "jazz" and rng.random() < 0.4:
        quality = {"maj7": rng.choice(("maj6", "maj6", "maj")), "min7": rng.choice(("min", "min7"))}.get(
            quality, quality
        )
    elif idiom == "blues" and rng.random() > richness + 0.35:
        quality = {"7": rng.choice(("maj", "maj", "maj6")), "min7": "min"}.get(quality, quality)
    steps = QUALITIES[quality]
    scale = {(pitch - root) % 12 for pitch in key}
    for step in set(steps) - scale:
        scale -= {
            {
                0: 11 if 11 in scale and 1 in scale and quality.startswith("dim") else 1,
                3: 4,
                4: 3,
                6: 7,
                7: 6,
                8: 7,
                9: 8,
                10: 11,
                11: 10,
            }.get(step, -1)
        }
    scale |= set(steps)
    added = {"jazz": 0.45, "classical": 0.03}.get(idiom, 0.04 + richness / 2)
    colour = [
        step for step in _COLOURS.get(quality, ()) if step in scale or (quality, idiom) == ("7", "jazz")
    ]
    colour = rng.sample(colour, min(len(colour), rng.choice((1, 1, 2)))) if rng.random() < added else []
    bass = (
        rng.choice((steps[1], steps[1], steps[1], steps[2], steps[2], steps[-1]))
        if rng.random() < inversions
        else 0
    )
    if idiom == "pop" and quality == "maj" and rng.random() < inversions / 6:
        bass = rng.choice((2, 2, 5, 11))
    return Chord(
        root,
        quality,
        (root + bass) % 12,
        tuple(sorted((root + step) % 12 for step in scale)),
        tuple((root + step) % 12 for step in colour),
    )
