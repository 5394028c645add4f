"""The paper's beam search over assignments of notes to parts. `cues` defines TS, DP, PT and PRC."""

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
    """The inputs of the four cues for one piece of n notes. The input of an unused cue is None."""

    notes: np.ndarray
    pitches: np.ndarray
    """(n,) pitches, normalised by key."""
    timbres: np.ndarray | None
    """(n, dimensions) for TS."""
    directions: np.ndarray | None
    """(n,) degrees, for DP."""
    trigram: Trigram | None
    """For PT."""
    order_kept: float | None
    """For PRC: the probability that two parts keep their order in pitch."""


@dataclass(frozen=True)
class Rules:
    """The settings of the search. `FourCues` describes them."""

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
    """Goes through the notes one step at a time, and keeps the best hypotheses of which part plays each.

    The arrays in `parts` have a row for each hypothesis and a column for each part. A part's label is the
    index of the note that opened it, which `openers` holds. Each step adds a column for each of its notes,
    and drops the columns that are open in no hypothesis.
    """

    def __init__(self, evidence: Evidence, rules: Rules) -> None:
        self.evidence, self.rules = evidence, rules
        self.scores = np.zeros(1)
        self.openers = np.empty(0, int)
        count = len(evidence.notes)
        self.timbres = np.zeros((count, 0)) if evidence.timbres is None else evidence.timbres
        self.directions = np.zeros(count) if evidence.directions is None else evidence.directions
        self.parts = self._new_columns(self.openers)
        self.lead = np.zeros((1, 0, 0))
        """(hypotheses, parts, parts) the steps in which one part was above another, minus those below."""

    def run(self) -> np.ndarray:
        """(n,) the part of each note in the best hypothesis."""
        history = []
        for step in self._steps():
            parents, chosen = self._advance(step)
            history.append((step, parents, chosen))
        labels = np.empty(len(self.evidence.notes), int)
        hypothesis = 0
        for step, parents, chosen in reversed(history):
            labels[step] = chosen[hypothesis]
            hypothesis = parents[hypothesis]
        return labels

    def _steps(self) -> Iterator[np.ndarray]:
        """The indices of each step's notes, highest first. A step starts on the grid or at an onset."""
        notes = self.evidence.notes
        length = self.rules.step
        start = 0
        cells = np.floor(notes[:, 0] / length + 1e-9)
        while start < len(notes):
            if self.rules.steps == "grid":
                stop = int(np.searchsorted(cells, cells[start], "right"))
            else:
                stop = max(int(np.searchsorted(notes[:, 0], notes[start, 0] + length)), start + 1)
            yield start + np.argsort(-notes[start:stop, 2], kind="stable")
            start = stop

    def _new_columns(self, step: np.ndarray) -> dict[str, np.ndarray]:
        """The state of the parts that a step's notes could open. `size` is 0 until a note opens one."""
        columns = {
            "size": np.zeros(len(step)),
            "end": np.full(len(step), -np.inf),
            "previous": np.full(len(step), START),
            "last": np.full(len(step), START),
            "timbre": self.timbres[step],
            "direction": self.directions[step],
        }
        for name, value in columns.items():
            columns[name] = np.repeat(value[None], len(self.scores), axis=0)
        return columns

    def _update_columns(self, step: np.ndarray) -> None:
        """Close the parts that have been silent too long, and add a column for each of the step's notes."""
        now = self.evidence.notes[step, 0].min()
        self.parts["size"][self.parts["end"] < now - self.rules.closing] = 0
        kept = np.flatnonzero(self.parts["size"].any(axis=0))
        for name, added in self._new_columns(step).items():
            self.parts[name] = np.hstack([self.parts[name][:, kept], added])
        self.openers = np.concatenate([self.openers[kept], step])
        lead = np.zeros((len(self.scores), len(self.openers), len(self.openers)))
        lead[:, : len(kept), : len(kept)] = self.lead[:, kept][:, :, kept]
        self.lead = lead

    def _advance(self, step: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Extend the hypotheses by one step. Returns each survivor's parent, and its labels for the notes."""
        self._update_columns(step)
        parents, columns, values = self._assignments(step)
        part_pitches = self._current_pitches(step, parents, columns)
        if self.evidence.order_kept is not None:
            values = values * self._relation(step, parents, columns, part_pitches)
        # All hypotheses have the same steps, so sums rank them as the paper's means do.
        totals = self.scores[parents] + values.sum(axis=1) / self._divisors(step, parents, columns)
        best = np.argsort(-totals, kind="stable")[: self.rules.beam]
        self.scores = totals[best]
        self._apply(step, parents[best], columns[best], part_pitches[best])
        return parents[best], self.openers[columns[best]]

    def _divisors(self, step: np.ndarray, parents: np.ndarray, columns: np.ndarray) -> np.ndarray | int:
        """The number of notes, or of open parts, that a step's score is the mean over."""
        if self.rules.mean_over == "notes":
            return len(step)
        is_open = self.parts["size"] > 0
        return is_open.sum(axis=1)[parents] + (~is_open[parents[:, None], columns]).sum(axis=1)

    def _assignments(self, step: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """List the m ways to extend the hypotheses with a step's notes.

        Returns their (m,) parent hypotheses, the (m, notes) columns that the notes go to, and the notes' (m,
        notes) TS·DP·PT. A note either continues a silent part, or opens a new one and scores 0.
        """
        onsets = self.evidence.notes[step, :1]
        is_open = self.parts["size"] > 0
        is_silent = is_open[:, None] & (self.parts["end"][:, None] <= onsets + self.rules.overlap)
        scores = np.where(is_silent, self._scores(step), 0)
        # Extra parts would always score better later, so one may open only if the silent parts are too few.
        may_open = len(step) - is_silent.any(axis=1).sum(axis=1)
        parents = np.arange(len(self.scores))
        taken = np.zeros_like(is_open)
        columns = np.empty((len(parents), 0), int)
        values = np.empty((len(parents), 0))
        for place in range(len(step)):
            is_allowed = is_silent[parents, place] & ~taken
            is_needed = taken[:, -len(step) :].sum(axis=1) < may_open[parents]
            is_allowed[:, place - len(step)] = is_needed | ~is_allowed.any(axis=1)
            rows, chosen = np.nonzero(is_allowed)
            values = np.column_stack([values[rows], scores[parents[rows], place, chosen]])
            if self.rules.assignments and len(rows) > self.rules.assignments:
                partial_scores = self.scores[parents[rows]] * len(step) + values.sum(axis=1)
                best = np.argsort(-partial_scores, kind="stable")[: self.rules.assignments]
                rows, chosen, values = rows[best], chosen[best], values[best]
            elif not self.rules.assignments and len(rows) * len(step) * len(self.openers) > _MOST_CELLS:
                raise InputError(
                    f"The {len(step)} notes at {onsets.min():.1f} s have too many assignments to try. "
                    "Set method.assignments=2000."
                )
            parents = parents[rows]
            taken = taken[rows]
            columns = np.column_stack([columns[rows], chosen])
            taken[np.arange(len(rows)), chosen] = True
        return parents, columns, values

    def _scores(self, step: np.ndarray) -> np.ndarray:
        """(hypotheses, notes, parts) TS·DP·PT."""
        parts, evidence = self.parts, self.evidence
        scores = np.ones((len(self.scores), len(step), len(self.openers)))
        if evidence.timbres is not None:
            own = self.timbres[step]
            means = parts["timbre"]
            distance = (own**2).sum(axis=1)[:, None] - 2 * own @ means.swapaxes(1, 2)
            distance += (means**2).sum(axis=2)[:, None]
            members = np.maximum(parts["size"], 1)[:, None] if self.rules.timbre_widening else np.inf
            scores *= timbre_similarity(distance, own.shape[1], members)
        if evidence.directions is not None:
            floor = self.rules.direction_floor
            scores *= direction_proximity(parts["direction"][:, None], self.directions[step, None], floor)
        if evidence.trigram is not None:
            previous = parts["previous"][:, None]
            last = parts["last"][:, None]
            scores *= evidence.trigram.probability(previous, last, evidence.pitches[step, None])
        return scores

    def _current_pitches(self, step: np.ndarray, parents: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """(m, parts) the pitch of each part after each assignment; NaN where it is silent."""
        is_held = self.parts["end"] > self.evidence.notes[step, 0].min() + self.rules.overlap
        part_pitches = np.where(is_held, self.parts["last"], np.nan)[parents]
        np.put_along_axis(part_pitches, columns, self.evidence.pitches[step], axis=1)
        return part_pitches

    def _relation(
        self, step: np.ndarray, parents: np.ndarray, columns: np.ndarray, part_pitches: np.ndarray
    ) -> np.ndarray:
        """(m, notes) PRC, where the order to keep is the one that two parts have mostly had."""
        assert self.evidence.order_kept is not None
        if self.rules.relation_to == "open":  # A silent part stays at its last pitch.
            resting = np.where(self.parts["size"] > 0, self.parts["last"], np.nan)[parents]
            part_pitches = np.where(np.isnan(part_pitches), resting, part_pitches)
        above = self.evidence.pitches[step, None] - part_pitches[:, None]
        is_other = np.isfinite(above) & (columns[..., None] != np.arange(len(self.openers)))
        is_reversed = above * self.lead[parents[:, None], columns] < 0
        return relation_consistency(is_reversed, is_other, self.evidence.order_kept)

    def _apply(
        self, step: np.ndarray, parents: np.ndarray, columns: np.ndarray, part_pitches: np.ndarray
    ) -> None:
        """Make the chosen assignments the new hypotheses, and add each note to its part's state."""
        self.parts = {name: value[parents] for name, value in self.parts.items()}
        parts = self.parts
        differences = part_pitches[:, :, None] - part_pitches[:, None]
        self.lead = self.lead[parents] + (differences > 0) - (differences < 0)
        rows = np.arange(len(parents))
        for index, column in zip(step, columns.T, strict=True):
            at = rows, column
            parts["size"][at] += 1
            parts["timbre"][at] += (self.timbres[index] - parts["timbre"][at]) / parts["size"][at][:, None]
            parts["direction"][at] += (self.directions[index] - parts["direction"][at]) / parts["size"][at]
            parts["end"][at] = np.maximum(parts["end"][at], self.evidence.notes[index, 1])
            parts["previous"][at] = parts["last"][at]
            parts["last"][at] = part_pitches[at]
