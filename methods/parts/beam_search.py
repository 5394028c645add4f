"""The paper's beam search over hypotheses of which part plays which note."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from bench.errors import InputError
from bench.methods.parts.cues import direction_proximity, relation_consistency, timbre_similarity
from bench.methods.parts.pitch_models import START, Trigram

_MOST_CELLS = 30_000_000  # Assignments times notes times parts, which PRC holds in memory.


@dataclass(frozen=True)
class Evidence:
    """What the cues read. That of a cue which is left out is None."""

    notes: np.ndarray
    pitches: np.ndarray
    """(n,) normalised by key."""
    timbres: np.ndarray | None
    directions: np.ndarray | None
    trigram: Trigram | None
    order_kept: float | None


@dataclass(frozen=True)
class Rules:
    """See `FourCues`."""

    beam: int
    step: float
    closing: float
    overlap: float
    direction_floor: float | None
    assignments: int | None = 2000
    steps: Literal["onsets", "grid"] = "onsets"
    mean_over: Literal["notes", "parts"] = "notes"
    relation_to: Literal["sounding", "open"] = "sounding"
    timbre_widening: bool = True


class BeamSearch:
    """Arrays of state have one row a hypothesis and one column a part, named by the note that opened it.

    Each step adds a column for each of its notes, and drops those that are open in no hypothesis.
    """

    def __init__(self, evidence: Evidence, rules: Rules) -> None:
        self.evidence, self.rules = evidence, rules
        self.scores = np.zeros(1)
        self.openers = np.empty(0, int)
        count = len(evidence.notes)
        self.timbres = np.zeros((count, 0)) if evidence.timbres is None else evidence.timbres
        self.directions = np.zeros(count) if evidence.directions is None else evidence.directions
        self.parts = self._opened_by(self.openers)
        self.lead = np.zeros((1, 0, 0))
        """By how many steps one part has been above another, less those below."""

    def run(self) -> np.ndarray:
        """(n,) the part of each note in the best hypothesis."""
        history = [(step, *self._advance(step)) for step in self._steps()]
        labels, row = np.empty(len(self.evidence.notes), int), 0
        for step, parents, chosen in reversed(history):
            labels[step], row = chosen[row], parents[row]
        return labels

    def _steps(self) -> Iterator[np.ndarray]:
        """The notes of each 32nd note, highest first. It starts on the grid, or at the first note left."""
        notes, start, length = self.evidence.notes, 0, self.rules.step
        cells = np.floor(notes[:, 0] / length + 1e-9)
        while start < len(notes):
            if self.rules.steps == "grid":
                stop = int(np.searchsorted(cells, cells[start], "right"))
            else:
                stop = max(int(np.searchsorted(notes[:, 0], notes[start, 0] + length)), start + 1)
            yield start + np.argsort(-notes[start:stop, 2], kind="stable")
            start = stop

    def _opened_by(self, step: np.ndarray) -> dict[str, np.ndarray]:
        """Columns for the parts that the notes would open. `size` stays 0 where a note does not."""
        columns = {
            "size": np.zeros(len(step)),
            "end": np.full(len(step), -np.inf),
            "previous": np.full(len(step), START),
            "last": np.full(len(step), START),
            "timbre": self.timbres[step],
            "direction": self.directions[step],
        }
        return {name: np.repeat(value[None], len(self.scores), axis=0) for name, value in columns.items()}

    def _advance(self, step: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Keep the best assignments of one step. Gives each one's parent hypothesis and its notes' parts."""
        now = self.evidence.notes[step, 0].min()
        self.parts["size"][self.parts["end"] < now - self.rules.closing] = 0
        kept = np.flatnonzero(self.parts["size"].any(axis=0))
        added = self._opened_by(step)
        self.parts = {name: np.hstack([value[:, kept], added[name]]) for name, value in self.parts.items()}
        self.openers = np.concatenate([self.openers[kept], step])
        lead, self.lead = self.lead, np.zeros((len(self.scores), len(self.openers), len(self.openers)))
        self.lead[:, : len(kept), : len(kept)] = lead[:, kept][:, :, kept]

        parents, columns, values = self._assignments(step)
        heights = self._heights(step, parents, columns)
        if self.evidence.order_kept is not None:
            values = values * self._relation(step, parents, columns, heights)
        # All hypotheses have the same steps, so sums rank them as the paper's means do.
        totals = self.scores[parents] + values.sum(axis=1) / self._divisors(step, parents, columns)
        best = np.argsort(-totals, kind="stable")[: self.rules.beam]
        self.scores = totals[best]
        self._apply(step, parents[best], columns[best], heights[best])
        return parents[best], self.openers[columns[best]]

    def _divisors(self, step: np.ndarray, parents: np.ndarray, columns: np.ndarray) -> np.ndarray | int:
        """What a step's summed scores are divided by. An open part that takes no note scores 0."""
        if self.rules.mean_over == "notes":
            return len(step)
        is_open = self.parts["size"] > 0
        return is_open.sum(axis=1)[parents] + (~is_open[parents[:, None], columns]).sum(axis=1)

    def _assignments(self, step: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Every assignment: (m,) hypotheses, (m, notes) columns, and (m, notes) TS·DP·PT.

        A note continues a silent part, or opens its own and scores 0.
        """
        onsets, is_open = self.evidence.notes[step, :1], self.parts["size"] > 0
        is_silent = is_open[:, None] & (self.parts["end"][:, None] <= onsets + self.rules.overlap)
        scores = np.where(is_silent, self._scores(step), 0)
        # More parts always score better later on, so no more may open than the silent ones fall short by.
        may_open = len(step) - is_silent.any(axis=1).sum(axis=1)
        parents, taken = np.arange(len(self.scores)), np.zeros_like(is_open)
        columns, values = np.empty((len(parents), 0), int), np.empty((len(parents), 0))
        for place in range(len(step)):
            is_allowed = is_silent[parents, place] & ~taken
            is_needed = taken[:, -len(step) :].sum(axis=1) < may_open[parents]
            is_allowed[:, place - len(step)] = is_needed | ~is_allowed.any(axis=1)
            rows, chosen = np.nonzero(is_allowed)
            values = np.column_stack([values[rows], scores[parents[rows], place, chosen]])
            if self.rules.assignments and len(rows) > self.rules.assignments:
                promise = self.scores[parents[rows]] * len(step) + values.sum(axis=1)
                best = np.argsort(-promise, kind="stable")[: self.rules.assignments]
                rows, chosen, values = rows[best], chosen[best], values[best]
            elif not self.rules.assignments and len(rows) * len(step) * len(self.openers) > _MOST_CELLS:
                raise InputError(
                    f"The {len(step)} notes at {onsets.min():.1f} s have too many assignments to try. "
                    "Set method.assignments=2000."
                )
            parents, taken, columns = parents[rows], taken[rows], np.column_stack([columns[rows], chosen])
            taken[np.arange(len(rows)), chosen] = True
        return parents, columns, values

    def _scores(self, step: np.ndarray) -> np.ndarray:
        """(hypotheses, notes, parts) TS·DP·PT."""
        parts, evidence = self.parts, self.evidence
        scores = np.ones((len(self.scores), len(step), len(self.openers)))
        if evidence.timbres is not None:
            own, means = self.timbres[step], parts["timbre"]
            distance = (own**2).sum(axis=1)[:, None] - 2 * own @ means.swapaxes(1, 2)
            distance += (means**2).sum(axis=2)[:, None]
            members = np.maximum(parts["size"], 1)[:, None] if self.rules.timbre_widening else np.inf
            scores *= timbre_similarity(distance, own.shape[1], members)
        if evidence.directions is not None:
            floor = self.rules.direction_floor
            scores *= direction_proximity(parts["direction"][:, None], self.directions[step, None], floor)
        if evidence.trigram is not None:
            context = parts["previous"][:, None], parts["last"][:, None]
            scores *= evidence.trigram.probability(*context, evidence.pitches[step, None])
        return scores

    def _heights(self, step: np.ndarray, parents: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """(m, parts) the pitch of each part after each assignment; NaN where it is silent."""
        is_held = self.parts["end"] > self.evidence.notes[step, 0].min() + self.rules.overlap
        heights = np.where(is_held, self.parts["last"], np.nan)[parents]
        np.put_along_axis(heights, columns, self.evidence.pitches[step], axis=1)
        return heights

    def _relation(
        self, step: np.ndarray, parents: np.ndarray, columns: np.ndarray, heights: np.ndarray
    ) -> np.ndarray:
        """(m, notes) PRC, where the order to keep is the one that two parts have mostly had."""
        assert self.evidence.order_kept is not None
        if self.rules.relation_to == "open":  # A silent part stays at its last pitch.
            resting = np.where(self.parts["size"] > 0, self.parts["last"], np.nan)[parents]
            heights = np.where(np.isnan(heights), resting, heights)
        above = self.evidence.pitches[step, None] - heights[:, None]
        is_other = np.isfinite(above) & (columns[..., None] != np.arange(len(self.openers)))
        is_reversed = above * self.lead[parents[:, None], columns] < 0
        return relation_consistency(is_reversed, is_other, self.evidence.order_kept)

    def _apply(self, step: np.ndarray, parents: np.ndarray, columns: np.ndarray, heights: np.ndarray) -> None:
        parts = self.parts = {name: value[parents] for name, value in self.parts.items()}
        differences = heights[:, :, None] - heights[:, None]
        self.lead = self.lead[parents] + (differences > 0) - (differences < 0)
        rows = np.arange(len(parents))
        for index, column in zip(step, columns.T, strict=True):
            at = rows, column
            parts["size"][at] += 1
            parts["timbre"][at] += (self.timbres[index] - parts["timbre"][at]) / parts["size"][at][:, None]
            parts["direction"][at] += (self.directions[index] - parts["direction"][at]) / parts["size"][at]
            parts["end"][at] = np.maximum(parts["end"][at], self.evidence.notes[index, 1])
            parts["previous"][at], parts["last"][at] = parts["last"][at], heights[at]
