"""The figures of docs/methods/style_matcher.md that no single run gives.

python -m scripts.style_checks held_out RUN RUN...   the runs on what was set aside, each against the first
python -m scripts.style_checks swapped RUN...        genre_auc with each song given other songs' rankings
python -m scripts.style_checks instruments           top_1 among siblings from the true list of instruments
"""

import inspect
import sys
from collections.abc import Sequence
from dataclasses import replace
from unittest import mock

import numpy as np

from bench.config.building import build_dataset
from bench.config.resolving import resolve_words
from bench.datasets.rendering.tracks import Track
from bench.datasets.styles import performances
from bench.datasets.styles.tyros import Tyros
from bench.results import ItemResult, Result, pooled, stats
from bench.results.comparison import compare
from bench.results.finding import locate, select
from bench.tasks.styles import TASK
from bench.tasks.styles.types import Ranking


def held_out(*names: str) -> None:
    """Every second style file in order of path, from the second, and clips and pieces with odd numbers."""
    styles = list(dict.fromkeys(entry.style for entry in Tyros().entries()))[1::2]

    def is_held_out(item: ItemResult) -> bool:
        return item.units[0] in styles if item.id.startswith("song in ") else int(item.id[-1]) % 2 == 1

    runs = []
    for run in select(names):
        items = [item for item in run.items if is_held_out(item)]
        metrics = {}
        for name in run.metrics:
            score = pooled(items, name)
            if score is not None:
                metrics[name] = score
        runs.append(replace(run, items=items, metrics=metrics))
        stats.set_intervals(runs[-1], [run.headline])
    differences = {found.run: found for found in compare(runs).differences}
    for run in runs:
        shown = ", ".join(f"{name} {run.metrics[name]:.3f}" for name in run.shown)
        print(f"{run.method}, {len(run.items)} items: {shown}; {np.round(run.intervals[run.headline], 3)}")
        if found := differences.get(run.run_id):
            print(f"  {found.difference:+.3f}, p {found.p_corrected:.3f}: {found.verdict}")


def swapped(*names: str) -> None:
    """A method could beat chance without listening, by favouring the templates that have any genre."""
    for run in select(names):
        dataset = build_dataset(
            resolve_words({"method": run.method, "dataset": run.dataset}).dataset, run.task
        )
        rights = {item.id: item.source.right for item in dataset.items()}
        rankings = {item.id: _ranking(run, item) for item in run.items if item.prediction}
        scores = [
            TASK.evaluate(rights[own], ranking).values["genre_auc"]
            for own in rankings
            for other, ranking in rankings.items()
            if other != own
        ]
        print(f"{run.method} on {run.dataset}: {run.metrics['genre_auc']:.3f}, swapped {np.mean(scores):.3f}")


def _ranking(run: Result, item: ItemResult) -> Ranking:
    return TASK.read_prediction(locate(run.run_id) / str(item.prediction))


def instruments() -> None:
    """What a perfect ear for instruments would score: it is told the programs and the drums that play."""
    tyros = Tyros(protocol="sibling")
    library = {
        item.id: _instruments(performances.template_tracks(item.source.source)[0])
        for item in tyros.training_items()
    }
    hits = []
    for item in tyros.items():
        with (
            mock.patch.object(performances, "render_song", lambda band, *_: band),
            mock.patch("bench.datasets.styles.library.query_song", inspect.unwrap(performances.query_song)),
            mock.patch("bench.datasets.styles.library.Recording", _instruments),
        ):
            example = tyros.load(item)
        heard = example.input.recording
        scores = np.array([len(heard & own) / len(heard | own) for own in library.values()])
        hits.append(TASK.evaluate(example.reference, Ranking(tuple(library), scores)).values["top_1"])
    print(f"top_1 {np.mean(hits):.3f} on {len(hits)} songs")


def _instruments(tracks: Sequence[Track]) -> set[tuple[str, float]]:
    """Each program and its family of eight, and each drum."""
    programs = {track.program for track in tracks if not track.is_drum}
    drums = {("drum", key) for track in tracks if track.is_drum for key in track.notes[:, 2]}
    return drums | {("program", p) for p in programs} | {("family", p // 8) for p in programs}


if __name__ == "__main__":
    commands = {command.__name__: command for command in (held_out, swapped, instruments)}
    if len(sys.argv) < 2 or sys.argv[1] not in commands:
        sys.exit(__doc__)
    commands[sys.argv[1]](*sys.argv[2:])
