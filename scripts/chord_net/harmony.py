"""Random chord progressions in several idioms, from common-practice rules. None is taken from a song."""

import random
from dataclasses import dataclass, replace

from bench.methods.chords.net.qualities import QUALITIES

_SCALES = {False: (0, 2, 4, 5, 7, 9, 11), True: (0, 2, 3, 5, 7, 8, 10)}
"""By whether the key is minor."""
# By idiom, and whether the key is minor. Each entry is semitones above the tonic, a quality, and a weight.
_PALETTES = {
    ("pop", False): (
        "0 maj 30, 5 maj 21, 7 maj 18, 9 min 10, 2 min 7, 4 min 4, 10 maj 3.5, 2 maj 2, 4 maj 1.5, 9 maj 1,"
        "5 min 1, 8 maj 0.9, 3 maj 0.7, 7 min 0.6, 7 sus4 1, 0 sus4 0.4, 5 sus2 0.3, 11 maj 0.3,"
        "6 hdim7 0.2, 1 dim7 0.15, 0 aug 0.15, 11 dim 0.15"
    ),
    ("pop", True): (
        "0 min 32, 8 maj 14, 10 maj 15, 3 maj 9, 5 min 10, 7 min 6, 7 maj 6, 5 maj 4, 1 maj 0.7,"
        "2 hdim7 0.7, 2 min 0.6, 7 sus4 0.7, 0 sus2 0.3, 0 maj 0.4"
    ),
    ("blues", False): "0 7 45, 5 7 26, 7 7 18, 10 maj 3, 3 maj 2, 2 7 1.5, 9 7 1, 8 7 1",
    ("blues", True): "0 min7 45, 5 min7 20, 7 7 12, 8 7 5, 5 7 6, 10 maj 5, 7 min7 4",
    ("jazz", False): (
        "0 maj7 22, 2 min7 14, 7 7 17, 5 maj7 10, 9 min7 8, 4 min7 5, 9 7 4, 2 7 3, 4 7 4, 0 7 2,"
        "11 hdim7 2, 5 min6 1.2, 10 7 1.5, 1 dim7 1, 1 7 0.7, 7 min7 1, 6 hdim7 0.8, 11 7 0.8, 7 sus4 1"
    ),
    ("jazz", True): (
        "0 min7 18, 0 min6 4, 5 min7 13, 2 hdim7 8, 7 7 15, 10 7 7, 3 maj7 7, 8 maj7 6, 8 7 2, 0 7 2,"
        "2 7 1.5, 5 7 2, 1 maj7 1, 7 min7 2"
    ),
    ("classical", False): (
        "0 maj 30, 7 maj 15, 7 7 10, 5 maj 11, 2 min 6, 9 min 7, 4 min 2, 11 dim 2.5, 2 maj 2, 2 7 2,"
        "4 maj 2, 9 maj 1, 0 7 1, 2 min7 1.5, 11 hdim7 0.5, 6 dim7 1, 5 min 0.7, 8 maj 0.4, 4 7 0.7,"
        "0 aug 0.2"
    ),
    ("classical", True): (
        "0 min 30, 7 maj 15, 7 7 9, 5 min 10, 8 maj 6, 3 maj 7, 10 maj 4, 10 7 2, 2 dim 2, 2 hdim7 2,"
        "11 dim7 3, 6 dim7 1.5, 0 maj 2, 1 maj 0.8, 7 min 1.5, 2 maj 1, 8 7 0.8, 5 maj 1, 3 aug 0.3"
    ),
}
_ROOT_MOTION = {
    "pop": (0.25, 0.6, 1.3, 0.7, 0.6, 1.5, 0.2, 1.2, 0.9, 0.9, 1.1, 0.7),
    "blues": (0.3, 0.3, 1, 1, 0.5, 1.3, 0.2, 1.3, 0.5, 0.5, 1, 1),
    "jazz": (0.3, 0.8, 0.9, 0.4, 0.4, 7, 1, 0.5, 0.5, 0.9, 0.4, 1.2),
    "classical": (0.5, 1.5, 1.4, 0.4, 0.4, 3, 0.5, 1.3, 0.8, 0.9, 0.35, 0.7),
}
"""The weight of the root's rising by each number of semitones."""
_INVERSIONS = {"pop": (0, 0, 0.1, 0.25), "blues": (0, 0.03), "jazz": (0, 0.08), "classical": (0.25, 0.45)}
_COLOURS = {
    "maj": (2, 2, 9),
    "maj7": (2, 9),
    "maj6": (2,),
    "7": (2, 2, 9, 9, 1, 3, 8),
    "min": (2, 5),
    "min7": (2, 2, 5),
}

