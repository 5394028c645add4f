"""A style played on the beats and chords of a real song, whose bars may be of any length."""

import io
import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import mido
import numpy as np

from bench.annotations.beats import Beats
from bench.annotations.chords import Chords
from bench.datasets.composer.band import steady_beats
from bench.datasets.rendering.synth import synthesise
from bench.datasets.rendering.tracks import PITCH_BEND, Track, midi_bytes
from bench.datasets.styles.performances import Player
from bench.journal import note
from bench.tasks.styles.backing import Backing

_NO_CHORD = ("N", "X")
_MISFIT_COST = 0.3  # In log tempo: bars that fit are worth a tempo that is 35% further off.
_FILL_EVERY = 8
_EARLY = 0.03  # Seconds by which a stroke may be ahead of the beat or the chord that it belongs to.
_BEND_A_CENT = 8192 / 200
_SECONDS_A_QUARTER = 0.5  # In `midi_bytes`.
_LONGEST_QUARTER = (1 << 24) - 1  # Microseconds.


@dataclass(frozen=True)
class StyleAccompanist:
    style: str
    player: Player
    font: Path

    def play_along(self, beats: Beats, chords: Chords, seconds: float, rate: int) -> Backing:
        tracks, ratio = accompany(self.player, beats, chords)
        samples = synthesise(tracks, seconds, self.font, rate)
        return Backing(samples, midi_on_beats(tracks, beats), ratio * beats.tempo)


def accompany(player: Player, beats: Beats, chords: Chords) -> tuple[list[Track], float]:
    """The tracks in the song's time, and how many of the style's beats each of the song's counts as."""
    downbeats, metre = _bar_lines(beats, player.beats_per_bar)
    ratio = _ratio(player, beats.tempo, metre)
    if not _bars_fit(metre * ratio, player.beats_per_bar):
        note(f"a style in {player.beats_per_bar} starts anew with the song's bars of {metre}")
    times = np.append(beats.times, 2 * beats.times[-1] - beats.times[-2])  # The last beat lasts too.
    chords = _on_half_beats(chords, times)
    starts = _loop_starts(downbeats, max(round(player.beats_per_bar / ratio / metre), 1), chords, times)
    clock = _Clock.of(starts, times, ratio, player, metre)
    sounding = [row for row in chords.rows() if row[2] not in _NO_CHORD]
    fills = range(_FILL_EVERY - 1 + clock.pickup_bars, clock.bars - 1, _FILL_EVERY)
    steady = steady_beats(player.tempo, clock.bars, metre=player.beats_per_bar)
    played = player.play(steady, _unbroken(sounding, clock, steady), fills, np.random.default_rng(0))
    tracks = [clock.into_song(track) for track in played]
    tracks = [track if track.is_drum else _following(track, chords) for track in tracks]
    return [track for track in tracks if len(track.notes)], ratio


def _bar_lines(beats: Beats, usual: int) -> tuple[np.ndarray, int]:
    """The indices of the downbeats, and the commonest bar. With none marked, bars are the style's."""
    downbeats = np.flatnonzero(beats.positions == 1)
    if len(downbeats) < 2:
        return np.arange(downbeats[0] % usual if len(downbeats) else 0, len(beats.times), usual), usual
    return downbeats, int(np.bincount(np.diff(downbeats)).argmax())


def _bars_fit(song_bar: float, style_bar: int) -> bool:
    multiple = max(song_bar / style_bar, style_bar / song_bar)
    return math.isclose(multiple, round(multiple))


def _ratio(player: Player, tempo: float, metre: int) -> float:
    """A tracker may count at half or twice the style's pace, or at a third or thrice in triple time."""
    ratios = [1, 2, 1 / 2, *[3] * (player.beats_per_bar % 3 == 0), *[1 / 3] * (metre % 3 == 0)]
    return min(
        ratios,
        key=lambda ratio: (
            abs(math.log(ratio * tempo / player.tempo))
            + _MISFIT_COST * (not _bars_fit(metre * ratio, player.beats_per_bar))
        ),
    )


def _on_half_beats(chords: Chords, times: np.ndarray) -> Chords:
    """Each half beat takes the chord at its middle. A change just after a stroke would strike it twice."""
    edges = np.interp(np.arange(2 * len(times) - 1) / 2, np.arange(len(times)), times)
    labels = chords.at((edges[:-1] + edges[1:]) / 2)
    return Chords.from_rows(zip(edges[:-1], edges[1:], labels, strict=True), chords.tuning_cents)


def _loop_starts(downbeats: np.ndarray, bars: int, chords: Chords, times: np.ndarray) -> np.ndarray:
    """Where a bar of the style spans several of the song's, it starts on those where chords change most."""
    changes = np.isin(times[downbeats], chords.intervals[:, 0])
    return downbeats[max(range(min(bars, len(downbeats))), key=lambda i: changes[i::bars].sum()) :: bars]


