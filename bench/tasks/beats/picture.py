"""Pictures of beats, and of the tempo that they imply."""

from typing import TYPE_CHECKING

import numpy as np

from bench.annotations.beats import Beats
from bench.tasks.beats.metrics import TRIMMED_SECONDS

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_COLOURS = {"found": "#c2410c", "reference": "#2563eb"}


def draw(figure: "Figure", prediction: Beats, reference: Beats | None) -> None:
    """A tick for each beat, taller on a downbeat, above the tempo from beat to beat."""
    layers = {"found": prediction} | ({"reference": reference} if reference else {})
    ticks, tempo = figure.subplots(2, sharex=True)
    for lane, (name, beats) in enumerate(layers.items()):
        reach = np.where(beats.positions == 1, 0.48, 0.2)
        ticks.vlines(beats.times, lane - reach, lane + reach, color=_COLOURS[name], linewidth=1)
        tempo.plot(beats.times[1:], 60 / np.diff(beats.times), ".-", color=_COLOURS[name], ms=3, lw=0.8)
    if reference:
        ticks.axvspan(0, TRIMMED_SECONDS, color="#e2e8f0", zorder=0, label="not scored")
        figure.legend(loc="outside lower right", frameon=False)
    ticks.set_yticks(range(len(layers)), list(layers))
    ticks.set_ylim(len(layers) - 0.4, -0.6)
    tempo.set(xlabel="time (s)", ylabel="tempo (BPM)", xlim=(0, None), ylim=(0, 1.1 * tempo.get_ylim()[1]))
