"""Downloads, against a server on loopback."""

import functools
import hashlib
import http.server
import shutil
import threading

import pytest

from bench.datasets import downloads

LAB = "chordlab/The Beatles/01_-_Please_Please_Me/02_-_Misery.lab"


@pytest.fixture
def serve(tmp_path, monkeypatch):
    """`serve(name, kind, files)` publishes an archive, and gives its URL and MD5."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    public = tmp_path / "public"
    public.mkdir()
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=public)
    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)
    threading.Thread(target=server.serve_forever, daemon=True).start()

    def publish(name, kind, files):
        for path, text in files.items():
            (tmp_path / name / path).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name / path).write_text(text)
        archive = public / shutil.make_archive(public / name, kind, tmp_path / name)
        return f"http://127.0.0.1:{server.server_port}/{archive.name}", hashlib.md5(
            archive.read_bytes()
        ).hexdigest()

    yield publish
    server.shutdown()
    server.server_close()


@pytest.fixture
def beatles_remote(serve, monkeypatch):
    from mirdata.datasets import beatles

    url, checksum = serve("labels", "gztar", {LAB: "0 2 C\n"})
    monkeypatch.setattr(beatles.REMOTES["annotations"], "url", url)
    monkeypatch.setattr(beatles.REMOTES["annotations"], "checksum", checksum)
    return beatles.REMOTES["annotations"]


def test_beatles_labels_come_through_mirdata_and_the_audio_is_then_asked_for(bench, beatles_remote, tmp_path):
    root = f"dataset.root={tmp_path / 'beatles'}"
    assert bench("data", "download", "dataset=beatles", root).status == 0
    assert bench("data", "check", "dataset=beatles_rendered", root, "--json").record["n_items"] == 1
    run = bench("run", "dataset=beatles", root, "tracking=false")
    assert run.status == 2
    assert str(tmp_path / "beatles" / "audio") in run.err
    assert "beatles_rendered" in run.err


def test_a_download_keeps_files_that_the_user_edited(bench, beatles_remote, tmp_path):
    edited = tmp_path / "beatles" / "annotations" / LAB
    edited.parent.mkdir(parents=True)
    edited.write_text("0 2 G\n")
    assert bench("data", "download", "dataset=beatles", f"dataset.root={tmp_path / 'beatles'}").status == 0
    assert edited.read_text() == "0 2 G\n"


@pytest.mark.parametrize(("field", "cause"), [("checksum", "checksum"), ("url", "404")])
def test_a_failed_download_names_its_cause(bench, beatles_remote, tmp_path, field, cause):
    setattr(beatles_remote, field, getattr(beatles_remote, field) + "0")
    run = bench("data", "download", "dataset=beatles", f"dataset.root={tmp_path / 'beatles'}")
    assert (run.status, cause in run.err) == (2, True)
    assert not (tmp_path / "beatles" / "annotations" / LAB).exists()


def test_rwc_lands_in_the_layout_that_the_loader_reads(bench, serve, monkeypatch, tmp_path):
    chords = "rwc-annotations-main/01_annotations_preprocessed/chords/RWC-P/RWC_P001.csv"
    labels, _ = serve("main", "zip", {chords: "t_start;t_end;chord\n0;1;C\n"})
    audio, checksum = serve("RWC-P", "zip", {"RWC-P/RWC_P001.wav": "not audio"})
    monkeypatch.setattr(downloads, "RWC_ANNOTATIONS", labels)
    monkeypatch.setattr(downloads, "RWC_AUDIO", audio.replace("RWC-P", "RWC-{}"))
    monkeypatch.setitem(downloads.RWC_AUDIO_MD5, "P", checksum)
    words = ("dataset=rwc_popular", "task=chords", f"dataset.root={tmp_path / 'rwc'}")
    assert bench("data", "download", *words).status == 0
    assert list(bench("data", "check", *words, "--json").record["failed"]) == ["RWC_P001"]