@dataclass(frozen=True)
class _Clock:
    """The style's own time against the song's. It skips what is left of a bar that the song cuts short."""

    style_times: np.ndarray
    """Rising seconds at the style's tempo."""
    song_times: np.ndarray
    """The same moments in the song. Equal where the style's time is skipped."""
    bars: int
    pickup_bars: int

    @classmethod
    def of(cls, starts: np.ndarray, times: np.ndarray, ratio: float, player: Player, metre: int) -> "_Clock":
        edges = np.unique([0, *starts, len(times) - 1])
        places, indices, bars, pickup_bars = list[float](), list[int](), 0, 0
        for first, last in itertools.pairwise(edges):
            own = np.arange(first, last + 1)
            length = math.ceil((last - first) * ratio / player.beats_per_bar - 1e-9)
            place = bars * player.beats_per_bar + (own - first) * ratio
            if last == starts[0]:  # A pickup is the end of a bar.
                place, pickup_bars = place + length * player.beats_per_bar - place[-1], length
            places, indices, bars = [*places, *place], [*indices, *own], bars + length
        return cls(np.array(places) * 60 / player.tempo, times[indices], bars, pickup_bars)

    def into_style(self, seconds: float) -> float:
        return float(np.interp(seconds + 1e-9, self.song_times, self.style_times))

    def into_song(self, track: Track) -> Track:
        """Without the notes that start in skipped time."""
        grid = self.style_times, self.song_times
        now, next_moment = np.interp(track.notes[:, 0] + [[_EARLY], [_EARLY + 1e-4]], *grid)
        return _retimed(replace(track, notes=track.notes[next_moment > now]), *grid)


def _retimed(track: Track, old_times: np.ndarray, new_times: np.ndarray) -> Track:
    notes, controls = track.notes.copy(), track.controls.copy()
    notes[:, :2] = np.interp(notes[:, :2], old_times, new_times)
    controls[:, 0] = np.interp(controls[:, 0], old_times, new_times)
    return replace(track, notes=notes, controls=controls)


def _unbroken(rows: Sequence[tuple[float, float, str]], clock: _Clock, steady: Beats) -> Chords:
    """The chords in the style's time, each held until the next, since a player needs one throughout."""
    edges = [0.0, *(round(clock.into_style(start), 6) for start, *_ in rows[1:]), float(steady.times[-1])]
    labels = [label for *_, label in rows] or ["C:maj"]
    return Chords.from_rows(zip(edges[:-1], edges[1:], labels, strict=True))


def _following(track: Track, chords: Chords) -> Track:
    """Silent where the song has no chord, and at the song's tuning."""
    notes = track.notes[~np.isin(chords.at(track.notes[:, 0] + _EARLY), _NO_CHORD)]
    rests = np.array([*(start for start, _, label in chords.rows() if label in _NO_CHORD), np.inf])
    notes[:, 1] = np.minimum(notes[:, 1], rests[np.searchsorted(rests, notes[:, 0])])
    controls = np.vstack([[0, PITCH_BEND, 0], track.controls])
    bends = controls[:, 1] == PITCH_BEND
    controls[bends, 2] = np.clip(controls[bends, 2] + (chords.tuning_cents or 0) * _BEND_A_CENT, -8192, 8191)
    return replace(track, notes=notes, controls=controls)


def midi_on_beats(tracks: Sequence[Track], beats: Beats) -> bytes:
    """A MIDI file that keeps the song's time, and whose quarter notes and bar lines are the song's."""
    lead_in = max(round(beats.times[0] * beats.tempo / 60), 1) if beats.times[0] > 0 else 0
    last = 2 * beats.times[-1] - beats.times[-2]
    times = np.concatenate([np.linspace(0, beats.times[0], lead_in, endpoint=False), beats.times, [last]])
    counted = [_retimed(track, times, _SECONDS_A_QUARTER * np.arange(len(times))) for track in tracks]
    midi = mido.MidiFile(file=io.BytesIO(midi_bytes(counted)), charset="utf-8")
    lines = np.unique([0, *(lead_in + np.flatnonzero(beats.positions == 1))]).tolist()
    metres = {first: min(after - first, 255) for first, after in itertools.pairwise(lines)}
    conductor = mido.MidiTrack()
    for index, seconds in enumerate(np.diff(times)):
        tempo = min(max(round(seconds * 1e6), 1), _LONGEST_QUARTER)
        conductor.append(mido.MetaMessage("set_tempo", tempo=tempo, time=midi.ticks_per_beat * (index > 0)))
        if index in metres:
            conductor.append(mido.MetaMessage("time_signature", numerator=metres[index]))
    midi.tracks.insert(0, conductor)
    midi.save(file=(stream := io.BytesIO()))
    return stream.getvalue()
