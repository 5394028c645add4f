import subprocess
import sys

import pytest

PROGRAM = """
import sys
from bench.executors.compiler_lock import guard_compilation
guard_compilation()
import librosa.version, numba

@numba.njit(cache=True)
def total(count):
    return sum([index * index for index in range(count)])

print("ready", flush=True)
sys.stdin.readline()
print(total(4), len(total.stats.cache_misses))
"""


@pytest.mark.slow
def test_of_two_processes_that_need_a_kernel_at_once_only_one_compiles_it(tmp_path):
    (tmp_path / "program.py").write_text(PROGRAM)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    processes = [subprocess.Popen([sys.executable, "program.py"], cwd=tmp_path, **pipes) for _ in range(2)]
    assert [process.stdout.readline() for process in processes] == ["ready\n"] * 2
    for process in processes:
        print(file=process.stdin, flush=True)
    assert sorted(process.communicate(timeout=600)[0] for process in processes) == ["14 0\n", "14 1\n"]
