"""What the datasets of part formation share: training material, the stage, and playing a score."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace
from pathlib import Path
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field, PositiveFloat, PositiveInt

from bench.cache.digests import derive_seed, file_digest
from bench.data import Dataset, Example, Item
from bench.datasets import rwc
from bench.datasets.parts.counterpoint import compose_ensemble
from bench.datasets.parts.mistakes import with_mistakes
from bench.datasets.parts.rooms import read_room
from bench.datasets.parts.rwc_scores import read_rwc_parts
from bench.datasets.parts.stage import Room, seat_angles
from bench.datasets.parts.staged import RATE, room_recording, stage_recording
from bench.datasets.parts.stems import render_stem
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import Recording
from bench.media.sound_fonts import sound_font
from bench.tasks.parts.notes import PartInput, Parts, WithheldParts
from bench.tasks.parts.staff import OFFSET, ONSET, Staff

OWN_CORPUS = "the training folds"
_COMPOSED_PIECES = 16
_TAIL_SECONDS = 1.0


@dataclass(frozen=True)
class TrainingScore:
    """The source of a training item without audio: an RWC file, or the seed of a composed piece."""

    origin: Path | int


def score_group(path: Path) -> str:
    """By content, so that a copy of a score is never trained on, whatever its name and folder."""
    return f"score/{file_digest(path)[:16]}"


def _training_score(name: str, path: Path, known: Sequence[tuple[Item, str]]) -> Item:
    """In the group of a test item with its name or its content, so that folds keep the two apart."""
    group = score_group(path)
    copies = (item.group for item, content in known if name in item.id.upper() or content == group)
    return Item(name, next(copies, group), source=TrainingScore(path))


@dataclass
class PartsDataset(Dataset):
    """A subclass lists its `items` and reads one with `load_piece`."""

    corpus: Literal["auto", "rwc_classical", "folds"] = "auto"
    """What methods are fitted on. `auto` is RWC Classical's MIDI if present, else the training folds."""
    _: KW_ONLY
    notes: Literal["given", "found"] = "given"
    """`found` withholds the notes, which a method must then find in the audio."""
    errors: Annotated[float, Field(ge=0, le=1)] = 0.0
    """The share of the given notes that are dropped, mistuned or joined by a false one."""

    def __post_init__(self) -> None:
        if self.notes == "found" and self.errors:
            raise InputError(
                "dataset.errors spoils given notes, and dataset.notes=found gives none. Drop one."
            )

    @abstractmethod
    def load_piece(self, item: Item) -> Example[PartInput, Parts]: ...

    def rwc_root(self) -> Path:
        return rwc.find_root(None, "C")

    def score_group_of(self, item: Item) -> str:
        """The `score_group` of the item's score file."""
        return item.group

    def training_items(self) -> Sequence[Item]:
        if self.corpus == "rwc_classical":
            rwc.require(self.rwc_root(), "C", "midi")
        pieces = [] if self.corpus == "folds" else rwc.find_pieces(self.rwc_root(), "C")
        own = self.items()
        known = [(item, self.score_group_of(item)) for item in own]
        scores = [_training_score(piece.id, piece.midi, known) for piece in pieces if piece.midi]
        for items in (scores, own):
            if items and len({item.group for item in (*items, *own)}) > 1:
                return items
        return [Item(f"composed{seed}", source=TrainingScore(seed)) for seed in range(_COMPOSED_PIECES)]

    def load(self, item: Item) -> Example[Any, Any]:
        if not isinstance(item.source, TrainingScore):
            return self._as_given(item, self.load_piece(item))
        if isinstance(item.source.origin, Path):
            parts = read_rwc_parts(item.source.origin)
        else:
            staves = compose_ensemble(item.source.origin, 30)
            parts = Parts.from_parts([(staff.name, staff.notes) for staff in staves], "composed ensembles")
        return Example(PartInput(parts.notes, None), parts)

    def _as_given(self, item: Item, example: Example[PartInput, Parts]) -> Example[PartInput, Parts]:
        given, parts = example.input, replace(example.reference, corpus=OWN_CORPUS)
        if self.notes == "found":
            return Example(replace(given, notes=None), WithheldParts(**vars(parts)))
        if self.errors:
            rng = np.random.default_rng(derive_seed(getattr(self, "seed", 0), item.id, "errors"))
            given = replace(given, notes=with_mistakes(parts.notes, self.errors, rng))
        return Example(given, parts)


