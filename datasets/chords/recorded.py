"""What datasets of recordings with one chord file each share."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from bench.annotations.chords import Chords
from bench.annotations.pairing import listed
from bench.data import Example
from bench.errors import InputError
from bench.journal import note
from bench.media.audio import Recording

_SPARE_SECONDS = 1.0


@dataclass(frozen=True)
class LabelledSong:
    audio: Path
    labels: Path


def with_both(audio: Mapping[str, Path], labels: Mapping[str, Path]) -> dict[str, LabelledSong]:
    """The songs that have audio and labels, in order of name. Notes tell of the others."""
    songs = {name: LabelledSong(audio[name], labels[name]) for name in sorted(labels) if name in audio}
    if len(songs) < len(labels):
        note(f"{len(songs)} of {len(labels)} labelled recordings have audio; the others are left out")
    if unlabelled := sorted(audio.keys() - labels.keys()):
        note(f"left out, with no chord file: {listed(unlabelled)}")
    return songs


def audio_end(recording: Recording) -> float | None:
    """Seconds, or None: the item then fails when its audio is checked, and weighs as much as its labels."""
    try:
        return recording.duration
    except InputError:
        return None


def checked_song(recording: Recording, chords: Chords, labels: Path) -> Example[Recording, Chords]:
    """Refuse a file without chords, and note chords that outlast the audio."""
    if not chords.labels:
        raise InputError(f"{labels} holds no chords. Expected rows of start, end and chord.")
    end = audio_end(recording)
    sounding = [start for start, _, label in chords.rows() if label not in ("N", "X")]
    if end is not None and sounding and sounding[-1] > end + _SPARE_SECONDS:
        note("chords are labelled past the end of the audio. Are the files of one recording?")
    return Example(recording, chords)
