"""Single drum strokes, from Hydrogen's kits, Sonic Pi's samples and sound fonts."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

from bench.datasets.rendering.synth import synthesise
from bench.datasets.rendering.tracks import Track, note_array
from bench.media.audio import Recording
from bench.methods.drums.spectrum import RATE

Layers = list[np.ndarray]
"""One instrument's strokes, from soft to loud, each at a peak of 1."""
Library = dict[str, dict[str, list[Layers]]]
"""Instruments by kind and kit."""

_SECONDS = 1.5
# The first match in an instrument's name decides.
_KINDS_BY_NAME = {
    "": r"roll|choke|^\d+$|sample:|drum \d$(?<!bass drum \d)|zap|fx|whistle|cajon|bass$|dununba|^stick$",
    "other": r"tambourine|cowbell|agogo|conga|bongo|clave|woodblock|maraca|shaker|djembe|sangban|kenkeni",
    "kick": r"kick|bass ?drum",
    "stick": r"side stick|rim click|- stick",
    "clap": r"clap",
    "snare": r"snare",
    "pedal": r"(hat|hh).*(pedal|pd)|pedal h",
    "open": r"(hat|hh).*(op|swish|free)|open h|ohh",
    "closed": r"hat|hh",
    "tom": r"tom",
    "ride": r"^(?!.*crash).*(ride|bell)|bow",
    "crash": r"crash|splash|china|cymbal",
}
_KINDS_BY_KEY = {
    36: "kick", 37: "stick", 38: "snare", 40: "snare", 42: "closed", 44: "pedal", 46: "open",
    41: "tom", 45: "tom", 47: "tom", 49: "crash", 51: "ride", 53: "ride", 54: "other", 56: "other",
    35: "kick", 39: "clap", 57: "crash", 59: "ride", 63: "other", 69: "other", 70: "other",
}  # fmt: skip
_VELOCITIES = (50, 85, 120)
# Not TimGM6mb, through which the rendered test sets are played.
_KITS_BY_FONT = {
    "Red_Zeppelin_4_LV2.sf2": (0,),
    "FluidR3_GM.sf2": (0, 8, 16, 24, 25, 32, 40),
    "MuseScore_General_Full.sf2": (0, 8, 16, 24, 25, 32),
    "sf_GMbank.sf2": (0, 8, 16, 24, 25, 32),
}
FONTS = tuple(_KITS_BY_FONT)
SAMPLES = "sonic-pi/samples"
_SAMPLES_BY_KIND = {
    "kick": ("bd_*", "drum_bass_*", "*_kick"),
    "snare": ("sn_*", "drum_snare_*", "*_snare"),
    "tom": ("drum_tom_*",),
    "closed": ("drum_cymbal_closed",),
    "open": ("drum_cymbal_open",),
    "pedal": ("drum_cymbal_pedal",),
    "ride": ("drum_cymbal_hard", "drum_cymbal_soft"),
    "crash": ("drum_splash_*",),
}


def load_library(share: Path) -> Library:
    """`share` is the folder into which Debian installs the kits."""
    library: Library = defaultdict(dict)
    for path in sorted(share.glob("hydrogen/data/drumkits/*/drumkit.xml")):
        for kind, layers in _read_hydrogen_kit(path):
            library[kind].setdefault(path.parent.name, []).append(layers)

    for kind, patterns in _SAMPLES_BY_KIND.items():
        files: list[Path] = []
        for pattern in patterns:
            files += (share / SAMPLES).glob(f"{pattern}.flac")
        library[kind][SAMPLES] = [[_read_stroke(file)] for file in sorted(files)]

    for name, programs in _KITS_BY_FONT.items():
        font = share / "sounds/sf2" / name
        for program in programs:
            # A font's kits share their cymbals, so they count as one kit.
            for kind, layers in _play_font_kit(font, program):
                library[kind].setdefault(font.stem, []).append(layers)
    return dict(library)


def _read_hydrogen_kit(path: Path) -> Iterator[tuple[str, Layers]]:
    for instrument in ElementTree.parse(path).findall(".//{*}instrument"):
        kind = _kind_of(instrument.findtext("{*}name") or "")
        files = [path.parent / file.text for file in instrument.findall(".//{*}filename") if file.text]
        if kind and files and all(file.is_file() for file in files):
            yield kind, [_read_stroke(file) for file in files]


def _kind_of(name: str) -> str:
    """Empty for an instrument that is not used."""
    for kind, pattern in _KINDS_BY_NAME.items():
        if re.search(pattern, name.lower()):
            return kind
    return ""


def _play_font_kit(font: Path, program: int) -> Iterator[tuple[str, Layers]]:
    notes: list[tuple[float, float, int, int]] = []
    for key in _KINDS_BY_KEY:
        for velocity in _VELOCITIES:
            start = 2 * _SECONDS * len(notes)
            notes.append((start, start + 1, key, velocity))
    no_reverb = np.array([[0.0, 91, 0]])
    track = Track("drums", program, True, note_array(notes), no_reverb)
    played = synthesise([track], 2 * _SECONDS * len(notes), font, RATE)
    by_key = played.reshape(len(_KINDS_BY_KEY), len(_VELOCITIES), -1)
    for kind, layers in zip(_KINDS_BY_KEY.values(), by_key, strict=True):
        if layers.any(axis=1).all():
            yield kind, [_trim(layer) for layer in layers]


def _read_stroke(file: Path) -> np.ndarray:
    return _trim(Recording(file).load(RATE))


def _trim(samples: np.ndarray) -> np.ndarray:
    samples = samples / np.abs(samples).max()
    start = max(int(np.argmax(np.abs(samples) > 0.1)) - RATE // 500, 0)
    stroke = samples[start : start + int(_SECONDS * RATE)]
    return (stroke * np.minimum(np.linspace(4, 0, len(stroke)), 1)).astype(np.float32)
