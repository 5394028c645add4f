"""Measures the offset estimator of dataset=beatles, for docs/beatles.md. Needs BENCH_DATA."""

import inspect
import tempfile
from pathlib import Path

import numpy as np
import soundfile

from bench.annotations.beats import read_beats
from bench.annotations.pairing import find_files
from bench.datasets.chords.beatles_rendered import BeatlesRendered
from bench.datasets.chords.billboard import Billboard
from bench.datasets.chords.offsets import RATE, chroma_offset, estimate_offset, on_beats, onset_offset
from bench.media.audio import AUDIO_SUFFIXES, Recording
from bench.paths import data_folder


def report(title: str, errors: list[float]) -> None:
    sizes = np.abs(errors)
    within = ", ".join(f"{np.sum(sizes < limit)} within {limit} s" for limit in (0.05, 0.1, 0.3))
    print(f"{title}: {len(sizes)} songs, median {np.median(errors):+.3f} s, {within}")


def shifted_renders(rng: np.random.Generator, scratch: Path) -> None:
    """Both stages, on every sixth render, moved by up to 3 s and saved as MP3."""
    estimate_uncached = inspect.unwrap(estimate_offset)
    dataset = BeatlesRendered()
    errors = []
    fits = []
    for item in dataset.items()[::6]:
        song = dataset.load(item)
        shift = rng.uniform(-1, 3)
        samples = song.input.load(16000)
        moved = np.pad(samples, (round((shift + 1) * 16000), 0))[16000:]
        soundfile.write(scratch / "rip.mp3", 0.8 * moved, 16000)
        beats = read_beats(item.source.beats).times if item.source.beats else np.empty(0)
        found = estimate_uncached(Recording(scratch / "rip.mp3"), on_beats(song.reference, beats))
        errors.append(found.seconds - shift)
        fits.append(found.fit)
    report("Renders", errors)
    print(f"  least fit {min(fits):.2f}")


def real_chroma() -> None:
    """The chroma stage alone, on published chroma of real recordings."""
    dataset = Billboard()
    songs = [dataset.load(item) for item in dataset.items()]
    own = [chroma_offset(song.input.treble, song.input.hop, song.reference) for song in songs]
    report("Billboard chroma", [offset.seconds for offset in own])
    others = []
    for index, song in enumerate(songs):
        others.append(chroma_offset(song.input.treble, song.input.hop, songs[index - 1].reference))
    for name, offsets in (("own", own), ("another song's", others)):
        print(f"  a fit of 0.15 or more with {name} labels: {sum(offset.fit >= 0.15 for offset in offsets)}")


def real_onsets(rng: np.random.Generator) -> None:
    """The onset stage alone, on real recordings, with every other beat for the chord changes."""
    root = data_folder("gtzan")
    beats = {path.stem: path for path in find_files(root, [".beats"]).values()}
    errors = []
    for path in find_files(root, AUDIO_SUFFIXES).values():
        samples = Recording(path).load(RATE)
        times = read_beats(beats[f"gtzan_{path.stem.replace('.', '_')}"]).times[::2]
        errors.append(onset_offset(samples / samples.std(), times, rng.uniform(-0.13, 0.13)))
    report("GTZAN onsets, from up to 0.13 s off", errors)


if __name__ == "__main__":
    real_chroma()
    real_onsets(np.random.default_rng(0))
    with tempfile.TemporaryDirectory() as folder:
        shifted_renders(np.random.default_rng(0), Path(folder))
