"""Measures the backing of `bench transfer` against MDB Drums' bands without their drummer.

python -m scripts.measure_backing

Prints the SI-SDR in dB (Le Roux, Wisdom, Erdogan and Hershey, 2019) of the untouched sum of each band's raw
tracks, and how much better each method's backing is.
"""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import yaml

from bench.datasets.drums.mdb import MdbDrums, summed
from bench.display.console import print_table
from bench.media.audio import Recording
from bench.methods.drums.fill_aware import FillAware
from bench.methods.drums.transdrums import TransDrums


def si_sdr(estimate: np.ndarray, truth: np.ndarray) -> float:
    estimate = estimate.astype(float)
    truth = np.pad(truth.astype(float), (0, len(estimate) - len(truth)))
    target = truth * (estimate @ truth) / (truth @ truth)
    return float(10 * np.log10(np.sum(target**2) / np.sum((estimate - target) ** 2)))


def drumless_tracks(tracks: Sequence[Path]) -> list[Recording]:
    """A song's raw tracks, without those that its metadata calls a drum set."""
    metadata = next(tracks[0].parents[1].glob("*_METADATA.yaml"))
    drums = set()
    for stem in yaml.safe_load(metadata.read_text())["stems"].values():
        for track in stem["raw"].values():
            if track["instrument"] == "drum set":
                drums.add(Path(track["filename"]).stem)
    return [Recording(path) for path in tracks if path.stem not in drums]


def main() -> None:
    dataset = MdbDrums(mix="raw_sum")
    scores = {}
    for item in dataset.items():
        mix = dataset.load(item).input
        truth = summed(drumless_tracks(item.source[0])).load(mix.rate)
        samples = mix.load(mix.rate, mono=False)
        untouched = si_sdr(samples[0], truth)
        scores[item.id] = [untouched]
        for method in (TransDrums(), FillAware()):
            backing = method.without_drums(mix, samples)[0]
            scores[item.id].append(si_sdr(backing, truth) - untouched)
    scores["mean"] = np.mean(list(scores.values()), axis=0).tolist()
    rows = []
    for name, (untouched, transdrums, fill_aware) in scores.items():
        rows.append((name, f"{untouched:.1f}", f"{transdrums:+.1f}", f"{fill_aware:+.1f}"))
    print_table(("song", "untouched", "transdrums", "fill_aware"), rows)


if __name__ == "__main__":
    main()
