"""The user's own audio beside their labels, paired by name: what `dataset=folder` shares across tasks."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from bench.annotations.pairing import find_files, listed, pair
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
    audio, labels = find_files(root, AUDIO_SUFFIXES), find_files(root, label_suffixes)
    if not audio:
        raise InputError(f"{root} holds no audio files ({', '.join(AUDIO_SUFFIXES)}).")
    pairing = pair(list(audio), labels)
    doubts = [f"{name} is left out: {pairing.unpaired[name]}" for name in sorted(pairing.ambiguous)]
    if not pairing.pairs:
        first = next(iter(audio.values()))
        advice = f"Name them alike, as {first.name} and {first.stem}{label_suffixes[0]}"
        raise InputError(
            f"No audio file in {root} has labels ({', '.join(label_suffixes)}). {(doubts or [advice])[0]}."
        )
    for doubt in doubts:
        note(doubt)
    if unlabelled := [name for name in pairing.unpaired if name not in pairing.ambiguous]:
        note(
            f"left out, with no labels: {listed(unlabelled)} ({len(unlabelled)} of {len(audio)} audio files)"
        )
    if extra := [path.relative_to(root) for path in pairing.extra]:
        note(f"left out, with no audio: {listed(extra)} ({len(extra)} of {len(labels)} label files)")
    if loose := [f"{name} with {pairing.pairs[name].name}" for name in sorted(pairing.loose)]:
        note(f"{len(loose)} paired by title: {listed(loose)}")
    names = sorted(pairing.pairs)
    shared = "audio/" if all(name.startswith("audio/") for name in audio) else ""
    has_albums = len({PurePosixPath(name).parent for name in names}) > 1
    items = []
    for name in names:
        identifier = name.removeprefix(shared)
        album = identifier.rpartition("/")[0] if has_albums else ""
        items.append(
            Item(identifier, f"folder/{album or identifier}", source=Files(audio[name], pairing.pairs[name]))
        )
    return _with_copies_together(items)


def _with_copies_together(items: list[Item]) -> list[Item]:
    """Join the groups of identical audio files, so that no method is tested on its training data."""
    by_size = defaultdict(list)
    for item in items:
        if item.source.audio.is_file():
            by_size[item.source.audio.stat().st_size].append(item)
    joined = {item.group: item.group for item in items}
    originals: dict[str, Item] = {}
    copies = []
    for item in (item for alike in by_size.values() if len(alike) > 1 for item in alike):
        try:
            original = originals.setdefault(file_digest(item.source.audio), item)
        except OSError:
            continue  # It will fail by name when it is loaded.
        if original is not item:
            copies.append(f"{item.id} of {original.id}")
            old, new = joined[item.group], joined[original.group]
            joined = {group: new if target == old else target for group, target in joined.items()}
    if copies:
        note(f"copies of the same audio, kept in one fold: {listed(copies)}")
    return [replace(item, group=joined[item.group]) for item in items]
