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
    ratio = _beat_ratio(player, beats.tempo, metre)
    if not _bars_fit(metre * ratio, player.beats_per_bar):
        note(f"a style in {player.beats_per_bar} starts anew with the song's bars of {metre}")
    times = np.append(beats.times, 2 * beats.times[-1] - beats.times[-2])  # With the end of the last beat.
    chords = _on_half_beats(chords, times)
    song_bars_per_style_bar = max(round(player.beats_per_bar / ratio / metre), 1)
    starts = _loop_starts(downbeats, song_bars_per_style_bar, chords, times)
    time_map = _TimeMap.from_bars(starts, times, ratio, player)

    # The style is played at its own steady tempo, and then moved onto the song's beats.
    steady = steady_beats(player.tempo, time_map.bars, metre=player.beats_per_bar)
    style_chords = _chords_in_style_time(chords, time_map, steady)
    fills = range(_FILL_EVERY - 1 + time_map.pickup_bars, time_map.bars - 1, _FILL_EVERY)
    tracks = []
    for played in player.play(steady, style_chords, fills, np.random.default_rng(0)):
        track = time_map.into_song(played)
        if not track.is_drum:
            track = _with_rests_and_tuning(track, chords)
        if len(track.notes):
            tracks.append(track)
    return tracks, ratio


def _bar_lines(beats: Beats, usual: int) -> tuple[np.ndarray, int]:
    """The indices of the downbeats, and the commonest bar. With none marked, bars are the style's."""
    downbeats = np.flatnonzero(beats.positions == 1)
    if len(downbeats) < 2:
        first = downbeats[0] % usual if len(downbeats) else 0
        return np.arange(first, len(beats.times), usual), usual
    return downbeats, int(np.bincount(np.diff(downbeats)).argmax())


def _bars_fit(song_bar: float, style_bar: int) -> bool:
    multiple = max(song_bar / style_bar, style_bar / song_bar)
    return math.isclose(multiple, round(multiple))


def _beat_ratio(player: Player, tempo: float, metre: int) -> float:
    """How many of the style's beats one of the song's counts as.

    A tracker may count at half or twice the style's pace, or at a third or thrice in triple time.
    """
    ratios = [1, 2, 1 / 2]
    if player.beats_per_bar % 3 == 0:
        ratios.append(3)
    if metre % 3 == 0:
        ratios.append(1 / 3)
    costs = []
    for ratio in ratios:
        cost = abs(math.log(ratio * tempo / player.tempo))
        if not _bars_fit(metre * ratio, player.beats_per_bar):
            cost += _MISFIT_COST
        costs.append(cost)
    return ratios[costs.index(min(costs))]


def _on_half_beats(chords: Chords, times: np.ndarray) -> Chords:
    """Each half beat takes the chord at its middle. A change just after a stroke would strike it twice."""
    edges = np.interp(np.arange(2 * len(times) - 1) / 2, np.arange(len(times)), times)
    labels = chords.at((edges[:-1] + edges[1:]) / 2)
    return Chords.from_rows(zip(edges[:-1], edges[1:], labels, strict=True), chords.tuning_cents)


def _loop_starts(downbeats: np.ndarray, bars: int, chords: Chords, times: np.ndarray) -> np.ndarray:
    """Where a bar of the style spans several of the song's, it starts on those where chords change most."""
    changes = np.isin(times[downbeats], chords.intervals[:, 0])
    changes_by_phase = [changes[phase::bars].sum() for phase in range(min(bars, len(downbeats)))]
    best_phase = int(np.argmax(changes_by_phase))
    return downbeats[best_phase::bars]


