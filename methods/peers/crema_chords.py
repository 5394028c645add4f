"""crema's chord model."""

from crema.models.chord import ChordModel

MODEL = ChordModel()


def predict(audio: str) -> list[tuple[float, float, str]]:
    chords = list(MODEL.predict(filename=audio).data)
    rows = []
    for index, chord in enumerate(chords):
        end = chord.time + chord.duration
        if index + 1 < len(chords):
            end = chords[index + 1].time  # The sum can miss it by a rounding error.
        rows.append((chord.time, end, chord.value))
    return rows
