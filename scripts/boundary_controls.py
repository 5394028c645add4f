"""What a run on gtzan_concat does not show: whole songs, changes within a genre, and the artist effect.

Needs gtzan and rwc under BENCH_DATA. Boundaries are measured on music that no method was developed on.
"""

import itertools
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from bench.datasets import rwc
from bench.datasets.boundaries.gtzan_concat import GtzanConcat
from bench.datasets.boundaries.gtzan_files import find_clips, find_root
from bench.datasets.boundaries.joining import join_recordings
from bench.datasets.rendering.recordings import render_midi
from bench.media.audio import Recording
from bench.media.sound_fonts import sound_font
from bench.methods.boundaries.foote_sum import FooteSum
from bench.methods.boundaries.genre_labeller import GenreLabeller
from bench.methods.boundaries.genre_novelty import GenreNovelty
from bench.methods.boundaries.genre_segmenter import GenreSegmenter
from bench.tasks.boundaries.metrics import evaluate
from bench.tasks.boundaries.sections import Sections

Stretch = tuple[Recording, float, float]


def report(title: str, pieces: Sequence[Sequence[Stretch]]) -> None:
    joined = [join_recordings(stretches, 0.5) for stretches in pieces]
    minutes = sum(duration for *_, duration in joined) / 60
    print(f"{title}: {sum(len(times) for _, times, _ in joined)} joins in {minutes:.0f} min; hits within 2 s")
    for method in (GenreSegmenter(), GenreNovelty(), FooteSum()):
        scores = [
            evaluate(Sections(tuple(times), duration), method.predict(recording)).values
            for recording, times, duration in joined
        ]
        names = ("boundary_f", "boundary_precision", "boundary_recall")
        means = ", ".join(f"{name} {np.mean([score[name] for score in scores]):.2f}" for name in names)
        print(f"  {type(method).__name__}: {means}")


def whole_songs() -> list[list[Stretch]]:
    """RWC Popular 41 to 80, rendered, four to a mix, without the count-in and the silence at the end."""
    pieces = [piece for piece in rwc.require(rwc.find_root(None), "P", "midi") if 40 < piece.number <= 80]
    songs = [render_midi(piece.midi, sound_font()) for piece in pieces if piece.midi]
    stretches = [(song, 2.0, song.duration - 5.0) for song in songs]
    return [stretches[start : start + 4] for start in range(0, len(stretches), 4)]


def same_genre_pairs() -> list[list[Stretch]]:
    return [
        [(Recording(clip.path), 0.0, clip.seconds) for clip in pair]
        for pair in itertools.pairwise(find_clips(find_root(None), 4, 10.0))
        if pair[0].genre == pair[1].genre and pair[0].recording != pair[1].recording
    ]


def report_artist_effect() -> None:
    """Genre accuracy with true boundaries, by whether the section's artist was in training."""
    dataset = GtzanConcat()
    artists = {clip.name: clip.artist or clip.name for clip in find_clips(find_root(None), 0, 10.0)}
    sections = defaultdict(list)
    for fold in dataset.split(2, 0):
        labeller, known = GenreLabeller(), {artists[clip] for item in fold.train for clip in item.units}
        labeller.fit([dataset.load(item) for item in fold.train])
        for item in fold.test:
            example = dataset.load(item)
            evidence = labeller.classify_windows(example.input)
            for excerpt, span in zip(
                item.source, example.reference.spans(example.input.duration), strict=True
            ):
                is_right = evidence.label(*span) == excerpt.genre
                sections[artists[excerpt.clip] in known].append((is_right, span[1] - span[0]))
    for is_known, rows in sections.items():
        rights, seconds = np.transpose(rows)
        accuracy = np.average(rights, weights=seconds)
        print(f"Genre accuracy, artist {'seen' if is_known else 'not seen'} in training: {accuracy:.2f}")


if __name__ == "__main__":
    report("Whole songs", whole_songs())
    report("Two clips of one genre", same_genre_pairs())
    report_artist_effect()
