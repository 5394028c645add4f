"""Has commit 5e9d458 write what its users store, into the folder 5e9d458/.

usage: RELEASE/.venv/bin/python -P tests/release/fixtures_5e9d458.py

The user's plug-ins, audio and models all lie in BENCH_HOME, so that one placeholder stands for every path.
plugins/ holds the manual's examples, with an `author` added under two `about`s. Generated tones stand in
for the audio that they read. plugins/, suite.yaml and program.py are sources, and the rest is written here.
"""

import contextlib
import io
import json
import os
import random
import shlex
import shutil
import subprocess
import sys
import tempfile
import wave
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import bench

if __name__ == "__main__":
    # Last, so that `bench` is the release's and only `tests` comes from this checkout.
    sys.path.append(str(Path(__file__).parents[2]))

from tests.release import fixtures

RELEASE = Path(__file__).absolute().with_name("5e9d458")
INLINE = ("executor=inline", "tracking=false")
DEMO = "dataset=demo dataset.size=2"

SWEEP = f"run -m method=chord_template,hpss_tuning {DEMO} name=pair tags=paper,v2"
MODELS = {
    "hmm.model": f"fit method=hpss_tuning {DEMO}",
    "forest.model": f"fit method=forest method.leaf=10 {DEMO}",
}
RUNS = {
    "variant": f"run method=chord_template method.smoothing_seconds=2 {DEMO} seed=0",
    "typed_defaults": f"run method=steady_beats method.tempo=120 {DEMO} folds=2",
    "other_training_data": "run method=hpss_tuning dataset=my_songs train=demo train.size=2",
    "own_method": "run method=nearest_chord dataset=my_songs name=nearest tags=paper",
    "outside_program": "run method=my_tool dataset=my_songs limit=2",
    "own_task": "run method=key_profile dataset=gtzan_key dataset.root=clips",
    "tuning": "tune method=forest method.leaf=1,10 dataset=my_songs name=tuned tags=paper",
    "model_on_its_training_data": f"run model=hmm.model {DEMO}",
    "own_model": "run model=forest.model dataset=my_songs",
}
QUERIES = (
    "runs tags=paper",
    "show hmm.model",
    "show forest.model",
    "compare pair",
    "compare nearest tuned metric=root,majmin",
    "table tags=paper",
    "list method=nearest_chord",
    "list method=forest",
    "list dataset=my_songs",
    "list task=key",
)

RATE = 8000
TRIADS = {"C": (262, 330, 392), "G": (196, 247, 294)}  # Hz
KEY_NUMBERS = {"C": 3, "G": 10}  # As in GTZAN's key labels.


@dataclass
class OneChord:
    """A method of a notebook."""

    label: str = "C"

    def predict(self, recording):
        return bench.Chords.from_rows([(0, recording.duration, self.label)])


def run_an_object():
    table = bench.run(*INLINE, method=OneChord("G"), task="chords", dataset="my_songs")
    return table.index[0]


def score_objects():
    reference = bench.Chords.from_rows([(0, 2, "C"), (2, 4, "G")])
    estimate = bench.Chords.from_rows([(0, 1, "C"), (1, 4, "G")])
    table = bench.score("chords", {"song": reference}, {"song": estimate}, name="objects", dataset="notebook")
    return table.index[0]


FROM_PYTHON = {"python_object": run_an_object, "scored_objects": score_objects}


