import contextlib
import json
import random
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import pytest

from bench import InputError, Recording
from bench.config import registry
from bench.config.building import build_executor, build_method
from bench.config.resolving import resolve_words
from bench.environments import building, children, store
from bench.environments.requirements import Requirements
from bench.executors import attempt
from bench.journal import journalled
from tests.sample_files import QUICK, noise, write_audio
from tests.tiny_peer import has_ended, logged, method, wait_until, write_lab, write_method, write_script

PAGE = Path(__file__).parents[3] / "docs/environments.md"
TASK = """
from dataclasses import dataclass
import numpy as np
from bench import Recording, Task

@dataclass
class Curve:
    values: np.ndarray

class CurveTask(Task[Recording, Curve, Curve]):
    def evaluate(self, reference, prediction):
        return {"same": float(np.array_equal(reference.values, prediction.values))}
"""


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """Built once, and copied for each test."""
    folder = tmp_path_factory.mktemp("installed")
    write_lab(folder)
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        patch.setattr(sys, "path", list(sys.path))
        patch.setenv("BENCH_HOME", str(folder / "home"))
        return building.install(Requirements.of(registry.find("method", "tiny")))[0]


@pytest.fixture(autouse=True)
def environment(installed, lab, home):
    copy = store.Environment(
        shutil.copytree(installed.folder, home / "environments/tiny/copy", symlinks=True)
    )
    copy.write_receipt(Requirements.of(registry.find("method", "tiny")), "3")
    return copy.folder


@pytest.fixture
def song(lab):
    return Recording(lab / "songs/song0.wav")


@pytest.mark.slow
def test_the_pages_examples_run(bench, install, lab):
    script_yaml, script, command_yaml = re.findall(r"```(?:yaml|python)\n(.*?)```", PAGE.read_text(), re.S)
    (lab / "conf/method/my_system.yaml").write_text(script_yaml)
    (lab / "my_system.py").write_text(script)
    (lab / "conf/method/my_tool.yaml").write_text(command_yaml)
    words = ("run", "dataset=folder", "dataset.root=songs", "limit=1", *QUICK)
    assert "bench install method=my_tool" in bench(*words, "method=my_tool").err
    assert install("my_system,my_tool").status == 0
    sweep = bench(*words, "-m", "method=my_system", "method.options.threshold=0.3,0.5")
    as_c, as_g = (record["metrics"]["root"] for record in sweep.records)
    assert 0 < as_c == pytest.approx(1 - as_g) != as_g
    assert bench(*words, "method=my_tool").record["metrics"]["root"] == as_c
    assert "'method.options.threshold'?" in bench(*words, "method=my_system", "method.options.treshold=1").err


@pytest.mark.slow
@pytest.mark.parametrize("executor", ["inline", "local", "dask"])
def test_the_model_loads_once_a_worker_and_ends_with_it(lab, song, executor):
    if executor == "dask":
        pytest.importorskip("distributed")
    config = resolve_words({"method": "tiny", "executor": executor})
    with contextlib.closing(build_executor(config)) as workers:
        jobs = [partial(build_method(config).predict, song) for _ in range(3)]
        assert [chords.labels for _, chords in workers.map(jobs, 1)] == [("C",)] * 3
    (child,) = logged(lab, "loaded")
    assert logged(lab, "predicted") == [child] * 3
    children.stop_all()  # The inline executor's worker is this process.
    wait_until(lambda: has_ended(child))


@pytest.mark.slow
def test_versions_are_in_the_result_and_in_the_cache_key(run, lab, home, environment):
    assert (run("limit=1").status, run("limit=1").status, len(logged(lab, "predicted"))) == (0, 0, 1)
    (package,) = environment.glob("lib/*/site-packages/my_package-1.0.dist-info")
    package.rename(package.with_name("my_package-1.1.dist-info"))
    assert (run("limit=1").status, len(logged(lab, "predicted"))) == (0, 2)
    stored = [json.loads(file.read_text())["versions"] for file in home.glob("results/*/result.json")]
    assert sorted(versions["environment.my-package"] for versions in stored) == ["1.0", "1.0", "1.1"]


def test_an_edit_beside_the_script_gets_a_new_key_and_a_new_child(lab, song):
    write_script(lab, "import helper; return [(0, 4, helper.CHORD)]")
    keys = set()
    for chord in ("D", "Eb"):
        (lab / "helper.py").write_text(f"CHORD = {chord!r}")
        tiny = method()
        keys.add(tiny.depends_on())
        assert tiny.predict(song).labels == (chord,)
    assert len(keys) == 2


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fault", "cause", "loads"),
    [
        ("os.kill(os.getpid(), 9)", "was ended by signal 9", 2),
        ("sys.exit(0)", "ended with status 0", 2),
        ("os._exit(3) if os.fork() else __import__('time').sleep(300)", "ended with status 3", 2),
        ("1 / 0", "ZeroDivisionError", 1),
    ],
)
def test_a_crash_fails_one_item_with_its_last_lines(lab, song, fault, cause, loads):
    write_script(lab, f"print('item', calls); calls == 2 and ({fault})")
    first, failure, third = map(attempt, [partial(method().predict, song)] * 3)
    assert (first.labels, third.labels, len(logged(lab, "loaded"))) == (("C",), ("C",), loads)
    assert cause in failure.message and "Its last lines:\nitem 2" in failure.message


