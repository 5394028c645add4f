"""The one place where we reach into mirdata: it has no public way to choose how a file is fetched.

Each dataset's `download` knows its own parts and how to rearrange them, so we call it. But mirdata's fetching
neither resumes nor times out, and its unpacking overwrites the user's files. So three of its functions are
replaced meanwhile. tests/datasets/test_mirdata_patch.py fails if mirdata changes how it fetches.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def replaced_downloaders(
    *, for_archives: Callable[..., object], for_files: Callable[..., str]
) -> Iterator[None]:
    """Within the block, mirdata calls these with a `RemoteFileMetadata`, a folder and options of its own."""
    from mirdata import download_utils

    replacements = {
        "download_zip_file": for_archives,
        "download_tar_file": for_archives,
        "download_from_remote": for_files,
    }
    originals = {name: getattr(download_utils, name) for name in replacements}
    try:
        for name, function in replacements.items():
            setattr(download_utils, name, function)
        yield
    finally:
        for name, function in originals.items():
            setattr(download_utils, name, function)
