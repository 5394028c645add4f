"""What datasets/mirdata_patch.py assumes of mirdata. If a test here fails, mirdata has changed."""

import inspect
import re
import types
from pathlib import Path

import pytest

from bench.datasets.mirdata_patch import replaced_downloaders

REPLACED = ("download_zip_file", "download_tar_file", "download_from_remote")
NETWORK = re.compile(r"\b(?:urlretrieve|urlopen)\(|^\s*(?:import|from) (?:requests|httpx|urllib3)\b", re.M)


def test_each_kind_of_remote_reaches_our_functions_with_its_folder(tmp_path):
    from mirdata import download_utils

    remotes = {}
    for name in ("a.zip", "b.tar.gz", "c.csv"):
        remotes[name] = download_utils.RemoteFileMetadata(name, (tmp_path / "absent").as_uri(), "")
    calls = []

    def for_archives(remote, folder, *options):
        calls.append(("archive", remote.filename, folder))

    def for_files(remote, folder, *options):
        calls.append(("file", remote.filename, folder))

    index = types.SimpleNamespace(remote=None, partial_download=None)
    with replaced_downloaders(for_archives=for_archives, for_files=for_files):
        download_utils.downloader(tmp_path, remotes, index)
    assert calls == [
        ("archive", "a.zip", tmp_path),
        ("archive", "b.tar.gz", tmp_path),
        ("file", "c.csv", tmp_path),
    ]


def test_mirdata_has_no_way_to_fetch_that_goes_round_them():
    import mirdata
    from mirdata import download_utils

    package = Path(mirdata.__file__).parent
    fetching = []
    for path in package.rglob("*.py"):
        source = path.read_text("utf-8")
        fetching += [path.name] * len(NETWORK.findall(source))
        assert "download_utils import" not in source, f"{path} would keep the original functions"
    assert fetching == ["download_utils.py"]
    assert NETWORK.search(inspect.getsource(download_utils.download_from_remote))


def test_mirdata_gets_its_own_functions_back_after_an_error():
    from mirdata import download_utils

    before = [getattr(download_utils, name) for name in REPLACED]
    with pytest.raises(ZeroDivisionError), replaced_downloaders(for_archives=print, for_files=str):
        raise ZeroDivisionError
    assert [getattr(download_utils, name) for name in REPLACED] == before
