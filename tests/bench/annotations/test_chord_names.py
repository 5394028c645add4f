import contextlib
import random

import mir_eval
import numpy as np
import pytest

from bench.annotations.chord_names import to_harte

NOTES = ["C", "Db", "D", "Eb", "E", "F", "Gb", "G", "Ab", "A", "Bb", "B"]


@pytest.mark.parametrize(
    ("names", "notes", "bass"),
    [
        ("Am Amin Ami A- am A:m", "A C E", "A"),
        ("E/G# E:maj/G# E/Ab EonG# E/G♯", "E Ab B", "Ab"),
        ("Fmaj7/C FM7/C FΔ/C Fma7/C FMAJ7/C", "F A C E", "C"),
        ("C:aug7 C+7 C7#5 Caug7 C7(+5)", "C E Ab Bb", "C"),
        ("C:maj11 Cmaj11", "C E G B D F", "C"),
        ("Bm7b5 Bø Bm7-5 B:hdim Bm7(♭5)", "B D F A", "B"),
        ("B°7 Bdim7", "B D F Ab", "B"),
        ("CmM7 Cm(maj7) C-Δ7 Cm/maj7", "C Eb G B", "C"),
        ("G7sus4 G7sus G:7sus4", "G C D F", "G"),
        ("C6/9 C69 C6add9", "C E G A D", "C"),
        ("Cadd9 C(9) C(add9)", "C E G D", "C"),
        ("C7b5", "C E Gb Bb", "C"),
        ("C7(b9,#11)", "C E G Bb Db Gb", "C"),
        ("Bb5 B♭5 Bb(no3)", "Bb F", "Bb"),
        ("Am/G", "A C E G", "G"),
    ],
)
def test_a_name_has_the_notes_that_a_musician_would_play(names, notes, bass):
    for name in names.split():
        root, tones, lowest = mir_eval.chord.encode(to_harte(name), reduce_extended_chords=True)
        assert {NOTES[(root + step) % 12] for step in np.flatnonzero(tones)} == set(notes.split()), name
        assert (NOTES[root], NOTES[(root + lowest) % 12]) == (notes.split()[0], bass), name


@pytest.mark.parametrize("label", ["N", "X", "C", "C/b7", "Db:min(*b3,*5)/5", "A:(1,5)", "F##:hdim7"])
def test_harte_labels_stay_as_they_are(label):
    assert to_harte(label) == label


def test_no_chord_has_many_names():
    assert {to_harte(name) for name in ("N.C.", "NC", "n", "no chord")} == {"N"}


@pytest.mark.parametrize(
    "name", ["", "a", "H7", "Chorus", "Coda", "Bad", "Am/", "C:", "C8", "C:maj(", "C" * 99]
)
def test_what_is_no_chord_or_could_be_two_is_refused(name):
    with pytest.raises(ValueError, match="chord"):
        to_harte(name)


def test_whatever_is_accepted_mir_eval_can_encode():
    pieces = [*"mM796/(),b#524+-oø:*13EΔ", "maj", "min", "11", "13", "sus", "add", "dim", "aug", "no", "alt"]
    rng, labels = random.Random(0), set()
    for _ in range(5000):
        with contextlib.suppress(ValueError):
            labels.add(
                to_harte(rng.choice(["C", "Bb", "f#"]) + "".join(rng.choices(pieces, k=rng.randint(0, 4))))
            )
    assert len(labels) > 300
    for label in labels:
        mir_eval.chord.encode(label)
        assert to_harte(label) == label
