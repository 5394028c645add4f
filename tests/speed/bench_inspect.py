"""`bench inspect` on 200 songs of three minutes, beside only decoding them, and the page's time to open.

usage: python tests/speed/bench_inspect.py
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import soundfile
from playwright.sync_api import sync_playwright

SONGS, SECONDS, RATE = 200, 180, 22050
CHORDS = [f"{root}:{quality}" for root in "CDEFGAB" for quality in ("maj", "min", "7")]


def cpu_seconds(*command):
    before = os.times()
    subprocess.run(command, check=True, capture_output=True)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def write_songs(folder):
    rng = np.random.default_rng(0)
    noise = rng.integers(-9000, 9000, SECONDS * RATE, np.int16)
    for side in ("reference", "estimate"):
        (folder / side).mkdir()
        for number in range(SONGS):
            rows = (f"{start} {start + 2} {rng.choice(CHORDS)}\n" for start in range(0, SECONDS, 2))
            (folder / side / f"{number}.lab").write_text("".join(rows))
    for number in range(SONGS):
        soundfile.write(folder / "reference" / f"{number}.wav", np.roll(noise, number), RATE)


def main(folder):
    os.chdir(folder)
    os.environ |= {"BENCH_HOME": str(folder / "home"), "BENCH_CACHE": str(folder / "cache")}
    write_songs(folder)
    bench = Path(sys.executable).with_name("bench")
    cpu_seconds(bench, "score", "task=chords", "reference=reference", "estimate=estimate")
    (run,) = (folder / "home/results").iterdir()
    decode = "import glob, soundfile\nfor f in glob.glob('reference/*.wav'): soundfile.read(f, dtype='f4')"
    print(f"decoding alone: {cpu_seconds(sys.executable, '-c', decode):.1f} CPU s")
    for state in ("cold", "cached"):
        seconds = cpu_seconds(bench, "inspect", run, "audio=reference", "out=page", "jobs=1")
        print(f"bench inspect, {state}: {seconds:.1f} CPU s")
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        start = time.perf_counter()
        page.goto((folder / "page/index.html").as_uri())
        page.wait_for_function("audio.readyState >= 3")
        size = (folder / "page/index.html").stat().st_size
        print(f"a page of {size // 1000} kB is ready to play in {time.perf_counter() - start:.2f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