@pytest.mark.slow
def test_a_script_or_command_that_hangs_is_ended(lab, song):
    write_script(lab, "__import__('time').sleep(300)")
    command = {"_target_": "bench.ExternalCommand", "script": None, "command": "sh -c 'sleep 300' {out}"}
    for keys in ({}, command):
        write_method(lab, timeout=0.3, **keys)
        with pytest.raises(InputError, match=r"ran past method.timeout=0.3"):
            method().predict(song)


def test_what_the_child_prints_or_reads_is_not_the_protocol(lab, song, environment):
    next(environment.glob("lib/*/site-packages")).joinpath("loud.pth").write_text("import os; print('{}')")
    write_script(lab, r"""os.write(1, b'{"failed": true}\n\xff' * 20000); os.system('cat; echo x')""")
    assert [method().predict(song).rows() for _ in range(2)] == [[(0, 4, "C")]] * 2


def test_the_child_gets_the_files_bytes_and_neither_its_name_nor_our_packages(lab, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(np.__file__).parent.parent))
    song = write_audio(lab / "songs/blues.flac", noise(0) / 1000, subtype="PCM_24")
    write_script(
        lab,
        "assert open(audio, 'rb').read() == open('songs/blues.flac', 'rb').read();"
        "assert os.path.isabs(audio);"
        "assert not {'songs', 'blues.flac'} & set(os.path.realpath(audio).split('/'));"
        "import importlib.util; assert not any(map(importlib.util.find_spec, ['bench', 'numpy']))",
    )
    assert method().predict(Recording(song)).labels == ("C",)


def test_the_childs_time_is_counted_once(lab, song):
    write_script(lab, "while sum(os.times()[:2]) < 0.3: pass")
    tiny = method()
    with journalled() as item:
        tiny.predict(song)
    with journalled() as ending:
        children.stop_all()
    assert item.cpu_seconds > 0.28 and abs(ending.cpu_seconds) < 0.2


def test_the_childs_generator_follows_the_item(lab, song):
    write_script(lab, "import random; return [(0, random.random(), 'C')]")
    tiny, ends = method(), []
    for seed in (1, 2, 1):
        random.seed(seed)
        ends.append(tiny.predict(song).rows()[0][1])
    assert ends[0] == ends[2] != ends[1]


def test_a_busy_child_and_its_own_children_end_when_the_worker_is_killed(lab, environment):
    # The sum holds the interpreter's lock, so no thread of the child could notice.
    write_script(lab, "os.fork(); open('log', 'a').write(f'busy {os.getpid()}\\n'); sum(range(10**11))")
    (lab / "request").write_text(json.dumps({"given": "", "options": {}, "seed": 0, "out": ""}))
    code = (
        "import sys, pathlib; from bench.environments import children, store; here = pathlib.Path.cwd();"
        "children.ask(store.Environment(here / sys.argv[1]), here / 'tiny.py', here, '', 'request', 60)"
    )
    with subprocess.Popen([sys.executable, "-c", code, environment], cwd=lab) as worker:
        wait_until(lambda: (lab / "log").exists() and (lab / "log").read_text().count("\n") == 4)
        worker.kill()
    wait_until(lambda: all(map(has_ended, logged(lab, "busy"))))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("orders", "cause"),
    [
        ("return None", "predict returned None"),
        ("return object()", "predict returned a object"),
        ("return [(0, 4, 'Q#')]", "is no chords prediction.*Q#"),
        ("return (", "SyntaxError"),
    ],
)
def test_a_wrong_script_is_told_why(lab, song, orders, cause):
    write_script(lab, orders)
    with pytest.raises(InputError, match=cause):
        method().predict(song)


def test_bytes_are_the_file(lab, song):
    write_method(lab, suffix="csv")
    write_script(lab, r"return b'start,end,chord\n0,4,Am'")
    assert method().predict(song).rows() == [(0, 4, "A:min")]


def test_a_plugins_task_with_an_input_of_several_parts(lab, song, monkeypatch):
    @dataclass
    class Query:
        recording: Recording
        times: np.ndarray

    monkeypatch.delitem(sys.modules, "curve_task", raising=False)
    (lab / "curve_task.py").write_text(TASK)
    (lab / "conf/task").mkdir()
    (lab / "conf/task/curve.yaml").write_text("_target_: curve_task.CurveTask")
    write_method(lab, task="curve")
    write_script(lab, "return {'values': [*audio['times'], os.path.getsize(audio['recording'])]}")
    curve = method().predict(Query(song, np.array([1 / 3, 2])))
    assert curve.values.tolist() == [1 / 3, 2, song.path.stat().st_size]