@dataclass(frozen=True)
class _TimeMap:
    """Converts between the style's time and the song's. If the song cuts a bar short, its rest is skipped."""

    style_times: np.ndarray
    """Rising seconds at the style's tempo."""
    song_times: np.ndarray
    """The same moments in the song. Equal where the style's time is skipped."""
    bars: int
    pickup_bars: int

    @classmethod
    def from_bars(cls, starts: np.ndarray, times: np.ndarray, ratio: float, player: Player) -> "_TimeMap":
        """`times` are the song's beats in seconds. The style begins a new bar at each index in `starts`."""
        edges = np.unique([0, *starts, len(times) - 1])
        style_beats: list[float] = []
        song_beats: list[int] = []
        bars = 0
        pickup_bars = 0
        for first, last in itertools.pairwise(edges):
            indices = np.arange(first, last + 1)
            new_bars = math.ceil((last - first) * ratio / player.beats_per_bar - 1e-9)
            places = bars * player.beats_per_bar + (indices - first) * ratio
            if last == starts[0]:  # A pickup is the end of a bar.
                places = places + new_bars * player.beats_per_bar - places[-1]
                pickup_bars = new_bars
            style_beats.extend(places)
            song_beats.extend(indices)
            bars += new_bars
        return cls(np.array(style_beats) * 60 / player.tempo, times[song_beats], bars, pickup_bars)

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


def _chords_in_style_time(chords: Chords, time_map: _TimeMap, steady: Beats) -> Chords:
    """Each chord is held until the next, over any rest, since a player needs one throughout."""
    edges = [0.0]
    labels: list[str] = []
    for start, _, label in chords.rows():
        if label in _NO_CHORD:
            continue
        if labels:
            edges.append(round(time_map.into_style(start), 6))
        labels.append(label)
    edges.append(float(steady.times[-1]))
    return Chords.from_rows(zip(edges[:-1], edges[1:], labels or ["C:maj"], strict=True))


def _with_rests_and_tuning(track: Track, chords: Chords) -> Track:
    """Silent where the song has no chord, and at the song's tuning."""
    notes = track.notes[~np.isin(chords.at(track.notes[:, 0] + _EARLY), _NO_CHORD)]
    rest_starts = [start for start, _, label in chords.rows() if label in _NO_CHORD]
    rests = np.append(rest_starts, np.inf)
    notes[:, 1] = np.minimum(notes[:, 1], rests[np.searchsorted(rests, notes[:, 0])])
    controls = np.vstack([[0, PITCH_BEND, 0], track.controls])
    bends = controls[:, 1] == PITCH_BEND
    controls[bends, 2] = np.clip(controls[bends, 2] + (chords.tuning_cents or 0) * _BEND_A_CENT, -8192, 8191)
    return replace(track, notes=notes, controls=controls)


def midi_on_beats(tracks: Sequence[Track], beats: Beats) -> bytes:
    """A MIDI file that keeps the song's time, and whose quarter notes and bar lines are the song's."""
    lead_in = 0
    if beats.times[0] > 0:
        lead_in = max(round(beats.times[0] * beats.tempo / 60), 1)
    last = 2 * beats.times[-1] - beats.times[-2]
    times = np.concatenate([np.linspace(0, beats.times[0], lead_in, endpoint=False), beats.times, [last]])
    counted = [_retimed(track, times, _SECONDS_A_QUARTER * np.arange(len(times))) for track in tracks]
    midi = mido.MidiFile(file=io.BytesIO(midi_bytes(counted)), charset="utf-8")
    lines = np.unique([0, *(lead_in + np.flatnonzero(beats.positions == 1))]).tolist()
    metres = {first: min(after - first, 255) for first, after in itertools.pairwise(lines)}
    conductor = mido.MidiTrack()
    for index, seconds in enumerate(np.diff(times)):
        tempo = min(max(round(seconds * 1e6), 1), _LONGEST_QUARTER)
        delay = midi.ticks_per_beat if index > 0 else 0
        conductor.append(mido.MetaMessage("set_tempo", tempo=tempo, time=delay))
        if index in metres:
            conductor.append(mido.MetaMessage("time_signature", numerator=metres[index]))
    midi.tracks.insert(0, conductor)
    stream = io.BytesIO()
    midi.save(file=stream)
    return stream.getvalue()
