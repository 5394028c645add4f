"""Tests TransDrums' claims under each setting that conf/experiment/drums.yaml varies, on all RWC songs too.

python -m scripts.drum_thresholds

The tests are those of `bench reproduce`, which would store a run for each cell. A cell has the difference
from each rival, and * where the claim holds, ! where it does not, or nothing where it is undecided.
"""

from collections.abc import Mapping, Sequence

import numpy as np
import yaml

from bench.datasets.drums.rwc_popular import RwcPopular
from bench.display.console import print_table
from bench.methods.drums.baselines import BigramMax, UnigramOrder
from bench.methods.drums.transdrums import TransDrums
from bench.reproduction.experiment import find_experiment, read_experiment
from bench.results import ItemResult, stats
from bench.tasks.drums import TASK
from bench.tasks.drums.types import PatternPair, Patterns, SongPair

_PAPERS_SONGS = {f"RWC_P{number:03}" for number in range(1, 26)}
_F, _E = "fill_match", "transition_consistency"

Side = tuple[Sequence[ItemResult], str]
"""A method's items, and the metric."""


def score(words: Mapping[str, str]) -> list[list[ItemResult]]:
    """The items of TransDrums, BM1 and BM2."""
    dataset, method = (
        {
            key.removeprefix(part): yaml.safe_load(value)
            for key, value in words.items()
            if key.startswith(part)
        }
        for part in ("dataset.", "method.")
    )
    data = RwcPopular(**dataset)
    songs = {song.id: data.read_patterns(song) for song in data.list_songs()}
    methods, scored = (TransDrums(**method), UnigramOrder(), BigramMax()), [[], [], []]
    for item in data.items():
        base, source = (songs[unit] for unit in item.units)
        for own, mapper in zip(scored, methods, strict=True):
            mapping = mapper.predict(SongPair(Patterns(base.labels), Patterns(source.labels)))
            values = TASK.evaluate(PatternPair(base, source, True), mapping).values
            own.append(ItemResult(item.id, list(item.units), "", dict(values)))
    return scored


def verdict(ours: Side, *rivals: Side) -> str:
    gaps = [stats.difference(ours[0], items, ours[1], metric, bounds=(0, 1)) for items, metric in rivals]
    proven = np.array(stats.holm([stats.exceeds(gap, 0) for gap in gaps])) <= stats.ALPHA
    signs = np.sign([gap.mean for gap in gaps]) * proven
    return " ".join(f"{gap.mean:+.2f}" for gap in gaps) + ("!" if min(signs) < 0 else "*" * all(signs))


def main() -> None:
    claims = read_experiment(find_experiment("drums")).claims
    varied = [words for claim in claims for settings in claim.vary.values() for words in settings]
    rows = []
    for name, words in {" ".join(map("=".join, words.items())): words for words in [{}, *varied]}.items():
        every = score(words)
        ours, bm1, bm2 = ([item for item in own if _PAPERS_SONGS.issuperset(item.units)] for own in every)
        cells = (
            *(verdict((ours, metric), (ours, f"{metric}_chance")) for metric in (_F, "groove_match")),
            verdict((ours, _F), (bm1, _F), (bm2, _F)),
            verdict(*((own, _F) for own in every)),
            verdict((bm1, _E), (ours, _E)),
        )
        rows.append((name or "defaults", len(ours), len(every[0]), *cells))
    claimed = ("fills", "non-fills", "F(M) over BM1, BM2", "the same, all songs", "BM1's E(M)")
    print_table(("setting", "pairs, 1-25", "pairs", *claimed), rows)


if __name__ == "__main__":
    main()
