"""The grooves of MMA, Bob van der Poel's Musical MIDI Accompaniment, if it is installed."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from bench.annotations.beats import Beats
from bench.annotations.chords import Chords
from bench.cache import cached
from bench.datasets.composer import band
from bench.datasets.composer.drums import KICK, make_fill
from bench.datasets.rendering.midi_reader import read_midi
from bench.datasets.rendering.tracks import Track, note_array
from bench.datasets.styles.genre_names import guess_genre
from bench.datasets.styles.library import LibraryStyle, StyleLibrary
from bench.errors import InputError

_LIBRARIES = ("/usr/share/mma/lib", "/usr/local/share/mma/lib", "c:/mma/lib")
_GROOVE = re.compile(r"^[ \t]*DefGroove[ \t]+(\S+)", re.IGNORECASE | re.MULTILINE)
_NOT_A_LOOP = re.compile(r"(?i:intro|fill|ending|end\d*$|metronome)|End|(?<=[a-z0-9])F[A-D]$")
_QUALITIES = {
    "maj": "",
    "min": "m",
    "maj7": "M7",
    "min7": "m7",
    "maj6": "6",
    "min6": "m6",
    "dim": "dim3",
    "hdim7": "m7b5",
}
_TIMEOUT_SECONDS = 60


@dataclass(frozen=True)
class MmaGroove:
    program: Path
    file: Path
    groove: str
    tempo: float = 120.0
    """Grooves have no tempo of their own."""

    @property
    def beats_per_bar(self) -> int:
        return _beats_per_bar(self)

    def play(
        self, beats: Beats, chords: Chords, fills: Collection[int], rng: np.random.Generator
    ) -> list[Track]:
        names = [_chord_name(str(label)) for label in chords.at(beats.times[:-1] + 1e-3)]
        bars = np.reshape(names, (-1, self.beats_per_bar)).tolist()
        _, played = self.run([_bar_line(number, bar) for number, bar in enumerate(bars, 1)])
        tracks = []
        for steady_track in played:
            track = _on_beats(steady_track, beats)
            if track.is_drum:
                track = _with_fills(track, beats, fills, rng)
            tracks.append(track)
        return tracks

    def run(self, lines: Sequence[str]) -> tuple[str, list[Track]]:
        """What MMA prints and plays, at one beat a second."""
        with tempfile.TemporaryDirectory() as folder:
            # Under a plain name, since MMA's language cannot quote a path.
            shutil.copyfile(self.file, Path(folder, "grooves.mma"))
            script = ["RndSeed 1", "Use ./grooves", f"Groove {self.groove}", "Tempo 60", *lines, ""]
            Path(folder, "song.mma").write_text("\n".join(script), "latin-1")
            try:
                done = subprocess.run(
                    [str(self.program), "-f", "song.mid", "song.mma"],
                    cwd=folder,
                    stdin=subprocess.DEVNULL,
                    capture_output=True,
                    encoding="latin-1",
                    timeout=_TIMEOUT_SECONDS,
                )
            except subprocess.TimeoutExpired:
                raise InputError(f"MMA did not finish {self.groove} in {_TIMEOUT_SECONDS} s.") from None
            if done.returncode or not Path(folder, "song.mid").exists():
                reason = " ".join((done.stdout + done.stderr).split())[-200:]
                raise InputError(f"MMA cannot play {self.groove} of {self.file}: {reason}")
            return done.stdout, read_midi(Path(folder, "song.mid"))


@dataclass
class Mma(StyleLibrary):
    root: Path | None = None
    """A folder of MMA's library, such as its `stdlib`. By default all of it."""

    def entries(self) -> Sequence[LibraryStyle]:
        program = shutil.which("mma")
        if program is None:
            raise InputError(
                "MMA is not installed: there is no `mma` on the PATH. On Debian: apt install mma."
            )
        root = self.root or _installed_library()
        entries = []
        for path in sorted(root.rglob("*.mma")):
            style = path.relative_to(root).with_suffix("").as_posix()
            grooves = {name.lower(): name for name in _GROOVE.findall(path.read_text("latin-1"))}
            for name in grooves.values():
                if _NOT_A_LOOP.search(name):
                    continue
                groove = MmaGroove(Path(program), path, name)
                entries.append(LibraryStyle(f"{style} {name}", style, guess_genre(path.stem + name), groove))
        if not entries:
            raise InputError(f"There are no MMA grooves in {root}. Set dataset.root to MMA's lib folder.")
        return entries


def _installed_library() -> Path:
    """The first of MMA's usual folders that exists, or else the first, for the error to name."""
    folders = [Path(folder) for folder in _LIBRARIES]
    if os.environ.get("MMA_HOME"):
        folders.insert(0, Path(os.environ["MMA_HOME"], "lib"))
    for folder in folders:
        if folder.is_dir():
            return folder
    return folders[0]


def _bar_line(number: int, chords: Sequence[str]) -> str:
    """A bar in MMA's language. A repeated chord is written as a slash, or MMA would strike it again."""
    words = [str(number)]
    previous = None
    for chord in chords:
        words.append("/" if chord == previous else chord)
        previous = chord
    return " ".join(words)


@cached
def _beats_per_bar(groove: MmaGroove) -> int:
    printed, _ = groove.run(["Print beats= $_Time", "1 C", "2 C", "3 C", "4 C"])
    found = re.search(r"^beats= (\d+)(\.0)?$", printed, re.MULTILINE)
    if not found:
        raise InputError(f"The bars of {groove.groove} do not hold a whole number of beats.")
    return int(found[1])


def _chord_name(label: str) -> str:
    """A Harte label as MMA writes it, in root position."""
    root, _, quality = label.partition("/")[0].partition(":")
    return root + _QUALITIES.get(quality, quality)


def _on_beats(track: Track, beats: Beats) -> Track:
    """A track that was played at one beat a second, moved onto `beats`."""
    numbers = np.arange(len(beats.times))
    notes = track.notes[track.notes[:, 0] < numbers[-1]]
    notes[:, :2] = np.interp(notes[:, :2], numbers, beats.times)
    controls = track.controls.copy()
    controls[:, 0] = np.interp(controls[:, 0], numbers, beats.times)
    return replace(track, notes=notes, controls=controls)


def _with_fills(track: Track, beats: Beats, fills: Collection[int], rng: np.random.Generator) -> Track:
    """The composer's fills in place of all but the kick, since few grooves have their own."""
    notes, downbeats = track.notes, np.flatnonzero(beats.positions == 1)
    for bar in fills:
        edges = beats.times[downbeats[bar] : downbeats[bar + 1] + 1][-5:]
        run = band.drum(track.program, [band.Bar(edges, 0.5)], [make_fill((), rng)]).notes
        if len(run):
            replaced = (notes[:, 0] >= run[0, 0]) & (notes[:, 0] < edges[-1] - 0.03) & (notes[:, 2] != KICK)
            notes = note_array([*notes[~replaced], *run])
    return replace(track, notes=notes)
