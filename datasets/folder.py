"""The user's own audio beside their labels, paired by name: what `dataset=folder` shares across tasks."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from bench.annotations.pairing import Pairing, find_files, listed, pair
from bench.cache.digests import file_digest
from bench.data import Item
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import AUDIO_SUFFIXES


@dataclass(frozen=True)
class Files:
    """An item's `source`."""

    audio: Path
    labels: Path


def paired_items(root: Path | None, label_suffixes: Sequence[str]) -> list[Item]:
    """An item for each audio file that has labels, with `Files` as its source. What is left out is noted.

    Where the audio is in several folders, each is a group, as an album is. So are copies of one file.
    """
    if root is None:
        raise InputError("dataset=folder needs dataset.root=PATH: a folder of audio and label files.")
    audio = find_files(root, AUDIO_SUFFIXES)
    labels = find_files(root, label_suffixes)
    if not audio:
        raise InputError(f"{root} holds no audio files ({', '.join(AUDIO_SUFFIXES)}).")
    pairing = pair(list(audio), labels)
    ambiguities = [f"{name} is left out: {pairing.unpaired[name]}" for name in sorted(pairing.ambiguous)]
    if not pairing.pairs:
        first = next(iter(audio.values()))
        advice = f"Name them alike, as {first.name} and {first.stem}{label_suffixes[0]}"
        if ambiguities:
            advice = ambiguities[0]
        raise InputError(f"No audio file in {root} has labels ({', '.join(label_suffixes)}). {advice}.")
    for ambiguity in ambiguities:
        note(ambiguity)
    _note_pairing(pairing, root, len(audio), len(labels))

    names = sorted(pairing.pairs)
    is_all_under_audio = all(name.startswith("audio/") for name in audio)
    has_albums = len({PurePosixPath(name).parent for name in names}) > 1
    items = []
    for name in names:
        identifier = name
        if is_all_under_audio:
            identifier = name.removeprefix("audio/")
        group = identifier
        if has_albums and "/" in identifier:
            group = identifier.rpartition("/")[0]
        items.append(Item(identifier, f"folder/{group}", source=Files(audio[name], pairing.pairs[name])))
    return _with_copies_together(items)


def _note_pairing(pairing: Pairing, root: Path, audio_count: int, label_count: int) -> None:
    unlabelled = [name for name in pairing.unpaired if name not in pairing.ambiguous]
    if unlabelled:
        counts = f"{len(unlabelled)} of {audio_count} audio files"
        note(f"left out, with no labels: {listed(unlabelled)} ({counts})")
    if pairing.extra:
        extra = [path.relative_to(root) for path in pairing.extra]
        note(f"left out, with no audio: {listed(extra)} ({len(extra)} of {label_count} label files)")
    pairing.note_loose_pairs()


def _with_copies_together(items: list[Item]) -> list[Item]:
    """Join the groups of identical audio files, so that no method is tested on its training data."""
    new_groups = {item.group: item.group for item in items}
    copies = []
    for copy, original in _find_copies(items):
        copies.append(f"{copy.id} of {original.id}")
        absorbed = new_groups[copy.group]
        kept = new_groups[original.group]
        for group in new_groups:
            if new_groups[group] == absorbed:
                new_groups[group] = kept
    if copies:
        note(f"copies of the same audio, kept in one fold: {listed(copies)}")
    return [replace(item, group=new_groups[item.group]) for item in items]


def _find_copies(items: list[Item]) -> list[tuple[Item, Item]]:
    """Each item whose audio file equals an earlier one's, with that one."""
    by_size = defaultdict(list)
    for item in items:
        if item.source.audio.is_file():
            by_size[item.source.audio.stat().st_size].append(item)
    originals: dict[str, Item] = {}
    copies = []
    for same_size in by_size.values():
        if len(same_size) == 1:  # It cannot be a copy, so it need not be read.
            continue
        for item in same_size:
            try:
                original = originals.setdefault(file_digest(item.source.audio), item)
            except OSError:
                continue  # Loading this item will fail, and name the file.
            if original is not item:
                copies.append((item, original))
    return copies
