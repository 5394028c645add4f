"""Downloads, against a server on loopback."""

import functools
import hashlib
import http.server
import json
import shutil
import threading

import pytest

from bench.datasets import downloads
from bench.datasets.corpora import rwc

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


@pytest.mark.slow
def test_beatles_labels_come_through_mirdata_and_the_audio_is_then_asked_for(bench, beatles_remote, tmp_path):
    root = f"dataset.root={tmp_path / 'beatles'}"
    assert bench("data", "download", "dataset=beatles", root).status == 0
    assert bench("data", "check", "dataset=beatles_rendered", root, "--json").record["n_items"] == 1
    run = bench("run", "dataset=beatles", root, "tracking=false")
    assert run.status == 2
    assert str(tmp_path / "beatles" / "audio") in run.err
    assert "beatles_rendered" in run.err


@pytest.mark.slow
def test_a_download_keeps_files_that_the_user_edited(bench, beatles_remote, tmp_path):
    edited = tmp_path / "beatles" / "annotations" / LAB
    edited.parent.mkdir(parents=True)
    edited.write_text("0 2 G\n")
    assert bench("data", "download", "dataset=beatles", f"dataset.root={tmp_path / 'beatles'}").status == 0
    assert edited.read_text() == "0 2 G\n"


@pytest.mark.slow
@pytest.mark.parametrize(("field", "cause"), [("checksum", "checksum"), ("url", "404")])
def test_a_failed_download_names_its_cause(bench, beatles_remote, tmp_path, field, cause):
    setattr(beatles_remote, field, getattr(beatles_remote, field) + "0")
    run = bench("data", "download", "dataset=beatles", f"dataset.root={tmp_path / 'beatles'}")
    assert (run.status, cause in run.err) == (2, True)
    assert not (tmp_path / "beatles" / "annotations" / LAB).exists()


@pytest.mark.slow
def test_rwc_lands_in_the_layout_that_the_loader_reads(bench, serve, monkeypatch, tmp_path):
    chords = "rwc-annotations-main/01_annotations_preprocessed/chords/RWC-P/RWC_P001.csv"
    labels, _ = serve("main", "zip", {chords: "t_start;t_end;chord\n0;1;C\n"})
    audio, checksum = serve("RWC-P", "zip", {"RWC-P/RWC_P001.wav": "not audio"})
    monkeypatch.setattr(rwc, "ANNOTATIONS_URL", labels)
    monkeypatch.setattr(rwc, "AUDIO_URL", audio.replace("RWC-P", "RWC-{}"))
    monkeypatch.setitem(rwc.AUDIO_MD5, "P", checksum)
    words = ("dataset=rwc_popular", "task=chords", f"dataset.root={tmp_path / 'rwc'}")
    assert bench("data", "download", *words).status == 0
    assert list(bench("data", "check", *words, "--json").record["failed"]) == ["RWC_P001"]


@pytest.mark.slow
def test_guitarset_comes_through_mirdata(bench, serve, monkeypatch, tmp_path):
    from mirdata.datasets import guitarset

    for key, file in {
        "annotations": "00_BN1-129-Eb_comp.jams",
        "audio_mic": "00_BN1-129-Eb_comp_mic.wav",
    }.items():
        url, checksum = serve(key, "zip", {file: "damaged"})
        monkeypatch.setattr(guitarset.REMOTES[key], "url", url)
        monkeypatch.setattr(guitarset.REMOTES[key], "checksum", checksum)
    words = ("dataset=guitarset", f"dataset.root={tmp_path / 'guitarset'}")
    assert bench("data", "download", *words).status == 0
    assert list(bench("data", "check", *words, "--json").record["failed"]) == ["00_BN1-129-Eb_comp"]


@pytest.mark.slow
@pytest.mark.parametrize("fault", [None, "MD5", "lists no zip"])
def test_winterreise_comes_with_the_checksum_that_its_record_lists(
    bench, serve, monkeypatch, tmp_path, fault
):
    name = "Schubert_D911-01_HU33"
    files = {
        f"01_RawData/audio_wav/{name}.wav": "not audio",
        f"02_Annotations/ann_audio_chord/{name}.csv": "",
    }
    url, checksum = serve("content", "zip", files)
    listed = {"key": "SWD.zip", "links": {"self": url}, "checksum": f"md5:{'0' * 32 if fault else checksum}"}
    record = "<html>" if fault == "lists no zip" else json.dumps({"files": [listed]})
    (tmp_path / "public" / "3968389").write_text(record)
    monkeypatch.setattr(downloads, "ZENODO_RECORD", url.replace("content.zip", "{}"))
    words = ("dataset=winterreise", f"dataset.root={tmp_path / 'winterreise'}")
    run = bench("data", "download", *words)
    if fault:
        assert (run.status, fault in run.err) == (2, True)
    else:
        assert list(bench("data", "check", *words, "--json").record["failed"]) == [name]
