"""How `part_tracker` finds both the notes and their parts, when only a recording is given.

Here `notes` is (n, 4): onset, offset, pitch and the network's confidence.
"""

import numpy as np

from bench.errors import InputError
from bench.journal import note
from bench.media.audio import Recording
from bench.methods.parts.hearing import network
from bench.methods.parts.hearing.bands import IMAGE_HERTZ, RATE, find_tuning, measure_bands
from bench.methods.parts.hearing.decoding import decode
from bench.methods.parts.polyphony import sounding_at
from bench.methods.parts.sorting import Sorter, Sorting
from bench.tasks.parts.notes import Parts

_MIN_CLARITY = 0.5
"""The `clarity` from which the seats can be separated, and each transcribed alone."""
_POLYPHONY_QUANTILE = 0.6
_MAX_CHORD_FRACTION = 0.4
_MIN_CONFIDENCE_RATIO = 0.85
_MARGIN_SEMITONES = 7


def transcribe(recording: Recording | None, sorter: Sorter) -> Parts:
    """Transcribe the mixture and sort its notes. If the seats are distinct, transcribe each of them again."""
    if recording is None:
        raise InputError("This method needs the notes, or a recording to find them in.")
    channels = recording.load(RATE, mono=False)[:2]
    peak = np.float32(max(abs(channels).max(), 1e-30))
    channels = np.broadcast_to(channels / peak, (2, channels.shape[1]))
    tuning = find_tuning(channels)
    levels = measure_bands(channels, tuning).levels
    notes = _in_order(decode(network.predict_activations(levels, levels)))
    if len(notes) == 0 or not channels.any():
        note("no notes were heard")
        return Parts.from_parts([])

    # A transcribed note rings on into the next, so the voices are counted in the middle of notes.
    counts = [len(chord) for chord in sounding_at(notes, notes[:, :2].mean(axis=1))]
    voices = int(np.quantile(counts, _POLYPHONY_QUANTILE, method="lower"))
    sorting = sorter.sort(recording, notes[:, :3], voices)
    if sorting.clarity >= _MIN_CLARITY and len(sorting.images) > 1:
        notes_by_part = _transcribe_each_seat(channels, tuning, notes, sorting)
    else:
        notes_by_part = [notes[sorting.labels == part] for part in np.unique(sorting.labels)]

    parts: list[tuple[str, np.ndarray]] = []
    for part_notes in notes_by_part:
        if len(part_notes):
            parts.append((f"part {len(parts) + 1}", _make_monophonic(part_notes)))
    return Parts.from_parts(parts)


def _transcribe_each_seat(
    channels: np.ndarray, tuning: float, notes: np.ndarray, sorting: Sorting
) -> list[np.ndarray]:
    """Each part's notes, from its share of the spectrum. `notes` are those found in the mixture."""
    stereo_vectors = np.array([image.at(IMAGE_HERTZ).T for image in sorting.images])
    bands = measure_bands(channels, tuning, stereo_vectors)
    notes_by_part = []
    for part, seat_levels in enumerate(bands.seat_levels):
        pitches = _pitch_range(notes[sorting.labels == part, 2])
        notes_by_part.append(decode(network.predict_activations(bands.levels, seat_levels, pitches)))
    return notes_by_part


def _pitch_range(pitches: np.ndarray) -> range | None:
    """A part's range, with a margin for notes that were masked in the mixture. None if it has no notes."""
    if not len(pitches):
        return None
    return range(int(pitches.min()) - _MARGIN_SEMITONES, int(pitches.max()) + _MARGIN_SEMITONES + 1)


def _in_order(notes: np.ndarray) -> np.ndarray:
    """By onset, and then from the highest down, as the search expects."""
    return notes[np.lexsort((-notes[:, 2], notes[:, 0]))]


def _make_monophonic(notes: np.ndarray) -> np.ndarray:
    """Drop the notes that a more confident one overlaps, and end each at the next. A chordal part is kept."""
    notes = _in_order(notes)
    chords = list(sounding_at(notes, notes[:, :2].mean(axis=1)))
    if np.mean([len(chord) > 1 for chord in chords]) > _MAX_CHORD_FRACTION:
        return notes
    confidences = notes[:, 3]
    is_kept = []
    for confidence, chord in zip(confidences, chords, strict=True):
        is_kept.append(confidence >= _MIN_CONFIDENCE_RATIO * confidences[chord].max())
    notes = notes[is_kept]
    is_slur = (notes[1:, 0] > notes[:-1, :2].mean(axis=1)) & (notes[1:, 1] > notes[:-1, 1])
    notes[:-1, 1] = np.where(is_slur, np.minimum(notes[:-1, 1], notes[1:, 0]), notes[:-1, 1])
    return notes
