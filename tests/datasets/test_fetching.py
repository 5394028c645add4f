"""Downloads from a server on loopback that cuts, stalls and refuses."""

import hashlib
import http.server
import io
import shutil
import tarfile
import threading
import types
import zipfile

import numpy as np
import pytest

from bench.datasets import downloads, fetching
from bench.datasets.corpora import rwc
from bench.datasets.unpacking import unpack
from bench.errors import InputError

SONG = np.random.default_rng(0).bytes(300_000)


def zipped(files):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content)  # Undated, so the same in every process.
    return stream.getvalue()


ARCHIVE = zipped({"RWC-P/RWC_P001.wav": SONG})
MD5 = hashlib.md5(ARCHIVE).hexdigest()


class Handler(http.server.BaseHTTPRequestHandler):
    """Answers each request with the next of the server's `faults`, and then rightly."""

    def do_GET(self):
        fault = self.server.faults.pop(0) if self.server.faults else None
        start = int(self.headers.get("Range", "bytes=0-")[6:-1])
        self.server.requests.append((self.path, start))
        if isinstance(fault, int):
            return self.send_error(fault)
        content = b"<!DOCTYPE html>Sign in" if fault == "page" else self.server.content
        start *= fault not in ("page", "no ranges")
        self.send_response(206 if start else 200)
        self.send_header("Content-Range", f"bytes {start}-{len(content) - 1}/{len(content)}")
        self.send_header("Content-Length", str(len(content) - start))
        self.end_headers()
        self.wfile.write(content[start:][: 70_000 if fault in ("cut", "stall") else None])
        if fault == "stall":
            self.rfile.read(1)  # Until the client gives up.

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(fetching, "PAUSES", (0, 0))
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as served:
        served.content, served.faults, served.requests = ARCHIVE, [], []
        served.url = f"http://127.0.0.1:{served.server_port}/RWC-P.zip"
        threading.Thread(target=served.serve_forever, args=(0.01,), daemon=True).start()
        yield served
        served.shutdown()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("faults", "starts"),
    [
        (["cut"] * 4, [0, 70_000, 140_000, 210_000, 280_000]),
        ([503, 429], [0, 0, 0]),
        (["cut", "no ranges"], [0, 70_000]),
        (["stall"], [0, 65_536]),
    ],
)
def test_a_download_resumes(server, tmp_path, monkeypatch, faults, starts):
    monkeypatch.setattr(fetching, "STALL_SECONDS", 1 if "stall" in faults else 60)
    server.faults = list(faults)
    downloads.fetch_archive(server.url, MD5, tmp_path)
    assert (tmp_path / "RWC-P/RWC_P001.wav").read_bytes() == SONG
    assert [start for _, start in server.requests] == starts
    assert sum(path.stat().st_size for path in (tmp_path / ".downloads").iterdir()) < 100


def test_the_next_command_goes_on_where_the_last_gave_up(server, tmp_path):
    server.faults = ["cut", 503, 503]
    with pytest.raises(InputError, match=r"503.*The same command resumes"):
        downloads.fetch_archive(server.url, MD5, tmp_path)
    for _ in range(2):
        downloads.fetch_archive(server.url, MD5, tmp_path)
    assert [start for _, start in server.requests[3:]] == [70_000]
    (tmp_path / "RWC-P/RWC_P001.wav").unlink()
    downloads.fetch_archive(server.url, MD5, tmp_path)
    assert (tmp_path / "RWC-P/RWC_P001.wav").exists()


@pytest.mark.parametrize("checksum", [MD5, None], ids=["pinned", "unpinned"])
def test_an_error_page_is_named_and_not_kept(server, tmp_path, checksum):
    server.faults = ["page"]
    with pytest.raises(InputError, match="a web page came in its place"):
        downloads.fetch_archive(server.url, checksum, tmp_path)
    downloads.fetch_archive(server.url, checksum, tmp_path)
    assert (tmp_path / "RWC-P/RWC_P001.wav").read_bytes() == SONG


