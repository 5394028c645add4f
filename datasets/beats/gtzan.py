"""The user's GTZAN clips, with the beats and downbeats of gtzan_tempo_beat."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.annotations.beats import Beats
from bench.annotations.pairing import listed
from bench.data import Dataset, Example, Item
from bench.datasets.beats.folder import read_example
from bench.datasets.boundaries.gtzan_files import find_clips, find_root, linked
from bench.datasets.downloads import download_with_mirdata
from bench.datasets.folder import Files
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import Recording


@dataclass
class GtzanBeats(Dataset):
    root: Path | None = None

    def items(self) -> Sequence[Item]:
        root = find_root(self.root)
        found, labels = find_clips(root, 0, 0.0), _beat_files(root)
        clips = [clip for clip in found if clip.name in labels]
        if not clips:
            raise InputError(
                f"No usable clip in {root} has a beat file, such as gtzan_blues_00000.beats. "
                "`bench data download dataset=gtzan` fetches them."
            )
        if unlabelled := [clip.name for clip in found if clip.name not in labels]:
            note(
                f"left out, with no beat file: {listed(unlabelled)} ({len(unlabelled)} of {len(found)} clips)"
            )
        groups = linked({clip.name: [clip.recording, *filter(None, [clip.artist])] for clip in clips})
        return [
            Item(
                clip.name,
                f"gtzan/{groups[clip.name]}",
                (clip.recording,),
                {"genre": clip.genre},
                Files(clip.path, labels[clip.name]),
            )
            for clip in clips
        ]

    def load(self, item: Item) -> Example[Recording, Beats]:
        return read_example(item.source)

    def download(self) -> None:
        """The annotations. The audio has no dependable public source."""
        download_with_mirdata("gtzan_genre", find_root(self.root), ["tempo_beat_annotations"])


def _beat_files(root: Path) -> dict[str, Path]:
    """By clip: both gtzan_blues_00042.beats and blues.00042.beats belong to `blues.00042`."""
    paths = sorted(root.rglob("[!.]*.beats"), reverse=True)
    return {path.stem.lower().removeprefix("gtzan_").replace("_", "."): path for path in paths}
