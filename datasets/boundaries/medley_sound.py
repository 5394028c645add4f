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
_FILL_CHANCE = 1 / 8  # In any bar, so that a fill does not give a join away.
_RINGING_SECONDS = 1.5
_LEAD_DECIBELS = (-9, -3)


@cached
def play_medley(
    parts: Sequence[tuple[YamahaMain, int]], tempo: float, font: Path, seed: int
) -> tuple[Recording, list[float], float]:
    """(variation, bars) parts, one after another: the piece, its joins and its seconds."""
    rng = np.random.default_rng(seed)
    metre = parts[0][0].beats_per_bar
    bar_counts = [bars for _, bars in parts]
    edges = np.cumsum([0, *bar_counts]) * metre * 60 / tempo
    chords = _repeated_chords(tempo, metre, edges[-1], rng)
    length = round(edges[-1] * RATE)
    backing = np.zeros(length, np.float32)
    melody_bars = []
    for (main, bars), start in zip(parts, edges, strict=False):
        beats = band.steady_beats(tempo, bars, metre=metre)
        seconds = float(beats.times[-1])
        fills = np.flatnonzero(rng.random(bars) < _FILL_CHANCE).tolist()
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
    one_round = progression_in_metre(beats, metre, rng)
    rows = []
    for offset in np.arange(0, seconds, float(beats.times[-1])):
        for start, end, label in one_round.rows():
            rows.append((offset + start, offset + end, label))
    return Chords.from_rows(rows)


def _stretch(chords: Chords, start: float, seconds: float) -> Chords:
    """The chords of a stretch, timed from its start."""
    rows = []
    for chord_start, chord_end, label in chords.rows():
        begins = max(chord_start - start, 0.0)
        ends = min(chord_end - start, seconds)
        if ends - begins > 1e-3:
            rows.append((begins, ends, label))
    return Chords.from_rows(rows)
