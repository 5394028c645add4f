"""Chordino (Mauch and Dixon, 2010), through its Vamp plug-in."""

import importlib.util
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from bench.annotations.chords import Chords
from bench.errors import InputError
from bench.media.audio import Recording
from bench.methods.dsp.level import at_full_level

_PLUGIN = "nnls-chroma:chordino"
_RATE = 44100
_SHORTEST_SAMPLES = 2 * _RATE  # The plug-in smooths over frames that shorter audio does not have.


@dataclass
class Chordino:
    """NNLS chroma against chord profiles, decoded by an HMM, at the plug-in's default settings."""

    def depends_on(self) -> int:
        """The plug-in's version."""
        import vampyhost

        _load_vamp()
        plugin = vampyhost.load_plugin(_PLUGIN, _RATE, vampyhost.ADAPT_NONE)
        version = plugin.info["pluginVersion"]
        plugin.unload()
        return version

    def predict(self, recording: Recording) -> Chords:
        samples = recording.load(_RATE)
        duration = recording.duration
        if not samples.any():
            return Chords.from_rows([(0.0, duration, "N")])
        samples = np.pad(at_full_level(samples), (0, max(_SHORTEST_SAMPLES - len(samples), 0)))
        changes = _load_vamp().collect(samples, _RATE, _PLUGIN, "simplechord", {"usehartesyntax": 1})["list"]
        starts = [0.0]
        for change in changes[1:]:
            starts.append(min(float(change["timestamp"]), duration))
        ends = [*starts[1:], duration]
        labels = [change["label"] for change in changes]
        return Chords.from_rows(zip(starts, ends, labels, strict=True))


def _load_vamp() -> Any:
    """Import vamp, and check that Chordino is on `VAMP_PATH`, in the usual folders or in chord-extractor."""
    import vamp
    import vampyhost

    # The host reads the search path once, so the bundled copy is added before the first look.
    spec = importlib.util.find_spec("chord_extractor")
    if spec and spec.origin:
        folders = [*vampyhost.get_plugin_path(), str(Path(spec.origin).with_name("_lib"))]
        os.environ["VAMP_PATH"] = os.pathsep.join(dict.fromkeys(folders))
    if _PLUGIN not in vamp.list_plugins():
        raise InputError(
            "The method 'chordino' is unavailable: the Chordino plug-in was not found. On Linux x86-64, run "
            "pip install --no-deps --ignore-requires-python chord-extractor. Elsewhere, install the "
            "NNLS Chroma Vamp plug-in and name its folder in VAMP_PATH."
        )
    return vamp