_REPLACED_DEGREES = {0: 1, 3: 4, 4: 3, 6: 7, 7: 6, 8: 7, 9: 8, 10: 11, 11: 10}
"""The note of the scale that gives way to a chord tone outside it. Both are in semitones above the root."""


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
    tonic = rng.randrange(12)
    is_minor = rng.random() < {"classical": 0.45, "blues": 0.15}.get(idiom, 0.25)
    richness = rng.choice((0, 0, 0, 0.1, 0.3, 0.8))
    inversion_probability = rng.choice(_INVERSIONS[idiom])
    repeat_probability = {"classical": 0.2, "jazz": 0.2}.get(idiom, 0.65)
    modulation_probability = {"classical": 0.45, "jazz": 0.3}.get(idiom, 0.06)
    chords: list[Chord] = []
    phrase: list[tuple[Chord, float]] = []
    now = 0.0
    while now < beats:
        if not phrase or rng.random() > repeat_probability:
            if phrase and rng.random() < modulation_probability:
                tonic, is_minor = _modulation(tonic, is_minor, rng)
            lengths = _lengths(metre, pace, rng)
            degrees = _degrees(idiom, is_minor, len(lengths), rng)
            key = [(tonic + step) % 12 for step in _SCALES[is_minor]]
            phrase = []
            for (degree, quality), length in zip(degrees, lengths, strict=True):
                root = (tonic + degree) % 12
                quality = _varied_quality(root, quality, key, idiom, richness, rng)
                chord = _make_chord(root, quality, key, idiom, richness, inversion_probability, rng)
                phrase.append((chord, length))
        for chord, length in phrase:
            chords.append(replace(chord, start=now, end=now + length))
            now += length
    return [chord for chord in chords if chord.start < beats]


def _modulation(tonic: int, is_minor: bool, rng: random.Random) -> tuple[int, bool]:
    """The tonic and the mode of a related key."""
    relative = (3, False) if is_minor else (9, True)
    related = (relative, relative, (7, is_minor), (5, is_minor), (0, not is_minor), (2, True))
    interval, is_minor = rng.choice(related)
    return (tonic + interval) % 12, is_minor


