"""Which variations of which styles make each medley."""

import itertools
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.annotations.pairing import listed
from bench.cache.digests import digest
from bench.datasets.artists import linked
from bench.datasets.boundaries.pools import join_patterns
from bench.datasets.composer.styles import pick
from bench.datasets.styles.genre_names import named_genre
from bench.datasets.styles.tyros import Tyros
from bench.datasets.styles.yamaha.player import YamahaMain
from bench.errors import InputError
from bench.journal import note

_PART_SECONDS = (10, 30)
_WIDEST_TEMPO_RATIO = 1.5  # Among a medley's styles, so that none is played over 22% from its own tempo.
_TRIES = 300


@dataclass(frozen=True)
class MedleyStyle:
    name: str
    genre: str
    family: str
    """Equal for copies and editions of one style, such as Soul.S199.prs and Soul2.sty."""
    mains: tuple[YamahaMain, ...]


@dataclass(frozen=True)
class Part:
    style: str
    genre: str
    main: YamahaMain
    bars: int


@dataclass(frozen=True)
class Medley:
    tempo: float
    parts: tuple[Part, ...]
    seed: int

    def join_kinds(self) -> list[str]:
        """What changes at each join: "genre", "style" or "variation"."""
        return [
            "genre" if a.genre != b.genre else "style" if a.style != b.style else "variation"
            for a, b in itertools.pairwise(self.parts)
        ]


def find_styles(root: Path) -> list[MedleyStyle]:
    """The readable styles whose name or folder names a genre. The others are noted."""
    mains = defaultdict(list)
    for entry in Tyros(root=root).entries():
        if not isinstance(entry.source, YamahaMain):
            raise InputError(f"{root} lists recordings of styles. A medley needs the style files themselves.")
        mains[entry.style].append(entry.source)
    paths = {name: played[0].path for name, played in mains.items()}
    genres = {
        name: named_genre(path.stem, path.parent.name if root in path.parent.parents else "")
        for name, path in paths.items()
    }
    if unnamed := [name for name, genre in genres.items() if not genre]:
        note(f"left out {len(unnamed)} styles whose name and folder name no genre: {listed(unnamed)}")
    families = linked({name: [digest(path), _plain_name(path)] for name, path in paths.items()})
    return [MedleyStyle(n, genre, families[n], tuple(mains[n])) for n, genre in genres.items() if genre]


def _plain_name(path: Path) -> str:
    """Without the keyboard's suffix, a last number, case and punctuation."""
    name = re.sub(r"\.[a-z]\d{3}$", "", path.stem.casefold())
    return re.sub(r"[\W_]|\d+$", "", name) or name


def split_styles(styles: Sequence[MedleyStyle], rng: np.random.Generator) -> list[list[MedleyStyle]]:
    """Two pools that share no family, each with about half of every genre."""
    families = defaultdict(list)
    for index in rng.permutation(len(styles)):
        families[styles[index].family].append(styles[index])
    pools: list[list[MedleyStyle]] = [[], []]
    for family in sorted(families.values(), key=len, reverse=True):
        genres = {style.genre for style in family}
        min(pools, key=lambda pool: (sum(s.genre in genres for s in pool), len(pool))).extend(family)
    return pools


def medleys(pool: Sequence[MedleyStyle], rng: np.random.Generator) -> Iterator[Medley]:
    """Medleys without end, unless the pool is too small to fill a pattern of joins.

    Half the joins change the genre. The others change the variation or the style, equally often.
    """
    uses = Counter[str]()
    for pattern in join_patterns(rng):
        kinds = ["genre" if changes else pick(("style", "variation"), rng) for changes in pattern]
        if not (styles := _draw(pool, kinds, uses, rng)):
            return
        uses.update({style.name for style in styles})
        tempos = [style.mains[0].tempo for style in styles]
        tempo = round(float(np.sqrt(min(tempos) * max(tempos))), 2)
        parts: list[Part] = []
        for style in styles:
            main = pick([main for main in style.mains if not parts or main != parts[-1].main], rng)
            bars = max(round(rng.uniform(*_PART_SECONDS) * tempo / 60 / main.beats_per_bar), 1)
            parts.append(Part(style.name, style.genre, main, bars))
        yield Medley(tempo, tuple(parts), int(rng.integers(1 << 62)))


def _draw(
    pool: Sequence[MedleyStyle], kinds: Sequence[str], uses: Counter[str], rng: np.random.Generator
) -> list[MedleyStyle]:
    """A style for each part, the least used first. A small pool must give up near tempos, and then more."""
    for is_strict, attempt in itertools.product((True, False), range(_TRIES if pool else 0)):
        styles: list[MedleyStyle] = []
        for kind in ("start", *kinds):
            options = _successors(pool, styles, kind, is_strict=is_strict) if styles else pool
            if not options:
                break
            wear = [uses[style.name] for style in options] + rng.uniform(0, 2 + attempt, len(options))
            styles.append(options[int(wear.argmin())])
        else:
            if not is_strict:
                note("too few styles: some medleys repeat one, stretch its tempo, or swap kinds of decoy")
            return styles
    return []


def _successors(
    pool: Sequence[MedleyStyle], before: Sequence[MedleyStyle], kind: str, *, is_strict: bool
) -> list[MedleyStyle]:
    last = before[-1]
    varied = [last] if len(last.mains) > 1 else []
    others = [
        style
        for style in pool
        if (style.genre != last.genre) == (kind == "genre")
        and style.family != last.family
        and style.mains[0].beats_per_bar == last.mains[0].beats_per_bar
    ]
    if not is_strict:
        return (
            others if kind == "genre" else (varied or others) if kind == "variation" else (others or varied)
        )
    if kind == "variation":
        return varied
    tempos, families = [style.mains[0].tempo for style in before], {style.family for style in before}
    slowest, fastest = max(tempos) / _WIDEST_TEMPO_RATIO, min(tempos) * _WIDEST_TEMPO_RATIO
    return [s for s in others if s.family not in families and slowest <= s.mains[0].tempo <= fastest]
