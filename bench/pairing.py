"""Finds files in users' folders and pairs them by name."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.errors import InputError


@dataclass(frozen=True)
class Pairing:
    """By id, which is a file's path within its folder, without the suffix."""

    pairs: dict[str, Path]
    unpaired: dict[str, str]
    """The reason, for each id without a partner."""
    extra: list[Path]


def find_files(folder: Path, suffixes: Sequence[str]) -> dict[str, Path]:
    """Files at any depth by id. Hidden ones are left out; of two with one id, the earlier suffix wins."""
    if not folder.is_dir():
        raise InputError(f"There is no folder at {folder}.")
    found: dict[str, Path] = {}
    paths = [path for path in folder.rglob("*") if path.suffix.lower() in suffixes and path.is_file()]
    for path in sorted(paths, key=lambda path: (suffixes.index(path.suffix.lower()), path)):
        relative = path.relative_to(folder)
        if not any(part.startswith(".") for part in relative.parts):
            found.setdefault(relative.with_suffix("").as_posix(), path)
    return dict(sorted(found.items()))


def pair(ids: Sequence[str], candidates: dict[str, Path]) -> Pairing:
    """Give each id the candidate of the same name."""
    pairs = {name: candidates[name] for name in ids if name in candidates}
    unpaired = {name: "no file has its name" for name in ids if name not in pairs}
    return Pairing(pairs, unpaired, [path for name, path in candidates.items() if name not in pairs])
