"""An outside transcriber's notes, sorted into parts by one of our methods."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from bench.abilities import Trainable, has_ability
from bench.cache import remember
from bench.cache.code_digests import source_digest
from bench.cache.digests import digest
from bench.data import Example
from bench.environments.script import ExternalScript
from bench.journal import note
from bench.methods.parts.baselines import PitchOrder, RandomParts
from bench.methods.parts.four_cues import FourCues
from bench.methods.parts.part_tracker import PartTracker
from bench.methods.parts.partitura_voices import PartituraVoices
from bench.models import state
from bench.tasks.parts.notes import PartInput, Parts

_SORTERS = {
    "part_tracker": PartTracker,
    "four_cues": FourCues,
    "partitura_voices": PartituraVoices,
    "pitch_order": PitchOrder,
    "part_random": RandomParts,
}


@dataclass
class TranscribeThenSort(ExternalScript):
    """The script takes a recording and returns its notes. It runs in an environment of its own."""

    sorter: Literal["part_tracker", "four_cues", "partitura_voices", "pitch_order", "part_random"] = field(
        default="part_tracker", kw_only=True
    )
    """The method, at its defaults, that is given those notes."""

    @property
    def needs_fitting(self) -> bool:
        return has_ability(_SORTERS[self.sorter], Trainable)

    def fit(self, examples: Sequence[Example[PartInput, Parts]]) -> None:
        sorter: Any = _SORTERS[self.sorter]()
        if self.needs_fitting:
            sorter.fit(examples)
        self._keep_learnt(sorter)

    def predict(self, piece: PartInput) -> Parts:
        if piece.notes is not None:
            note("the given notes are not used, since this method finds its own: see dataset.notes=found")
        key = digest(
            source_digest(ExternalScript.__module__), self.depends_on(), self.options, piece.recording
        )
        found = remember("transcriptions", key, lambda: ExternalScript.predict(self, piece.recording))
        if not len(found.notes):
            return found
        return self._fitted_sorter().predict(PartInput(found.notes, piece.recording))

    def save(self, folder: Path) -> None:
        """Only the sorter is written, since the script's environment belongs to one machine."""
        for name, content in state.dump(self._fitted_sorter(), unfitted={}).items():
            (folder / name).write_bytes(content)

    def load(self, folder: Path) -> None:
        files = {path.name: path.read_bytes() for path in folder.iterdir()}
        self._keep_learnt(state.restore(_SORTERS[self.sorter](), files))

    def _keep_learnt(self, sorter: object) -> None:
        settings = vars(_SORTERS[self.sorter]())
        self.learnt = {name: value for name, value in vars(sorter).items() if name not in settings}

    def _fitted_sorter(self) -> Any:
        sorter = _SORTERS[self.sorter]()
        vars(sorter).update(self.learnt)
        return sorter
