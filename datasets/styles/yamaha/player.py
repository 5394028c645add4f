"""Plays a Main variation over chords, as the keyboard would."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bench.annotations.beats import Beats
from bench.annotations.chords import Chords
from bench.cache import cached
from bench.datasets.rendering.tracks import Track, note_array
from bench.datasets.styles.yamaha.harmony import follow, yamaha_chord
from bench.datasets.styles.yamaha.style_file import FILLS, MAINS, Line, Section, StyleFile, read_style
from bench.datasets.styles.yamaha.voices import general_midi, is_drum

Note = tuple[float, float, float, float]
_EARLY_SECONDS = 0.06  # A strum that starts this far ahead of a chord already belongs to it.
_VOLUME, _EXPRESSION = 7, 11


class _Voice(NamedTuple):
    is_drum: bool
    channel: int
    program: int


@dataclass
class _Stretch:
    """Consecutive bars of one section. All three numbers count beats."""

    section: Section
    start_in_section: int
    start_in_song: int
    length: int


@dataclass(frozen=True)
class YamahaMain:
    path: Path
    section: str
    tempo: float
    beats_per_bar: int

    def play(
        self, beats: Beats, chords: Chords, fills: Collection[int], rng: np.random.Generator
    ) -> list[Track]:
        return play_main(load_style(self.path), self.section, beats, chords, fills)


@cached
def load_style(path: Path) -> StyleFile:
    return read_style(path)


def audible_mains(style: StyleFile) -> list[str]:
    """The Main variations that play something in four bars of C major."""
    audible = []
    for name in MAINS:
        if name in style.sections and _plays_on_c_major(style.sections[name], 4 * style.beats_per_bar):
            audible.append(name)
    return audible


def _plays_on_c_major(section: Section, beats: int) -> bool:
    for line in section.lines:
        if line.rule.plays_on(0, 0) and (general_midi(line).notes[:, 0] < beats).any():
            return True
    return False


def play_main(
    style: StyleFile, name: str, beats: Beats, chords: Chords, fills: Collection[int] = ()
) -> list[Track]:
    """A variation looped over the beats, with its fill in the bars `fills`. All drums are one track."""
    main = style.sections[name]
    fill = style.sections.get(FILLS[name], main)
    notes: dict[_Voice, list[Note]] = defaultdict(list)
    controls: dict[_Voice, list[np.ndarray]] = defaultdict(list)
    for stretch in _stretches(main, fill, fills, len(beats.times) - 1, style.beats_per_bar):
        first = stretch.start_in_section
        end = first + stretch.length
        section_beats = np.arange(first, end + 1)
        seconds = beats.times[stretch.start_in_song : stretch.start_in_song + stretch.length + 1]
        for written in stretch.section.lines:
            line = general_midi(written)
            voice = _Voice(is_drum(written), written.channel, line.program)
            played = line.notes[(line.notes[:, 0] >= first) & (line.notes[:, 0] < end)]
            if voice.is_drum:
                played = _at_channel_level(played, line.controls)
            played[:, :2] = np.interp(played[:, :2], section_beats, seconds)
            notes[voice].extend(_on_chords(line, played, chords, transposed=not voice.is_drum))
            moves = line.controls[line.controls[:, 0] < end]
            moves[:, 0] = np.interp(moves[:, 0], section_beats, seconds)
            controls[voice].append(moves)
    return _to_tracks(notes, controls)


def _to_tracks(notes: dict[_Voice, list[Note]], controls: dict[_Voice, list[np.ndarray]]) -> list[Track]:
    """A track for each pitched voice, and one for all drums, on the kit that has most notes."""
    tracks = []
    for voice in sorted(notes):
        if notes[voice] and not voice.is_drum:
            name = f"channel {voice.channel}"
            tracks.append(
                Track(name, voice.program, False, note_array(notes[voice]), np.vstack(controls[voice]))
            )
    kits = [voice for voice in notes if notes[voice] and voice.is_drum]
    if kits:
        busiest = max(kits, key=lambda kit: len(notes[kit]))
        drum_notes = []
        for kit in kits:
            drum_notes.extend(notes[kit])
        tracks.append(Track("drums", busiest.program, True, note_array(drum_notes)))
    return tracks


def _stretches(
    main: Section, fill: Section, fills: Collection[int], beats: int, beats_per_bar: int
) -> list[_Stretch]:
    """What is played when. After a fill, the loop goes on as if it had not been interrupted."""
    stretches: list[_Stretch] = []
    for bar in range(beats // beats_per_bar):
        section = main
        bar_in_section = bar % main.bars
        if bar in fills and fill is not main:
            section = fill
            bar_in_section = 0
        if bar_in_section > 0 and stretches[-1].section is section:
            stretches[-1].length += beats_per_bar
        else:
            start_in_section = bar_in_section * beats_per_bar
            stretches.append(_Stretch(section, start_in_section, bar * beats_per_bar, beats_per_bar))
    return stretches


def _at_channel_level(notes: np.ndarray, controls: np.ndarray) -> np.ndarray:
    """Drum channels are merged into one, so their levels go into the velocities."""
    velocities = notes[:, 3]
    for controller, default_level in ((_VOLUME, 100), (_EXPRESSION, 127)):
        moves = controls[controls[:, 1] == controller]
        level = moves[np.searchsorted(moves[:, 0], notes[:, 0], side="right") - 1, 2]
        velocities = velocities * level / default_level
    return np.column_stack([notes[:, :3], np.clip(np.round(velocities), 1, 127)])


def _on_chords(
    line: Line, notes: Sequence[Note] | np.ndarray, chords: Chords, *, transposed: bool
) -> Iterator[Note]:
    """Notes muted and moved by each chord. One that is held over a change is struck again."""
    rows = [(start, end, yamaha_chord(label)) for start, end, label in chords.rows()]
    for start, end, pitch, velocity in notes:
        first = max(int(np.searchsorted(chords.intervals[:, 0], start + _EARLY_SECONDS)) - 1, 0)
        for index, (chord_start, chord_end, chord) in enumerate(rows[first:]):
            if index and (not transposed or end - chord_start < 2 * _EARLY_SECONDS):
                break
            if line.rule.plays_on(chord.root, chord.type):
                sounding = follow(line.rule, int(pitch), chord) if transposed else pitch
                onset = chord_start if index else start
                yield onset, min(end, chord_end), sounding, velocity
