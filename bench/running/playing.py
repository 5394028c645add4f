"""Writes the best styles of a ranking playing along with the user's song."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import soundfile

from bench.annotations.beats import Beats
from bench.annotations.chords import Chords
from bench.config import run_config
from bench.config.run_config import RunConfig
from bench.errors import InputError
from bench.journal import muted
from bench.paths import atomic, explaining_full_disk, write_bytes
from bench.tasks.styles.backing import Accompanist
from bench.tasks.styles.types import Ranking, Song

_CHORD_NET = {"method": "chord_net", "method.weights": "shipped"}
_STYLES = 3
_RATE = 44100
_PEAK = 0.95
_BACKING_LEVEL = 0.8  # Of the song's, in the mix.
_LONGEST_NAME = 60


@dataclass(frozen=True)
class Audition:
    """What `play=` asks for."""

    folder: Path
    count: int
    accompanists: Mapping[str, Accompanist]
    tracker: Any
    """A method with `beats_of`."""

    def write(self, song: Song, ranking: Ranking, name: Path) -> list[dict[str, Any]]:
        """A mix, the backing and its MIDI for each style, in the subfolder `name`. Returns a row a style."""
        chosen, beats = self._best(ranking), self.tracker.beats_of(song)
        with muted():  # Its notes name a tracker of its own, whose beats are not played on.
            chords = run_config.resolve(_CHORD_NET).method.build().predict(song.recording)
        samples = song.recording.load(_RATE, mono=song.recording.channels > 2)
        with explaining_full_disk():
            return [
                self._play(template, rank, np.atleast_2d(samples), beats, chords, self.folder / name)
                for rank, template in chosen
            ]

    def _best(self, ranking: Ranking) -> list[tuple[int, str]]:
        """The rank and name of the best variation of each of the best styles."""
        best: dict[str, tuple[int, str]] = {}
        for rank, name in enumerate((ranking.names[index] for index in ranking.order()), 1):
            if name not in self.accompanists:
                raise InputError(
                    f"The library has no template '{name}' to play. With model=, name the library that it "
                    "was fitted on, as in dataset=tyros dataset.root=FOLDER."
                )
            best.setdefault(self.accompanists[name].style, (rank, name))
            if len(best) == self.count:
                break
        return list(best.values())

    def _play(
        self, template: str, rank: int, song: np.ndarray, beats: Beats, chords: Chords, folder: Path
    ) -> dict[str, Any]:
        backing = self.accompanists[template].play_along(beats, chords, song.shape[1] / _RATE, _RATE)
        stem = f"{rank:02} " + re.sub(r'[\x00-\x1f\ud800-\udfff<>:"/\\|?*]', "_", template)[-_LONGEST_NAME:]
        paths = {"mix": f"{stem} mix.wav", "backing": f"{stem} backing.wav", "midi": f"{stem}.mid"}
        gain = _BACKING_LEVEL * song.std() / max(float(backing.samples.std()), 1e-9)
        for kind, sound in (("mix", (song + gain * backing.samples).T), ("backing", backing.samples)):
            with atomic(folder / paths[kind]) as scratch, scratch.open("wb") as stream:
                soundfile.write(stream, sound * (_PEAK / max(np.abs(sound).max(), 1e-9)), _RATE, format="WAV")
        write_bytes(folder / paths["midi"], backing.midi)
        row = {"rank": rank, "style": template, "tempo": round(backing.tempo, 1)}
        return row | {kind: str(folder / name) for kind, name in paths.items()}


def audition(
    config: RunConfig, folder: str | None, count: str | None, library: Mapping[str, str]
) -> Audition:
    """From `play=` and `play_count=`, checked before any work. `library` holds a model's `dataset` keys."""
    if config.task != "styles":
        raise InputError(
            f"play= is for styles, and '{config.method.name}' is for {config.task}. Leave it out."
        )
    if not folder:
        raise InputError("play= needs a folder to write into.")
    if count is not None and not (count.isdecimal() and int(count) > 0):
        raise InputError(f"play_count={count} is not valid. It must be a whole number above 0.")
    path = Path(folder).expanduser()
    if blocked := next((p for p in (path, *path.parents) if p.exists() and not p.is_dir()), None):
        raise InputError(f"play={folder} must be a folder, and {blocked} is a file.")
    tempo_only = run_config.resolve({"method": "style_tempo", **library})
    source = tempo_only.dataset if config.model else config.train or config.dataset
    dataset, method = source.build(), config.method.build()
    accompanists = dataset.accompanists() if hasattr(dataset, "accompanists") else {}
    if not accompanists:
        raise InputError(
            f"The templates of '{source.name}' are only recordings, so they cannot play on other chords. "
            "play= needs the styles' notes: use style files, dataset=mma or dataset=demo."
        )
    tracker = method if hasattr(method, "beats_of") else tempo_only.method.build()
    return Audition(path, int(count or _STYLES), accompanists, tracker)