def _lengths(metre: int, pace: float, rng: random.Random) -> list[float]:
    """Beats of each chord of a phrase."""
    split_probability = rng.choice((0, 0.1, 0.3))
    if pace < metre:
        split_probability = 0.65
        spans = rng.choice((3, 4, 6))
    else:
        spans = rng.choice((2, 4, 4, 4, 6, 8))
    span = max(pace, metre)
    lengths: list[float] = []
    for _ in range(spans):
        draw = rng.random()
        if pace == 1 and draw < 0.7:
            lengths += [1] * metre
        elif pace == 1:
            lengths += [2] + [1] * (metre - 2)
        elif draw < split_probability:
            first = rng.choice((span // 2, span // 2, span - span // 2, span - span // 4, span / 2 - 0.5))
            lengths += [length for length in (first, span - first) if length]
        elif draw <= 0.85:
            lengths.append(span)
        elif pace < metre:
            lengths += [1] * metre
        else:
            lengths.append(2 * span)
    return lengths


def _degrees(idiom: str, is_minor: bool, count: int, rng: random.Random) -> list[tuple[int, str]]:
    """A Markov chain of `count` chords, each as semitones above the tonic and a quality."""
    flatness = rng.choice((1, 1, 1, 0.7, 0.35))  # Some writers like the rare chords.
    palette = []
    weights = []
    for entry in _PALETTES[idiom, is_minor].split(","):
        semitones, quality, commonness = entry.split()
        palette.append((int(semitones), quality))
        weights.append(float(commonness) ** flatness)

    chain = [palette[0]]
    if rng.random() >= 0.5:
        chain = rng.choices(palette, weights)
    while len(chain) < count:
        last, quality = chain[-1]
        motion = list(_ROOT_MOTION[idiom])
        if quality in ("maj", "7") and (last + 4) % 12 not in _SCALES[is_minor] and idiom != "blues":
            motion[5] *= 4  # A dominant from outside the scale resolves.
        if quality in ("dim", "dim7"):
            motion[1] *= 10
        if quality == "sus4":
            motion[0] *= 15
        next_weights = []
        for (degree, _), weight in zip(palette, weights, strict=True):
            next_weights.append(weight * motion[(degree - last) % 12])
        chain += rng.choices(palette, next_weights)
    return chain


def _varied_quality(
    root: int, quality: str, key: list[int], idiom: str, richness: float, rng: random.Random
) -> str:
    """Now and then pop adds a seventh or a sixth, and jazz and blues leave one out."""
    replacements = {}
    if idiom == "pop" and rng.random() < richness:
        replacements = {"maj": "7", "min": "min7"}
        if (root + 10) % 12 not in key:
            replacements["maj"] = rng.choice(("maj7", "maj7", "maj7", "maj6", "7"))
    elif idiom == "jazz" and rng.random() < 0.4:
        replacements = {"maj7": rng.choice(("maj6", "maj6", "maj")), "min7": rng.choice(("min", "min7"))}
    elif idiom == "blues" and rng.random() > richness + 0.35:
        replacements = {"7": rng.choice(("maj", "maj", "maj6")), "min7": "min"}
    return replacements.get(quality, quality)


def _chord_scale(root: int, quality: str, key: list[int]) -> set[int]:
    """The key's scale, altered to hold the chord, in semitones above the root."""
    steps = set(QUALITIES[quality])
    scale = {(pitch - root) % 12 for pitch in key}
    for step in steps - scale:
        if step == 0 and {1, 11} <= scale and quality.startswith("dim"):
            scale.discard(11)  # The root is a raised leading note.
        elif step in _REPLACED_DEGREES:
            scale.discard(_REPLACED_DEGREES[step])
    return scale | steps


def _make_chord(
    root: int,
    quality: str,
    key: list[int],
    idiom: str,
    richness: float,
    inversion_probability: float,
    rng: random.Random,
) -> Chord:
    """The chord with its scale, its added notes and its bass."""
    scale = _chord_scale(root, quality, key)
    colour = []
    if rng.random() < {"jazz": 0.45, "classical": 0.03}.get(idiom, 0.04 + richness / 2):
        options = list(_COLOURS.get(quality, ()))
        if (quality, idiom) != ("7", "jazz"):  # Only a jazz dominant takes notes from outside its scale.
            options = [step for step in options if step in scale]
        colour = rng.sample(options, min(len(options), rng.choice((1, 1, 2))))

    steps = QUALITIES[quality]
    bass = 0
    if rng.random() < inversion_probability:
        bass = rng.choice((steps[1], steps[1], steps[1], steps[2], steps[2], steps[-1]))
    if idiom == "pop" and quality == "maj" and rng.random() < inversion_probability / 6:
        bass = rng.choice((2, 2, 5, 11))
    return Chord(
        root,
        quality,
        bass=(root + bass) % 12,
        scale=tuple(sorted((root + step) % 12 for step in scale)),
        colour=tuple((root + step) % 12 for step in colour),
    )