@dataclass
class StagedDataset(PartsDataset):
    """Parts that were recorded or played apart, placed in a row before two microphones."""

    spacing: Annotated[float, Field(ge=0, le=180)] = 40.0
    """Degrees between neighbours."""
    reverb: Annotated[float, Field(ge=0, le=10)] = 0.0
    """Reverberation time in seconds."""
    snr: Annotated[float, Field(ge=-40, le=120)] | None = None
    """Decibels of music above added noise."""
    jitter: Annotated[float, Field(ge=0, le=1)] = 0.0
    """Each onset and offset that methods are given is off by up to this many seconds, as if transcribed."""
    seed: int = 0
    _: KW_ONLY
    room: Path | None = None
    """Measured impulse responses to seat the players by: a SOFA file, or a folder of stereo files."""
    players: PositiveInt | None = None
    """Keep only this many parts of each piece, drawn by the seed. Default: as many as the room has places."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.notes == "found" and self.jitter:
            raise InputError(
                "dataset.jitter moves given notes, and dataset.notes=found gives none. Drop one."
            )
        if self.room and self.reverb:
            raise InputError("dataset.room has a reverberation of its own, so leave dataset.reverb out.")

    def stage(self, item: Item, parts: Parts, stems: Sequence[Recording]) -> Example[PartInput, Parts]:
        """Seat the stems from the left, in the order given."""
        seed = derive_seed(self.seed, item.id)
        measured = read_room(self.room, seed) if self.room else None
        places = len(measured.responses) if measured else len(stems)
        if places < min(self.players or len(stems), len(stems)):
            note(f"the room has {places} places, so only {places} of a piece's parts are played")
        if (count := min(self.players or places, places)) < len(stems):
            kept = np.sort(np.random.default_rng([seed, 1]).choice(len(stems), count, replace=False))
            parts = Parts.from_parts([(parts.names[index], parts.each()[index]) for index in kept])
            stems = [stems[index] for index in kept]
        angles = seat_angles(len(stems), self.spacing)
        has_angles = not measured or measured.directions is not None
        if has_angles and len(stems) > 1 and angles[1] - angles[0] < self.spacing - 1e-6:
            note(f"{len(stems)} parts fit the stage only at a spacing of {angles[1] - angles[0]:.3g}°")
        room = Room(self.reverb, self.snr, seed if self.reverb or self.snr is not None else 0)
        if measured:
            recording = room_recording(stems, measured.seat(len(stems), self.spacing, RATE), room)
        else:
            recording = stage_recording(stems, angles.tolist(), room)
        errors = np.random.default_rng(seed).uniform(-self.jitter, self.jitter, parts.notes.shape) * [1, 1, 0]
        parts = replace(parts, notes=np.maximum(parts.notes + errors, 0))
        return Example(PartInput(parts.notes, recording), parts)


@dataclass
class RenderedDataset(StagedDataset):
    """A subclass gives each item's `staves`, which a sound font plays."""

    seconds: PositiveFloat | None = None
    """Take only the start of each piece."""
    font: Path | None = None

    @abstractmethod
    def staves(self, item: Item) -> list[Staff]: ...

    def load_piece(self, item: Item) -> Example[PartInput, Parts]:
        staves = [cut for staff in self.staves(item) if len((cut := self._excerpt(staff)).notes)]
        if not staves:
            raise InputError(f"{item.id} has no pitched notes{' that early' * bool(self.seconds)}.")
        duration = max(float(staff.notes[:, OFFSET].max()) for staff in staves) + _TAIL_SECONDS
        font = sound_font(self.font)
        stems = [Recording(render_stem(staff.notes, staff.controls, duration, font)) for staff in staves]
        return self.stage(item, Parts.from_parts([(staff.name, staff.notes) for staff in staves]), stems)

    def _excerpt(self, staff: Staff) -> Staff:
        return replace(staff, notes=staff.notes[staff.notes[:, ONSET] < (self.seconds or np.inf)])
