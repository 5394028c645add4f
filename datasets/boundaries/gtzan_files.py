"""The clips of the user's GTZAN, in any of its layouts, and what is known about them."""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.annotations.tables import read_rows
from bench.cache import cached
from bench.datasets.artists import linked
from bench.datasets.boundaries.joining import RATE
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import AUDIO_SUFFIXES, Recording
from bench.paths import data_folder
from bench.tasks.boundaries.files import read_tempos
from bench.tasks.boundaries.sections import DEFAULT_TEMPO

_CLIP_NAME = re.compile(r"(?:gtzan_)?([a-z]+)[._](\d{5})(?!\d)", re.IGNORECASE)


@dataclass(frozen=True)
class Clip:
    name: str
    """As in `blues.00042`."""
    path: Path
    seconds: float
    tempo: float
    recording: str
    """Equal for known duplicates."""
    artist: str
    """Empty where it is unknown."""
    same_as: tuple[str, ...] = ()
    """What it shares with its known duplicates, whether or not they are among the clips in use."""

    @property
    def genre(self) -> str:
        return self.name.partition(".")[0]


def find_root(root: Path | None) -> Path:
    """`root` if given, else `gtzan` under BENCH_DATA, or mirdata's folder if only that exists."""
    ours, mirdatas = data_folder("gtzan", root), data_folder("gtzan_genre", root)
    return mirdatas if mirdatas.is_dir() and not ours.is_dir() else ours


def find_clips(root: Path, first_number: int, shortest: float) -> list[Clip]:
    """The usable clips in order of name. Each one that is damaged, silent or too short is noted."""
    paths = sorted(path for path in root.rglob("[!.]*") if path.is_file())
    audio = {n: p for n, p in _by_name(paths, AUDIO_SUFFIXES).items() if int(n[-5:]) >= first_number}
    if not audio:
        numbered = f" numbered {first_number} or higher" if first_number else ""
        raise InputError(
            f"There are no GTZAN clips{numbered} in {root}. Put your copy there, as in "
            "genres/blues/blues.00000.wav (or .au, .flac), or set dataset.root. Any subset works."
        )
    contents = {}
    for name, path in audio.items():
        try:
            contents[name] = _usable_content(path, shortest)
        except InputError as error:
            note(f"left out the clip {name}: {error}")
    tempo_files, songs = _by_name(paths, (".bpm",)), _read_index(paths)
    if untimed := len(contents.keys() - tempo_files.keys()):
        note(
            f"{untimed} of {len(contents)} clips have no tempo file and count as {DEFAULT_TEMPO:g} BPM "
            "(`bench data download` fetches the tempos)"
        )
    marks = {name: [content] for name, (_, content) in contents.items()}
    for name in marks.keys() & {name for name, song in songs.items() if all(song)}:
        marks[name].append(" / ".join(songs[name]))
    for names in _read_duplicates(paths):
        for name in marks.keys() & names:
            marks[name].append("=".join(names))
    recordings = linked(marks)
    return [
        Clip(
            name,
            audio[name],
            seconds,
            read_tempos(tempo_files[name])[0] if name in tempo_files else DEFAULT_TEMPO,
            recordings[name],
            songs.get(name, ("", ""))[0],
            tuple(f"gtzan/{mark}" for mark in (name, *marks[name])),
        )
        for name, (seconds, _) in contents.items()
    ]


def _usable_content(path: Path, shortest: float) -> tuple[float, str]:
    seconds, peak, content = _measure(Recording(path))
    if seconds < shortest:
        raise InputError(f"{path} lasts {seconds:.1f} s, and a section needs {shortest:g} s.")
    if peak == 0:
        raise InputError(f"{path} is silent.")
    return seconds, content


@cached
def _measure(recording: Recording) -> tuple[float, float, str]:
    """Seconds, the peak, and a hash of the samples, which is the same in every lossless format."""
    samples = recording.load(RATE)
    return (
        len(samples) / RATE,
        float(abs(samples).max(initial=0)),
        hashlib.sha256(samples.tobytes()).hexdigest(),
    )


def _clip_name(text: str) -> str | None:
    match = _CLIP_NAME.match(text)
    return f"{match[1].lower()}.{match[2]}" if match else None


def _by_name(paths: Sequence[Path], suffixes: Sequence[str]) -> dict[str, Path]:
    found: dict[str, Path] = {}
    for path in paths:
        if path.suffix.lower() in suffixes and (name := _clip_name(path.name)):
            found.setdefault(name, path)
    return dict(sorted(found.items()))


def _read_index(paths: Sequence[Path]) -> dict[str, tuple[str, str]]:
    """(artist, title) by clip, from Sturm's lines of `file ::: artist ::: title`."""
    songs = {}
    for path in paths:
        if path.name.lower() in ("sturm_index.txt", "index.txt"):
            for row in read_rows(path):
                file, artist, title, *_ = [*" ".join(row.cells).casefold().split(":::"), "", ""]
                if name := _clip_name(file):
                    songs[name] = artist.strip(), title.strip()
    return songs


def _read_duplicates(paths: Sequence[Path]) -> list[list[str]]:
    rows = [row for path in paths if path.name == "exact_duplicates.tsv" for row in read_rows(path)]
    return [[name for cell in row.cells if (name := _clip_name(cell))] for row in rows]