def write_arpeggio(path, chord):
    """Three seconds of triangle waves, made in whole numbers so that every machine writes the same bytes."""
    generator = random.Random(path.name)
    notes = []
    for _ in range(24):
        hertz = TRIADS[chord][int(3 * generator.random())]
        octave = 1 + int(2 * generator.random())
        loudness = 1 + int(8 * generator.random())
        phase = np.arange(RATE // 8) * hertz * octave % RATE
        notes.append(loudness * (np.abs(phase - RATE // 2) - RATE // 4))
    path.parent.mkdir(parents=True, exist_ok=True)
    with wave.open(str(path), "wb") as file:
        file.setnchannels(1)
        file.setsampwidth(2)
        file.setframerate(RATE)
        file.writeframes(np.concatenate(notes).astype("<i2").tobytes())


def write_users_files(home):
    """The plug-ins, and the audio and labels that they read."""
    shutil.copytree(RELEASE / "plugins", home, dirs_exist_ok=True)
    shutil.copy(RELEASE / "suite.yaml", home)
    fixtures.write_labels(home)
    key_labels = home / "clips/gtzan_key/genres/pop"
    key_labels.mkdir(parents=True)
    for chord in TRIADS:
        write_arpeggio(home / f"songs/duo-{chord}.wav", chord)
        write_arpeggio(home / f"songs/trio-{chord}.wav", chord)
        write_arpeggio(home / f"clips/gtzan/genres/pop/{chord}.wav", chord)
        (key_labels / f"{chord}.lerch.txt").write_text(str(KEY_NUMBERS[chord]))


def replace_in_text_files(folder, old, new):
    for path in folder.rglob("*"):
        if path.suffix in (".json", ".yaml", ".csv"):
            path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))


def restore(home):
    """Lay the fixture out as the user left it."""
    fixtures.restore_home(RELEASE, home)
    write_users_files(home)
    replace_in_text_files(home, fixtures.PLACEHOLDER, str(home))


def leaderboard_rows(markdown):
    """The rank, label and marks of each row of leaderboard.md, by its task and its table's title."""
    tables = {}
    task = title = ""
    header = None
    for line in Path(markdown).read_text(encoding="utf-8").splitlines():
        cells = [cell.strip() for cell in line.strip("|").split("|")]
        if line.startswith("## "):
            task = line.removeprefix("## ")
        elif line.startswith("#### "):
            title = line.removeprefix("#### ")
        elif not line.startswith("|"):
            header = None
        elif "command" in cells:
            header = cells
        elif header and not line.startswith("|--"):
            row = dict(zip(header, cells, strict=True))
            standing = [row.get("rank"), row.get("method"), row.get("marks")]
            tables.setdefault(f"{task}: {title}", []).append(standing)
    return tables


def command(words, *options):
    """What a command prints with --json."""
    from bench.cli.main import main

    with contextlib.redirect_stdout(io.StringIO()) as output:
        status = main([*shlex.split(words), *options, "--json"])
    assert status == 0, words
    return [json.loads(line) for line in output.getvalue().splitlines()]


def make_runs():
    """Returns each run's id, by what it is an example of."""
    first, second = command(SWEEP)
    ids = {"first_of_a_sweep": first["run_id"], "second_of_a_sweep": second["run_id"]}
    for file, words in MODELS.items():
        command(words, f"out={file}", "executor=inline")
    for kind, words in RUNS.items():
        ids[kind] = command(words, *INLINE)[0]["run_id"]
    ids["scored_files"] = command(f"score {fixtures.SCORE}")[0]["run_id"]
    for kind, make in FROM_PYTHON.items():
        ids[kind] = make()
    return ids


def write_json(path, value):
    path.write_text(json.dumps(value, indent=1) + "\n")


def write_fixture(home, out):
    write_users_files(home)
    ids = make_runs()
    command("log")
    command("check suite=suite.yaml --accept executor=inline")
    printed = {
        "rendering": fixtures.rendering_digest(),
        "shown": {kind: command(f"show {run_id}")[0] for kind, run_id in ids.items()},
        "queries": {words: command(words) for words in QUERIES},
        "check": command("check suite=suite.yaml executor=inline")[0],
        "leaderboard": leaderboard_rows(command("leaderboard")[0]["markdown"]),
    }
    fixtures.store_home(home, home, out)
    write_json(out / "printed.json", printed)
    for name in (*MODELS, "suite.accepted.json"):
        shutil.copy(home / name, out / "home")
    # Pictures would be most of the fixture, and d1f0f30/ has some.
    for folder in list(out.rglob("plots")):
        shutil.rmtree(folder)
    replace_in_text_files(out, str(home), fixtures.PLACEHOLDER)


def write_json_keys(work):
    work.mkdir()
    environment = os.environ | {"BENCH_HOME": str(work / "home")}
    subprocess.run([sys.executable, RELEASE / "program.py"], cwd=work, env=environment, check=True)
    shutil.copy(work / "json_keys.json", RELEASE)


def main(scratch):
    for name in list(os.environ):
        if name.startswith(("BENCH_", "MLFLOW_")):
            del os.environ[name]
    home = scratch / "home"
    home.mkdir()
    os.environ["BENCH_HOME"] = str(home)
    with contextlib.chdir(home):
        write_fixture(home, scratch / "out")
    shutil.copytree(scratch / "out", RELEASE, dirs_exist_ok=True)
    write_json_keys(scratch / "program")


if __name__ == "__main__":
    if (RELEASE / "home").exists():
        sys.exit(f"{RELEASE} is already written. What a release stored must not change.")
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
