"""Measures the backing of `bench transfer` against MDB Drums' bands without their drummer.

python -m scripts.measure_backing

Prints the SI-SDR in dB (Le Roux, Wisdom, Erdogan and Hershey, 2019) of the untouched sum of each band's raw
tracks, and how much better each method's backing is.
"""

import numpy as np
import yaml

from bench.datasets.drums.mdb import MdbDrums, summed
from bench.display.console import print_table
from bench.media.audio import Recording
from bench.methods.drums.fill_aware import FillAware
from bench.methods.drums.transdrums import TransDrums


def si_sdr(estimate: np.ndarray, truth: np.ndarray) -> float:
    estimate, truth = estimate.astype(float), np.pad(truth.astype(float), (0, len(estimate) - len(truth)))
    target = truth * (estimate @ truth) / (truth @ truth)
    return float(10 * np.log10(np.sum(target**2) / np.sum((estimate - target) ** 2)))


def main() -> None:
    dataset, names, rows = MdbDrums(mix="raw_sum"), [], []
    for item in dataset.items():
        tracks, mix = item.source[0], dataset.load(item).input
        stems = yaml.safe_load(next(tracks[0].parents[1].glob("*_METADATA.yaml")).read_text())["stems"]
        raw = [track for stem in stems.values() for track in stem["raw"].values()]
        drums = {track["filename"].rpartition(".")[0] for track in raw if track["instrument"] == "drum set"}
        truth = summed([Recording(path) for path in tracks if path.stem not in drums]).load(mix.rate)
        samples = mix.load(mix.rate, mono=False)
        untouched = si_sdr(samples[0], truth)
        backings = (method.without_drums(mix, samples)[0] for method in (TransDrums(), FillAware()))
        names.append(item.id)
        rows.append([untouched, *(si_sdr(backing, truth) - untouched for backing in backings)])
    table = zip([*names, "mean"], [*rows, np.mean(rows, axis=0)], strict=True)
    print_table(
        ("song", "untouched", "transdrums", "fill_aware"),
        [(name, f"{first:.1f}", *(f"{gain:+.1f}" for gain in gains)) for name, (first, *gains) in table],
    )


if __name__ == "__main__":
    main()
