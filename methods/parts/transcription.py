"""part_tracker's notes and parts, found together in a recording."""

import numpy as np

from bench.errors import InputError
from bench.journal import note
from bench.media.audio import Recording
from bench.methods.parts.hearing import network
from bench.methods.parts.hearing.bands import IMAGE_HERTZ, RATE, find_tuning, measure_bands
from bench.methods.parts.hearing.decoding import decode
from bench.methods.parts.polyphony import sounding_at
from bench.methods.parts.sorting import Sorter
from bench.tasks.parts.notes import Parts

_CLEAR = 0.5
"""The `clarity` from which a seat can be listened to alone."""
_FULL_TEXTURE = 0.6
_MOST_CHORDS = 0.4
_WEAKER = 0.85
_MARGIN = 7


def transcribe(recording: Recording | None, sorter: Sorter) -> Parts:
    if recording is None:
        raise InputError("This method needs the notes, or a recording to find them in.")
    channels = recording.load(RATE, mono=False)[:2]
    channels = np.broadcast_to(channels / np.float32(max(abs(channels).max(), 1e-30)), (2, channels.shape[1]))
    tuning = find_tuning(channels)
    levels = measure_bands(channels, tuning).levels
    heard = _in_order(decode(network.hear(levels, levels)))
    if not (len(heard) and channels.any()):
        note("no notes were heard")
        return Parts.from_parts([])
    # A found note rings on into the next, so the voices are counted in the middle of notes.
    counts = [len(chord) for chord in sounding_at(heard, heard[:, :2].mean(axis=1))]
    sorting = sorter.sort(recording, heard[:, :3], int(np.quantile(counts, _FULL_TEXTURE, method="lower")))
    if sorting.clarity >= _CLEAR and len(sorting.images) > 1:
        bands = measure_bands(
            channels, tuning, np.array([image.at(IMAGE_HERTZ).T for image in sorting.images])
        )
        ranges = (_around(heard[sorting.labels == part, 2]) for part in range(len(sorting.images)))
        parts = [
            decode(network.hear(bands.levels, *own)) for own in zip(bands.seat_levels, ranges, strict=True)
        ]
    else:
        parts = [heard[sorting.labels == part] for part in np.unique(sorting.labels)]
    played = [_as_a_line(notes) for notes in parts if len(notes)]
    return Parts.from_parts([(f"part {number}", notes) for number, notes in enumerate(played, 1)])


def _around(pitches: np.ndarray) -> range | None:
    """A player's range, with room for notes that the mixture hid."""
    return range(int(pitches.min()) - _MARGIN, int(pitches.max()) + _MARGIN + 1) if len(pitches) else None


def _in_order(notes: np.ndarray) -> np.ndarray:
    """By onset, and then from the highest down, as the search expects."""
    return notes[np.lexsort((-notes[:, 2], notes[:, 0]))]


def _as_a_line(notes: np.ndarray) -> np.ndarray:
    """Unless the part plays chords, drop a note that a surer one covers, and end each at the next."""
    notes = _in_order(notes)
    chords = list(sounding_at(notes, notes[:, :2].mean(axis=1)))
    if np.mean([len(chord) > 1 for chord in chords]) > _MOST_CHORDS:
        return notes
    notes = notes[[notes[own, 3] >= _WEAKER * notes[chord, 3].max() for own, chord in enumerate(chords)]]
    is_slur = (notes[1:, 0] > notes[:-1, :2].mean(axis=1)) & (notes[1:, 1] > notes[:-1, 1])
    notes[:-1, 1] = np.where(is_slur, np.minimum(notes[:-1, 1], notes[1:, 0]), notes[:-1, 1])
    return notes
