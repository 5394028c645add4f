"""The files and commands of docs/tutorial.md, in order, as the page gives them."""

import re
import shlex
import sys
from pathlib import Path

import pytest

import bench as api
from bench.cache import code_digests
from tests.sample_files import play, write_audio

PAGE = (Path(__file__).parents[1] / "docs" / "tutorial.md").read_text()
IN_THIS_PROCESS = dict.fromkeys(("run", "tune", "fit", "predict"), ("executor=inline", "tracking=false"))
IN_THIS_PROCESS |= {"check": ("executor=inline",)}


@pytest.mark.slow
def test_the_week(bench, tmp_path, monkeypatch, request):
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr("bench.running.saving._PLOTTED_ITEMS", 0)
    request.addfinalizer(lambda: code_digests.forget("forest"))
    for name, text in re.findall(r"`([\w/]+\.(?:py|yaml))`:\n\n```\w+\n(.*?)```", PAGE, re.S):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    write_audio(tmp_path / "song.wav", play(api.Chords.from_rows([(0, 2, "C"), (2, 4, "G")])))
    printed = {}
    for line in "".join(re.findall(r"```sh\n(.*?)```", PAGE, re.S)).splitlines():
        _, command, *words = shlex.split(line)
        output = printed[command] = bench(command, *words, *IN_THIS_PROCESS.get(command, ()))
        assert output.status == 0, f"{line}\n{output.err}"
    assert {"run", "inspect", "tune", "compare", "fit", "table", "check"} < set(printed)
    runs = api.runs()
    assert (runs["frame_accuracy"] > runs["floor"]).all() and not runs["n_seen_in_training"].any()
    assert len(list((tmp_path / "errors/index_files").glob("*.flac"))) == 8
    assert re.search(r"hmm & \\textbf.*\ntuned & 0", (tmp_path / "results.tex").read_text())
    assert "Ueda" in (tmp_path / "results.bib").read_text() and (tmp_path / "song.lab").read_text()
    assert "same" in printed["check"].out
