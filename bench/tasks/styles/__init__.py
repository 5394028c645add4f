"""Accompaniment styles: from a song to a ranking of a library's templates."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bench.media.audio import Recording
from bench.tasks.base import CEILING, Scores, Task
from bench.tasks.styles import metrics, timeline
from bench.tasks.styles.files import read_ranking, read_right_styles, read_song_beats, write_ranking
from bench.tasks.styles.types import Ranking, RightStyles, Song, Template
from bench.tasks.timeline import Timeline

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["Ranking", "RightStyles", "Song", "Template"]

_LISTED = 10


class StyleTask(Task[Song, RightStyles, Ranking]):
    headline = "rank_percentile"
    metrics = metrics.METRICS
    shown = (
        "genre_precision",
        "rank_percentile",
        "top_1",
        "top_1_06_percent",
        "top_2_11_percent",
        "reciprocal_rank",
    )
    suffixes = (".csv", ".tsv", ".txt")
    extra_inputs = ("beats",)

    def evaluate(self, reference: RightStyles, prediction: Ranking) -> Scores:
        return metrics.evaluate(reference, prediction)

    def limits(self, reference: RightStyles, prediction: Ranking | None) -> Mapping[str, Mapping[str, float]]:
        values = metrics.evaluate(reference, prediction).values if prediction else {}
        chances = {name: values[f"{name}_chance"] for name in values if f"{name}_chance" in values}
        if not (prediction and chances):  # Only a ranking tells how large the library is.
            return {}
        best = dict.fromkeys(chances, 1.0) | {"rank_percentile": 100 / len(prediction.names)}
        return {"a random order": chances, CEILING: best}

    def miss(self, reference: RightStyles | None) -> Scores:
        return metrics.miss(reference)

    def headline_of(self, means: Mapping[str, float]) -> str:
        """`genre_auc` by genre, and `top_1` among siblings, whose runs alone give its chance level."""
        return "genre_auc" if "genre_auc" in means else "top_1" if "top_1_chance" in means else self.headline

    def read_reference(self, path: Path) -> RightStyles:
        return read_right_styles(path)

    def read_prediction(self, path: Path) -> Ranking:
        return read_ranking(path)

    def write(self, prediction: Ranking, path: Path) -> None:
        write_ranking(prediction, path)

    def plot(self, figure: "Figure", prediction: Ranking, reference: RightStyles | None) -> None:
        """The best few by name, beside the scores of the whole library."""
        order = prediction.order()
        right = set(metrics.matches(reference, prediction.names) if reference else ())
        ranks = [rank for rank, index in enumerate(order) if index in right]
        best, curve = figure.subplots(1, 2)
        listed = sorted({*range(min(_LISTED, len(order))), *ranks[:1]})
        colours = ["#c2410c" if rank in ranks else "#2563eb" for rank in listed]
        best.scatter([prediction.scores[order[rank]] for rank in listed], range(len(listed)), c=colours)
        best.set_yticks(range(len(listed)), [f"{r + 1}. {prediction.names[order[r]][:40]}" for r in listed])
        best.invert_yaxis()
        best.grid(axis="y", alpha=0.3)
        best.set_xlabel("score")
        curve.plot(range(1, len(order) + 1), [prediction.scores[index] for index in order], color="#2563eb")
        curve.set(xlabel="rank", ylabel="score")
        if ranks:
            scores = [prediction.scores[order[rank]] for rank in ranks]
            curve.scatter([rank + 1 for rank in ranks], scores, c="#c2410c", zorder=3, label="right style")
            curve.legend(frameon=False)

    def timeline(self, reference: RightStyles, prediction: Ranking | None) -> Timeline:
        return timeline.timeline(reference, prediction)

    def describe(self, prediction: Ranking) -> dict[str, Any]:
        genres = prediction.genres or ("",) * len(prediction.names)
        best = [
            {
                "rank": rank,
                "style": prediction.names[i],
                "genre": genres[i],
                "score": float(prediction.scores[i]),
            }
            for rank, i in enumerate(prediction.order()[:_LISTED], 1)
        ]
        return {"templates": len(prediction.names), "styles": best}

    def make_input(self, recording: Recording, files: Mapping[str, Path]) -> Song:
        return Song(recording, read_song_beats(files["beats"], recording) if "beats" in files else None)


TASK = StyleTask()
