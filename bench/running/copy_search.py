"""Finds the items that hold a known recording. Folds and saved models both ask here."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from bench.cache.digests import digest
from bench.executors import Failure
from bench.media import copies
from bench.media.audio import Recording, recordings_in
from bench.running.dispatch import Dispatcher
from bench.running.item_run import ItemRun


@dataclass(frozen=True)
class Original:
    """An item whose copies are looked for."""

    input_digest: str
    recordings: Sequence[Recording] = ()
    sketches: Sequence[str] = ()
    """What a model file keeps in place of the recordings."""


@dataclass(frozen=True)
class Copies:
    """Items by their input digests."""

    found: set[str] = field(default_factory=set)
    unchecked: set[str] = field(default_factory=set)
    """Items whose check failed. They may be copies."""
    unreadable_originals: dict[str, str] = field(default_factory=dict)
    """Originals whose copies could not be looked for, each with the cause."""


@dataclass(frozen=True)
class _Sound:
    """One recording of an original."""

    hashes: np.ndarray
    recording: Recording | None = None
    """None where only a sketch is left of it."""


def find_copies(runs: Sequence[ItemRun], originals: Sequence[Original], workers: Dispatcher) -> Copies:
    """Which of the loaded `runs` hold one of the originals."""
    workers = workers.untimed()
    # With no audio at hand, as for published features, an equal input is the same item.
    equal_inputs = {original.input_digest for original in originals if not original.recordings}
    result = Copies(found={run.input_digest for run in runs} & equal_inputs)
    suspects = [run for run in runs if run.audio_seconds and run.input_digest not in equal_inputs]
    recordings = distinct_recordings(suspects)
    if not recordings or not any(original.recordings or original.sketches for original in originals):
        return result

    known: list[Recording] = []
    for original in originals:
        known += original.recordings
    hashes = _peak_hashes([*recordings, *known], workers)
    sounds = []
    for original in originals:
        try:
            sounds += _sounds_of(original, hashes)
        except _UnreadableError as error:
            result.unreadable_originals[original.input_digest] = str(error)

    verdicts = _judge(recordings, hashes, sounds, workers)
    for run in suspects:
        own = [verdicts[recording] for recording in recordings_in(run.input)]
        if True in own:
            result.found.add(run.input_digest)
        elif None in own:
            result.unchecked.add(run.input_digest)
    return result


def distinct_recordings(runs: Sequence[ItemRun]) -> list[Recording]:
    recordings: list[Recording] = []
    for run in runs:
        recordings += recordings_in(run.input)
    return list(dict.fromkeys(recordings))


class _UnreadableError(Exception):
    pass


def _peak_hashes(recordings: Sequence[Recording], workers: Dispatcher) -> dict[Recording, Any]:
    """Each one's hashes, or its `Failure`."""
    distinct = list(dict.fromkeys(recordings))
    jobs = [partial(copies.peak_hashes, recording) for recording in distinct]
    return dict(zip(distinct, workers.recall_or_map(jobs, "Looking for copies"), strict=True))


def _sounds_of(original: Original, hashes: Mapping[Recording, Any]) -> list[_Sound]:
    sounds = [_Sound(copies.hashes_in_sketch(sketch)) for sketch in original.sketches]
    for recording in original.recordings:
        if isinstance(hashes[recording], Failure):
            raise _UnreadableError(hashes[recording].message)
        sounds.append(_Sound(hashes[recording], recording))
    return sounds


def _judge(
    recordings: Sequence[Recording],
    hashes: Mapping[Recording, Any],
    sounds: list[_Sound],
    workers: Dispatcher,
) -> dict[Recording, bool | None]:
    """Whether each recording is a copy of one of the sounds. None where its check failed."""
    verdicts: dict[Recording, bool | None] = dict.fromkeys(recordings)
    readable = [recording for recording in recordings if not isinstance(hashes[recording], Failure)]
    if not readable:
        return verdicts
    # Originals that share a song must not crowd the others out of its few candidates.
    sounds = list({sound.recording or sound.hashes.tobytes(): sound for sound in sounds}.values())
    same_files = {digest(sound.recording) for sound in sounds if sound.recording and len(sound.hashes)}
    candidates = copies.likely_copies(
        [hashes[recording] for recording in readable], [sound.hashes for sound in sounds]
    )

    pairs = []
    for recording, indices in zip(readable, candidates, strict=True):
        verdicts[recording] = digest(recording) in same_files
        for index in indices:
            sound = sounds[index]
            if verdicts[recording]:
                break
            if sound.recording:
                pairs.append((recording, sound.recording))
            else:
                verdicts[recording] = copies.fits_sketch(hashes[recording], sound.hashes)

    answers = workers.recall_or_map([partial(copies.is_copy, *pair) for pair in pairs], "Comparing audio")
    for (recording, _), answer in zip(pairs, answers, strict=True):
        if isinstance(answer, Failure):
            verdicts[recording] = verdicts[recording] or None
        elif answer:
            verdicts[recording] = True
    return verdicts
