"""A band that plays a style over any chords and beats."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from bench.annotations.beats import Beats
from bench.annotations.chords import Chords
from bench.datasets.composer.drums import STEPS, Groove, make_fill
from bench.datasets.composer.harmony import chord_tones, scale_around
from bench.datasets.composer.styles import Part, Style, pick
from bench.datasets.rendering.tracks import PITCH_BEND, Track, note_array

Note = tuple[float, float, int, int]
_MODULATION_WHEEL = 1
_SHORTEST_NOTE = 0.06


@dataclass(frozen=True)
class Bar:
    edges: np.ndarray
    """(beats + 1,) seconds: each beat, and the next downbeat."""
    swing: float

    @property
    def steps(self) -> int:
        return 4 * (len(self.edges) - 1)

    def time(self, step: float) -> float:
        """Seconds at a number of sixteenths into the bar, at most its end."""
        beat, within = divmod(step / 4, 1)
        swung = beat + np.interp(within, (0, 0.5, 1), (0, self.swing, 1))
        return float(np.interp(swung, np.arange(len(self.edges)), self.edges))


def steady_beats(tempo: float, bars: int, start: float = 0.0, metre: int = 4) -> Beats:
    """Bars of `metre` beats, and the downbeat that ends them."""
    count = np.arange(metre * bars + 1)
    return Beats(start + count * 60 / tempo, count % metre + 1)


def bars_of(beats: Beats, swing: float = 0.5) -> list[Bar]:
    """The last beat ends the last bar. A bar of more than four beats is played as several."""
    starts = [0]
    for index in range(1, len(beats.times) - 1):
        if beats.positions[index] == 1 or index - starts[-1] == 4:
            starts.append(index)
    ends = [*starts[1:], len(beats.times) - 1]
    return [Bar(beats.times[start : end + 1], swing) for start, end in zip(starts, ends, strict=True)]


def play(style: Style, beats: Beats, chords: Chords, rng: np.random.Generator) -> list[Track]:
    """A whole performance: accompaniment, drums with fills, and a melody, with human timing."""
    bars = bars_of(beats, style.swing)
    grooves = []
    for index in range(len(bars)):
        if index % 4 == 3 and rng.random() < 0.6:
            grooves.append(make_fill(style.groove, rng))
        else:
            grooves.append(style.groove)
    tracks = accompany(style, bars, chords)
    tracks.append(drum(style.kit, bars, grooves))
    tracks.append(sing(style.lead_program, bars, chords, rng))
    return humanise(tracks, rng)


def accompany(style: Style, bars: Sequence[Bar], chords: Chords) -> list[Track]:
    """The pitched parts, exactly in time."""
    tracks = []
    for part in style.parts:
        notes: list[Note] = []
        for bar in bars:
            notes.extend(_part_notes(part, bar, chords))
        tracks.append(Track(part.role, part.program, False, note_array(notes)))
    return tracks


def drum(kit: int, bars: Sequence[Bar], grooves: Sequence[Groove]) -> Track:
    """One groove for each bar, exactly in time."""
    notes = []
    for bar, groove in zip(bars, grooves, strict=True):
        for hit in groove:
            if hit.step < bar.steps:
                start = bar.time(hit.step)
                notes.append((start, start + 0.1, hit.pitch, hit.velocity))
    return Track("drums", kit, True, note_array(notes))


def sing(program: int, bars: Sequence[Bar], chords: Chords, rng: np.random.Generator) -> Track:
    """A melody with vibrato that walks the scale. Notes on strong beats are more often chord tones."""
    notes = []
    pitch = 69
    centre = int(rng.integers(62, 74))
    for bar in bars:
        scale = scale_around(chords, bar.time(0))
        step = int(pick((0, 0, 2, 4, STEPS), rng))
        while step < bar.steps:
            length = pick((2, 2, 2, 2, 4, 4, 6, 8, 1), rng)
            start = bar.time(step)
            end = bar.time(step + length * 0.95)
            tones = chord_tones(str(chords.at(np.array([start + _SHORTEST_NOTE]))[0]))
            if tones and rng.random() < 0.9:
                chord_tone_probability = 0.6 if step % 8 == 0 else 0.2
                allowed = tones if rng.random() < chord_tone_probability else scale
                aim = pitch + rng.normal(0.25 * (centre - pitch), 2.5)
                pitch = _nearest_pitch(aim, allowed)
                notes.append((start, end, pitch, int(rng.integers(92, 116))))
            step += length
    vibrato = np.array([[0.0, _MODULATION_WHEEL, rng.integers(10, 70)]])
    return Track("melody", program, False, note_array(notes), vibrato)


def _nearest_pitch(aim: float, pitch_classes: Sequence[int]) -> int:
    candidates = [pitch for pitch in range(48, 90) if pitch % 12 in pitch_classes]
    return min(candidates, key=lambda pitch: abs(pitch - aim))


def humanise(tracks: Sequence[Track], rng: np.random.Generator, seconds: float = 0.008) -> list[Track]:
    """Move each note by a normal error of `seconds`, and vary its velocity."""
    played = []
    for track in tracks:
        notes = track.notes.copy()
        notes[:, :2] = np.maximum(notes[:, :2] + rng.normal(0, seconds, (len(notes), 1)), 0)
        notes[:, 3] = np.clip(np.round(notes[:, 3] + rng.normal(0, 5, len(notes))), 1, 127)
        played.append(replace(track, notes=notes))
    return played


def retune(tracks: Sequence[Track], cents: float) -> list[Track]:
    """Bend every pitched track, by 200 cents at most."""
    bend = [[0.0, PITCH_BEND, round(cents / 200 * 8191)]]
    retuned = []
    for track in tracks:
        if track.is_drum:
            retuned.append(track)
        else:
            retuned.append(replace(track, controls=np.vstack([bend, track.controls])))
    return retuned


def _part_notes(part: Part, bar: Bar, chords: Chords) -> Iterator[Note]:
    """A stroke that is held over a change of chord is struck again on the new one."""
    for step, length, tone in part.strokes:
        start, end = bar.time(step), bar.time(step + length)
        overlaps = np.minimum(chords.intervals[:, 1], end) - np.maximum(chords.intervals[:, 0], start)
        for index in np.flatnonzero(overlaps >= min(_SHORTEST_NOTE, 0.9 * (end - start) + 1e-6)):
            onset = max(start, chords.intervals[index, 0])
            accent = 6 if step % 4 == 0 else -4
            for pitch in _voicing(part, chord_tones(chords.labels[index]), tone if onset == start else 0):
                yield onset, onset + overlaps[index], pitch, part.velocity + accent


def _voicing(part: Part, tones: tuple[int, ...], tone: int) -> list[int]:
    pitches = [part.lowest + (pitch_class - part.lowest) % 12 for pitch_class in tones]
    if not pitches or part.role in ("chords", "pad"):
        return pitches
    octave, index = divmod(tone, len(pitches))
    if part.role == "bass":
        return [pitches[index]]
    return [sorted(pitches)[index] + 12 * octave]
