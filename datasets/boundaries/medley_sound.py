"""One band plays a medley: one tempo, one round of chords, one lead instrument and one room."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import scipy

from bench.annotations.chords import Chords
from bench.cache import cached
from bench.datasets.boundaries.evening import band_limited, even_out
from bench.datasets.boundaries.joining import RATE
from bench.datasets.composer import band
from bench.datasets.composer.styles import pick
from bench.datasets.rendering.recordings import render
from bench.datasets.styles.performances import LEADS, progression_in_metre, swing_of
from bench.datasets.styles.sound import room_response
from bench.datasets.styles.yamaha.player import YamahaMain
from bench.errors import InputError
from bench.media.audio import Recording

_ROUND_BARS = 8
_FILL_CHANCE = 1 / 8  # In any bar, so that a fill announces nothing.
_RINGING_SECONDS = 1.5
_LEAD_DECIBELS = (-9, -3)


@cached
def play_medley(
    parts: Sequence[tuple[YamahaMain, int]], tempo: float, font: Path, seed: int
) -> tuple[Recording, list[float], float]:
    """(variation, bars) parts, one after another: the piece, its joins and its seconds."""
    rng, metre = np.random.default_rng(seed), parts[0][0].beats_per_bar
    edges = np.cumsum([0, *(bars for _, bars in parts)]) * metre * 60 / tempo
    chords, length = _repeated_chords(tempo, metre, edges[-1], rng), round(edges[-1] * RATE)
    backing, melody_bars = np.zeros(length, np.float32), []
    for (main, bars), start in zip(parts, edges, strict=False):
        beats = band.steady_beats(tempo, bars, metre=metre)
        seconds, fills = float(beats.times[-1]), np.flatnonzero(rng.random(bars) < _FILL_CHANCE).tolist()
        tracks = main.play(beats, _stretch(chords, start, seconds), fills, rng)
        samples = render(band.humanise(tracks, rng), seconds + _RINGING_SECONDS, font).load(RATE)
        if not samples.any():
            raise InputError(f"{main.section} of {main.path} is silent with this sound font. Remove it.")
        place = backing[round(start * RATE) :][: len(samples)]
        place += (samples / samples[: round(seconds * RATE)].std())[: len(place)]
        bars_played = band.bars_of(beats, swing_of(tracks, beats))
        melody_bars += [replace(bar, edges=bar.edges + start) for bar in bars_played]
    melody = band.humanise([band.sing(pick(LEADS, rng), melody_bars, chords, rng)], rng)
    lead = render(melody, length / RATE, font).load(RATE)
    mix = backing + lead * np.float32(10 ** (rng.uniform(*_LEAD_DECIBELS) / 20) / max(lead.std(), 1e-6))
    heard = scipy.signal.oaconvolve(mix, room_response(rng).astype(np.float32))[:length]
    recording = Recording.from_samples(even_out(band_limited(heard), rng), RATE)
    return recording, edges[1:-1].tolist(), length / RATE


def _repeated_chords(tempo: float, metre: int, seconds: float, rng: np.random.Generator) -> Chords:
    beats = band.steady_beats(tempo, _ROUND_BARS, metre=metre)
    rows, period = list(progression_in_metre(beats, metre, rng).rows()), float(beats.times[-1])
    return Chords.from_rows(
        [(at + start, at + end, label) for at in np.arange(0, seconds, period) for start, end, label in rows]
    )


def _stretch(chords: Chords, start: float, seconds: float) -> Chords:
    """The chords of a stretch, timed from its start."""
    rows = [(max(a - start, 0.0), min(b - start, seconds), label) for a, b, label in chords.rows()]
    return Chords.from_rows([row for row in rows if row[1] - row[0] > 1e-3])
