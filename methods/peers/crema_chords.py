"""crema's chord model."""

from crema.models.chord import ChordModel

MODEL = ChordModel()


def predict(audio: str) -> list[tuple[float, float, str]]:
    chords = list(MODEL.predict(filename=audio).data)
    # A time plus its duration can miss the next time by a rounding error.
    ends = [chord.time for chord in chords[1:]] + [last.time + last.duration for last in chords[-1:]]
    return [(chord.time, end, chord.value) for chord, end in zip(chords, ends, strict=True)]