@pytest.mark.parametrize(("own", "requests"), [(ARCHIVE, 0), (ARCHIVE[:999], 1)], ids=["whole", "cut"])
def test_the_users_own_archive_is_used_if_right_and_never_changed(server, tmp_path, own, requests):
    (tmp_path / "RWC-P.zip").write_bytes(own)
    downloads.fetch_archive(server.url, MD5, tmp_path)
    assert ((tmp_path / "RWC-P.zip").read_bytes(), len(server.requests)) == (own, requests)
    assert (tmp_path / "RWC-P/RWC_P001.wav").read_bytes() == SONG


def test_free_space_must_hold_the_archive_and_its_files(server, tmp_path, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: types.SimpleNamespace(free=1.5 * len(ARCHIVE)))
    with pytest.raises(InputError, match="not enough free space"):
        downloads.fetch_archive(server.url, MD5, tmp_path)
    assert not list(tmp_path.rglob("*.part"))


def test_audio_that_was_unpacked_by_hand_is_not_fetched(server, tmp_path, monkeypatch):
    server.content = zipped({"labels-abc/chords/RWC-P/RWC_P001.csv": ""})
    monkeypatch.setattr(rwc, "ANNOTATIONS_URL", server.url.replace("RWC-P", "labels"))
    monkeypatch.setattr(rwc, "AUDIO_URL", server.url)
    (tmp_path / "RWC_P001.flac").touch()
    rwc.RwcCorpus(tmp_path).download()
    assert server.requests == [("/labels.zip", 0)]


def test_gtzans_tempos_come_from_a_commit_into_mirdatas_folder(server, tmp_path, monkeypatch):
    from mirdata.datasets import gtzan_genre

    remote = gtzan_genre.REMOTES["tempo_beat_annotations"]
    monkeypatch.setattr(remote, "url", remote.url.replace("https://github.com", server.url))
    server.content = zipped({"gtzan_tempo_beat-fd9cafd/tempo/gtzan_blues_00000.bpm": "120"})
    downloads.download_with_mirdata("gtzan_genre", tmp_path, ["tempo_beat_annotations"])
    assert server.requests[0][0].endswith("/fd9cafdebb6426fee41c3718791be61306323dd7.zip")
    assert (tmp_path / "gtzan_tempo_beat-main/tempo/gtzan_blues_00000.bpm").exists()


def test_any_mirdata_dataset_takes_the_same_path(server, tmp_path):
    from mirdata import download_utils

    remotes = {
        name: download_utils.RemoteFileMetadata(name, server.url, MD5, "sub") for name in ("a.zip", "b.csv")
    }
    index = types.SimpleNamespace(remote=None, partial_download=None)
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub/b.csv").write_text("mine")
    server.faults = ["cut", None, 503]
    downloads.download_whole(
        types.SimpleNamespace(download=lambda: download_utils.downloader(str(tmp_path), remotes, index))
    )
    found = [(tmp_path / "sub" / name).read_bytes() for name in ("RWC-P/RWC_P001.wav", "b.csv", "b.csv.old")]
    assert found == [SONG, ARCHIVE, b"mine"]


@pytest.mark.parametrize("name", ["../out.txt", "a/../../out.txt", "link"])
def test_a_tar_stays_in_its_folder_without_pythons_filter(tmp_path, monkeypatch, name):
    monkeypatch.delattr(tarfile.TarFile, "extractall")
    with tarfile.open(tmp_path / "a.tar", "w") as tar:
        member = tarfile.TarInfo(name)
        if name == "link":
            member.type, member.linkname = tarfile.SYMTYPE, ".."
        tar.addfile(member)
        tar.addfile(tarfile.TarInfo("link/out.txt"))
    if name == "link":
        assert (tmp_path / "data/link/out.txt") in unpack(tmp_path / "a.tar", tmp_path / "data")
    else:
        with pytest.raises(InputError, match="leaves its folder"):
            unpack(tmp_path / "a.tar", tmp_path / "data")
    assert not (tmp_path / "out.txt").exists()
