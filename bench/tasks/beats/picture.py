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
    layers = {"found": prediction}
    if reference is not None:
        layers["reference"] = reference
    tick_axes, tempo_axes = figure.subplots(2, sharex=True)
    for lane, (name, beats) in enumerate(layers.items()):
        colour = _COLOURS[name]
        half_height = np.where(beats.positions == 1, 0.48, 0.2)
        tick_axes.vlines(beats.times, lane - half_height, lane + half_height, color=colour, linewidth=1)
        tempo = 60 / np.diff(beats.times)
        tempo_axes.plot(beats.times[1:], tempo, ".-", color=colour, markersize=3, linewidth=0.8)
    if reference is not None:
        tick_axes.axvspan(0, TRIMMED_SECONDS, color="#e2e8f0", zorder=0, label="not scored")
        figure.legend(loc="outside lower right", frameon=False)
    tick_axes.set_yticks(range(len(layers)), list(layers))
    tick_axes.set_ylim(len(layers) - 0.4, -0.6)
    highest_tempo = tempo_axes.get_ylim()[1]
    tempo_axes.set(xlabel="time (s)", ylabel="tempo (BPM)", xlim=(0, None), ylim=(0, 1.1 * highest_tempo))
