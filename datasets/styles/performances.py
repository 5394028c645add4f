"""A style played twice: plainly as a template, and freely as a song."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Protocol

import numpy as np

from bench.annotations.beats import Beats
from bench.annotations.chords import Chords
from bench.cache import cached
from bench.datasets.composer import band
from bench.datasets.composer.harmony import progression, scale_around
from bench.datasets.composer.styles import pick
from bench.datasets.rendering.tracks import Track
from bench.datasets.styles.sound import render_song, render_stems
from bench.errors import InputError
from bench.tasks.styles.types import TEMPLATE_BARS

_KITS = ((0, 8, 16, 32), (24, 25))
LEADS = (22, 40, 52, 53, 54, 56, 65, 66, 71, 73, 80)
_FIRST_EFFECT_PROGRAM = 96
_VOLUME = 7


class Player(Protocol):
    """A frozen dataclass that plays one style."""

    @property
    def tempo(self) -> float: ...

    @property
    def beats_per_bar(self) -> int: ...

    def play(
        self, beats: Beats, chords: Chords, fills: Collection[int], rng: np.random.Generator
    ) -> list[Track]:
        """The accompaniment, exactly on `beats`, with a fill in each of the bars `fills`."""


def template_tracks(player: Player) -> tuple[list[Track], float]:
    """Four bars on C major, and their seconds."""
    beats = band.steady_beats(player.tempo, TEMPLATE_BARS, metre=player.beats_per_bar)
    end = float(beats.times[-1])
    return player.play(beats, Chords.from_rows([(0.0, end, "C:maj")]), (), np.random.default_rng(0)), end


@cached
def template_stems(player: Player, code: str, font: Path) -> tuple[list[Path | None], int]:
    """The drum and pitched stems of four bars on C major, and the beats in a bar.

    `code` is the digest of the player's source, which this module's own does not cover.
    """
    stems = render_stems(*template_tracks(player), font)
    if not any(stems):
        raise InputError("The style plays nothing in four bars of C major.")
    return stems, player.beats_per_bar


@cached
def query_song(player: Player, code: str, bars: int, font: Path, seed: int) -> tuple[Path, Beats]:
    """A song in the player's style, and its beats."""
    rng = np.random.default_rng(seed)
    beats = _human_beats(player.tempo * rng.uniform(0.9, 1.1), player.beats_per_bar, bars, rng)
    chords = _progression_away_from_c(beats, player.beats_per_bar, rng)
    phrase_ends = range(3, bars, 4)
    fills = [bar for bar in phrase_ends if rng.random() < 0.6] or [phrase_ends[-1]]
    tracks = player.play(beats, chords, fills, rng)
    melody = band.sing(pick(LEADS, rng), band.bars_of(beats, swing_of(tracks, beats)), chords, rng)
    changed = [_with_other_sound(track, rng) for track in tracks]
    *backing, melody = band.humanise([*changed, melody], rng)
    return render_song(backing, melody, float(beats.times[-1]) + 0.5, font, seed), beats


def _human_beats(tempo: float, beats_per_bar: int, bars: int, rng: np.random.Generator) -> Beats:
    """After a short silence, beats whose tempo sways by up to 1.5%."""
    count = np.arange(bars * beats_per_bar + 1)
    sway = rng.uniform(0, 0.015) * np.sin(2 * np.pi * (count[1:] / rng.uniform(12, 40) + rng.random()))
    times = rng.uniform(0.1, 0.8) + np.cumsum([0, *(60 / tempo * (1 + sway - sway.mean()))])
    return Beats(times, count % beats_per_bar + 1)


def progression_in_metre(beats: Beats, beats_per_bar: int, rng: np.random.Generator) -> Chords:
    """The composer counts four to the bar, so other metres are counted in quarters of a bar."""
    quarters = np.arange(4 * (len(beats.times) // beats_per_bar) + 1)
    places = np.minimum(np.ceil(quarters * beats_per_bar / 4).astype(int), len(beats.times) - 1)
    return progression(Beats(beats.times[places], quarters % 4 + 1), rng)


def _progression_away_from_c(beats: Beats, beats_per_bar: int, rng: np.random.Generator) -> Chords:
    """Chords whose scale is not C major's, and which spend less than a third of the time on C."""
    while True:
        chords = progression_in_metre(beats, beats_per_bar, rng)
        on_c = sum(end - start for start, end, label in chords.rows() if label.startswith("C:"))
        if scale_around(chords, float(beats.times.mean()))[0] != 0 and on_c < np.ptp(beats.times) / 3:
            return chords


def swing_of(tracks: Sequence[Track], beats: Beats) -> float:
    """Where the band puts its off-beats, so that the melody can join it."""
    onsets = np.concatenate([np.empty(0), *(track.notes[:, 0] for track in tracks)])
    within = np.interp(onsets, beats.times, np.arange(len(beats.times))) % 1
    return max((0.5, 0.65), key=lambda place: np.sum(np.abs(within - place) < 0.06))


def _similar_kits(program: int) -> list[int]:
    for kits in _KITS:
        if program in kits:
            return [kit for kit in kits if kit != program]
    return []


def _with_other_sound(track: Track, rng: np.random.Generator) -> Track:
    """Another kit of the same kind, or for half the parts another instrument of the family; level ±3 dB."""
    program = track.program
    gain = 10 ** (rng.uniform(-3, 3) / 40)  # Amplitude goes with volume squared.
    if track.is_drum:
        program = pick(_similar_kits(program) or [program], rng)
    elif program < _FIRST_EFFECT_PROGRAM and rng.random() < 0.5:
        # The last one or two of General MIDI's families of eight are often the odd ones, such as timpani.
        family = range(program // 8 * 8, program // 8 * 8 + 6)
        program = pick([other for other in family if other != program], rng)
    controls = np.vstack([[0, _VOLUME, 100], track.controls])
    is_volume = controls[:, 1] == _VOLUME
    controls[is_volume, 2] = np.minimum(controls[is_volume, 2] * gain, 127)
    return replace(track, program=program, controls=controls)
