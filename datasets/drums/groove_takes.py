"""The Groove MIDI Dataset's takes, and the one bar that stands for each."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.annotations.tables import read_records
from bench.cache import cached
from bench.datasets.rendering.midi_reader import read_midi
from bench.errors import InputError

_COLUMNS = ("drummer", "bpm", "beat_type", "time_signature", "midi_filename", "duration", "split")
# The Roland TD-11's edges and rims, as General MIDI's keys.
_GENERAL_MIDI = {22: 42, 26: 46, 40: 38, 47: 45, 50: 48, 58: 43, 52: 57, 55: 49, 59: 51}
_EARLY = 0.125  # Beats by which a stroke may come before its bar.
_FILL_BARS = (0.75, 1.1)  # In a longer take, nobody has said which bar holds the fill.
_FEWEST_BEAT_BARS = 4


@dataclass(frozen=True)
class Take:
    midi: Path
    drummer: str
    tempo: float
    is_fill: bool
    split: str


def list_takes(info: Path) -> list[Take]:
    """The fills of one bar and the beats of four or more, in 4/4, whether their files are present or not."""
    takes = []
    for row in read_records(info, _COLUMNS):
        drummer, _, kind, metre, name, _, split = row.cells
        if kind.lower() not in ("beat", "fill"):
            raise row.error(f"beat_type is '{kind}'. It must be beat or fill.")
        tempo = row.number(1)
        if tempo <= 0:
            raise row.error("bpm must be over 0.")
        is_fill = kind.lower() == "fill"
        bars = row.number(5) * tempo / 240
        if metre == "4-4" and _has_usable_length(bars, is_fill=is_fill):
            takes.append(Take(info.parent / name, drummer, tempo, is_fill, split.lower()))
    return takes


def _has_usable_length(bars: float, *, is_fill: bool) -> bool:
    if is_fill:
        return _FILL_BARS[0] <= bars <= _FILL_BARS[1]
    return bars >= _FEWEST_BEAT_BARS


@cached
def typical_bar(midi: Path, tempo: float) -> np.ndarray:
    """(n, 3) beats from the downbeat, General MIDI key and velocity, as played.

    A beat may hold fills too, so this is the bar that is most like the take's others. Only bars with a
    stroke in their first beat and in their last eighth count, since many fills end early. No rows if none.
    """
    tracks = read_midi(midi)
    if not tracks:
        raise InputError(f"{midi} holds no notes.")
    seconds, _, keys, velocities = np.vstack([track.notes for track in tracks]).T
    keys = np.array([_GENERAL_MIDI.get(key, key) for key in keys.astype(int).tolist()])
    bars, places = np.divmod(seconds * tempo / 60 + _EARLY, 4)
    whole = np.intersect1d(bars[places < 1], bars[places >= 3.5])
    if not len(whole):
        return np.empty((0, 3))
    kept = np.isin(bars, whole)
    grid = np.zeros((len(whole), 16, 128), np.float32)
    cells = np.searchsorted(whole, bars[kept]), (4 * places[kept]).astype(int), keys[kept]
    np.maximum.at(grid, cells, velocities[kept])
    chosen = bars == whole[np.square(grid - grid.mean(axis=0)).sum(axis=(1, 2)).argmin()]
    return np.column_stack([places - _EARLY, keys, velocities])[chosen]
