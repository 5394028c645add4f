"""Plays a Main variation over chords, as the keyboard would."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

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
    return [
        name
        for name in MAINS
        if name in style.sections
        and any(
            line.rule.plays_on(0, 0) and (general_midi(line).notes[:, 0] < 4 * style.beats_per_bar).any()
            for line in style.sections[name].lines
        )
    ]


def play_main(
    style: StyleFile, name: str, beats: Beats, chords: Chords, fills: Collection[int] = ()
) -> list[Track]:
    """A variation looped over the beats, with its fill in the bars `fills`. All drums are one track."""
    main = style.sections[name]
    fill = style.sections.get(FILLS[name], main)
    notes: dict[tuple[bool, int, int], list[Note]] = defaultdict(list)
    controls = defaultdict(list)
    for section, first, offset, length in _stretches(
        main, fill, fills, len(beats.times) - 1, style.beats_per_bar
    ):
        grid = (first + np.arange(length + 1), beats.times[offset : offset + length + 1])
        for written in section.lines:
            line, key = general_midi(written), (is_drum(written), written.channel)
            played = line.notes[(line.notes[:, 0] >= first) & (line.notes[:, 0] < first + length)]
            if key[0]:
                played = _at_channel_level(played, line.controls)
            played[:, :2] = np.interp(played[:, :2], *grid)
            notes[*key, line.program] += _on_chords(line, played, chords, transposed=not key[0])
            moves = line.controls[line.controls[:, 0] < first + length]
            moves[:, 0] = np.interp(moves[:, 0], *grid)
            controls[*key, line.program].append(moves)
    tracks = [
        Track(f"channel {key[1]}", key[2], False, note_array(played), np.vstack(controls[key]))
        for key, played in sorted(notes.items())
        if played and not key[0]
    ]
    kits = {key: played for key, played in notes.items() if played and key[0]}
    if kits:
        busiest = max(kits, key=lambda key: len(kits[key]))
        tracks.append(Track("drums", busiest[2], True, note_array(n for kit in kits.values() for n in kit)))
    return tracks


def _stretches(
    main: Section, fill: Section, fills: Collection[int], beats: int, beats_per_bar: int
) -> list[tuple[Section, int, int, int]]:
    """Runs of (section, its first beat, the song's beat, length). A fill keeps the loop's place."""
    stretches: list[tuple[Section, int, int, int]] = []
    for bar in range(beats // beats_per_bar):
        section, place = (fill, 0) if bar in fills and fill is not main else (main, bar % main.bars)
        if place and stretches[-1][0] is section:
            stretches[-1] = (*stretches[-1][:3], stretches[-1][3] + beats_per_bar)
        else:
            stretches.append((section, place * beats_per_bar, bar * beats_per_bar, beats_per_bar))
    return stretches


def _at_channel_level(notes: np.ndarray, controls: np.ndarray) -> np.ndarray:
    """Drum channels are merged into one, so their levels go into the velocities."""
    velocities = notes[:, 3]
    for controller in (_VOLUME, _EXPRESSION):
        moves = controls[controls[:, 1] == controller]
        level = moves[np.searchsorted(moves[:, 0], notes[:, 0], side="right") - 1, 2]
        velocities = velocities * level / (100 if controller == _VOLUME else 127)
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
                yield chord_start if index else start, min(end, chord_end), sounding, velocity
