"""The user's Yamaha style files, or their recordings of a keyboard."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.annotations.pairing import walk
from bench.cache import cached
from bench.datasets.styles.genre_names import guess_genre
from bench.datasets.styles.library import LibraryStyle, StyleLibrary
from bench.datasets.styles.recorded import find_table, read_templates
from bench.datasets.styles.yamaha.player import YamahaMain, audible_mains, load_style
from bench.datasets.styles.yamaha.voices import is_unknown
from bench.errors import InputError
from bench.journal import note
from bench.paths import data_folder

STYLE_SUFFIXES = (".sty", ".prs", ".bcs", ".sst", ".pst", ".pcs", ".fps", ".scp", ".aus")


@dataclass
class Tyros(StyleLibrary):
    root: Path | None = None
    """A folder of style files at any depth, one file, or a table of recordings (in a folder: styles.csv)."""

    def entries(self) -> Sequence[LibraryStyle]:
        root = data_folder("yamaha_styles", self.root)
        if not root.exists():
            raise InputError(
                f"There is no folder at {root}. Put your Yamaha style files there, or set dataset.root."
            )
        if table := find_table(root, "styles"):
            return read_templates(table)
        paths, entries, reasons = _find_styles(root), [], []
        stems = Counter(path.stem.casefold() for path in paths)
        for path in paths:
            name = path.stem if stems[path.stem.casefold()] == 1 else path.relative_to(root).as_posix()
            genre = guess_genre(path.stem, path.parent.name if root in path.parent.parents else "")
            try:
                tempo, beats_per_bar, mains = _outline(path)
            except (InputError, OSError) as error:
                reasons.append(str(error))
                note(f"skipped: {error}")
                continue
            entries += [
                LibraryStyle(f"{name} {main}", name, genre, YamahaMain(path, main, tempo, beats_per_bar))
                for main in mains
            ]
        if not entries:
            raise InputError(
                reasons[0]
                if reasons
                else f"{root} holds no style files ({', '.join(STYLE_SUFFIXES)}) and no styles.csv."
            )
        return entries


def _find_styles(root: Path) -> list[Path]:
    return [root] if root.is_file() else sorted(p for p in walk(root) if p.suffix.lower() in STYLE_SUFFIXES)


@cached
def _outline(path: Path) -> tuple[float, int, list[str]]:
    style = load_style(path)
    if not (mains := audible_mains(style)):
        raise InputError(f"{path} has no Main variation that plays on C major. Remove it.")
    lines = (line for section in style.sections.values() for line in section.lines)
    if unknown := sorted({f"{v.bank}/{v.bank_lsb}/{v.program + 1}" for v in lines if is_unknown(v)}):
        note(
            f"{path.name}: unknown voices play as their part suggests (MSB/LSB/program {', '.join(unknown)})"
        )
    return style.tempo, style.beats_per_bar, mains
