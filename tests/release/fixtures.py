"""Has an installed release write what users store, into a folder named for it.

usage: RELEASE/.venv/bin/python tests/release/fixtures.py tests/release/COMMIT

This wrote d1f0f30/. fixtures_5e9d458.py writes what that release added.
"""

import contextlib
import hashlib
import io
import json
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

PLACEHOLDER = "/BENCH_HOME"
RUNS = (
    "-m method=chord_template,hpss_tuning dataset=demo dataset.size=2",
    "method=genre_novelty dataset=demo dataset.size=2",
    "method=style_tempo dataset=demo dataset.styles=4 dataset.queries=2 dataset.bars=4",
    "method=transdrums dataset=demo dataset.size=4",
    "method=pitch_order dataset=demo dataset.size=2 dataset.corpus=folds",
)
LABELS = {"reference.lab": "0 2 C\n2 4 G\n", "estimate.lab": "3 4 G\n0 3 C\n3 3 F\n4 4 F\n"}
SCORE = "task=chords reference=reference.lab estimate=estimate.lab name=outside"


def rendering_digest():
    """Changes with the libraries and processors that render audio to other bytes. Uses none of our code."""
    import midirenderer
    import pretty_midi
    import scipy.fft
    import soundfile
    import soxr

    piano, midi = pretty_midi.Instrument(0), pretty_midi.PrettyMIDI()
    piano.notes = [pretty_midi.Note(90, 60, 0, 1)]
    midi.instruments.append(piano)
    midi.write(notes := io.BytesIO())
    font = Path(pretty_midi.__file__).with_name("TimGM6mb.sf2").read_bytes()
    samples, rate = soundfile.read(
        io.BytesIO(midirenderer.render_wave_from(font, notes.getvalue())), dtype="f4"
    )
    samples = soxr.resample(samples[:, 0], rate, 22050)
    noise = np.exp(np.sin(np.random.default_rng(0).standard_normal(len(samples))))
    filtered = scipy.fft.irfft(scipy.fft.rfft(samples) * np.fft.rfft(noise))
    soundfile.write(flac := io.BytesIO(), samples, 22050, format="FLAC")
    return hashlib.sha256(flac.getvalue() + filtered.tobytes()).hexdigest()[:16]


def write_labels(folder):
    for name, text in LABELS.items():
        (folder / name).write_text(text)


def without_added_keys(new, old):
    """`new`, less the keys that `old` lacks. A later release may add keys, but not drop or change any."""
    if isinstance(new, dict) and isinstance(old, dict):
        return {key: without_added_keys(new[key], old[key]) for key in old if key in new}
    if isinstance(new, list) and isinstance(old, list) and len(new) == len(old):
        return list(map(without_added_keys, new, old))
    return new


def restore_home(fixture, home):
    """Lay a fixture out as the user's BENCH_HOME."""
    shutil.copytree(fixture / "home", home, ignore=shutil.ignore_patterns("*.sql"))
    with contextlib.closing(sqlite3.connect(home / "mlflow.db")) as database:
        dump = (fixture / "home/mlflow.sql").read_text()
        database.executescript(
            dump.replace(f"file://{PLACEHOLDER}", home.as_uri()).replace(f"'{PLACEHOLDER}", f"'{home}")
        )


def store_home(home, work, out):
    """Copy the results and the MLflow store into a fixture."""
    for folder in ("results", "mlartifacts"):
        shutil.copytree(home / folder, out / "home" / folder)
    with contextlib.closing(sqlite3.connect(home / "mlflow.db")) as database:
        dump = "\n".join(database.iterdump()).replace(str(home), PLACEHOLDER).replace(str(work), PLACEHOLDER)
    (out / "home/mlflow.sql").write_text(dump + "\n")


def write_fixture(out, work):
    import yaml

    import bench.conf

    home = work / "home"
    environment = {k: v for k, v in os.environ.items() if not k.startswith(("BENCH_", "MLFLOW_"))}
    environment |= {"BENCH_HOME": str(home), "BENCH_CACHE": str(work / "cache")}

    def run(words):
        command = [Path(sys.executable).with_name("bench"), *words.split(), "--json"]
        return subprocess.run(command, cwd=work, env=environment, check=True, stdout=subprocess.PIPE).stdout

    write_labels(work)
    printed = b"".join([*(run(f"run {words}") for words in RUNS), run(f"score {SCORE}")])
    (out / "printed.jsonl").write_bytes(printed)
    suite = {"format": 1, "tolerance": {"item": 0.02, "mean": 0.005}}
    suite["runs"] = [words.removeprefix("-m ") for words in RUNS]
    (out / "suite.yaml").write_text(yaml.safe_dump(suite, width=120))
    run(f"check suite={out / 'suite.yaml'} --accept")
    store_home(home, work, out)
    configs = (yaml.safe_load(path.read_bytes()) for path in Path(bench.conf.__file__).parent.rglob("*.yaml"))
    targets = {config["_target_"] for config in configs if "_target_" in config}
    targets |= {"bench.ExternalCommand", "bench.external.ExternalCommand"}
    facts = {"rendering": rendering_digest(), "targets": sorted(targets)}
    (out / "facts.json").write_text(json.dumps(facts, indent=1) + "\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        write_fixture(Path(sys.argv[1]).absolute(), Path(scratch))
