"""What the boundary tables do not show. Name the parts to run; each needs its data under BENCH_DATA.

held_out   scores on each pool, and which kinds of join the methods take for a boundary
curve      how the lead of genre_tracker on decoys grows with the clips that it is fitted on
verses     boundaries found within whole songs
rendered   mixes of whole RWC Popular songs, rendered
artists    genre accuracy, by whether the artist was in training
"""

import argparse
import functools
import itertools
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from bench.config.overrides import from_words
from bench.config.resolving import resolve
from bench.data import Item
from bench.datasets.boundaries.gtzan_concat import GtzanConcat, load_excerpts
from bench.datasets.boundaries.gtzan_decoys import decoy_plans
from bench.datasets.boundaries.joining import join_recordings
from bench.datasets.boundaries.medley_plans import Medley
from bench.datasets.boundaries.song_mix import find_songs
from bench.datasets.corpora import rwc
from bench.datasets.corpora.gtzan import Clip, find_clips, find_root
from bench.datasets.rendering.recordings import render_midi
from bench.media.audio import Recording
from bench.media.sound_fonts import sound_font
from bench.methods.boundaries.foote_sum import FooteSum
from bench.methods.boundaries.genre_labeller import GenreLabeller
from bench.methods.boundaries.genre_novelty import GenreNovelty
from bench.methods.boundaries.genre_segmenter import GenreSegmenter
from bench.methods.boundaries.genre_tracker import GenreTracker
from bench.own_music.predicting import fitted_method
from bench.paths import data_folder
from bench.results import Result, stats
from bench.running import runner
from bench.running.dispatch import in_this_process
from bench.running.item_run import ItemRun
from bench.spec.run_spec import RunSpec
from bench.tasks.boundaries.metrics import evaluate
from bench.tasks.boundaries.sections import Sections

DECOYS = "dataset=gtzan_concat dataset.protocol=decoys"
TRAINING_CLIPS = (10, 20, 30, 60, 120, 250, 500)
FEWEST_TRAINING_PIECES = 32
NEAR_SECONDS = 3.0


def spec_of(words: str) -> RunSpec:
    return resolve(from_words([*words.split(), "executor=inline"]))


def measure(words: str) -> tuple[Result, list[ItemRun]]:
    evaluation = runner.evaluate(spec_of(words), in_this_process())
    return evaluation.result, evaluation.items


def with_interval(sample: stats.Sample | None) -> str:
    assert sample is not None
    low, high = stats.interval(sample) or (np.nan, np.nan)
    return f"{sample.mean:.2f} ({low:.2f} to {high:.2f})"


def report_held_out() -> None:
    """The methods were developed on pool 0 alone, so pool 1 is held out."""
    for dataset in (DECOYS, "dataset=style_medley", "dataset=song_mix"):
        print(dataset)
        results = {}
        for method in ("genre_tracker", "genre_segmenter", "ruptures_kernel"):
            results[method], runs = measure(f"method={method} {dataset}")
            if shares := share_of_joins_found(runs):
                print(f"  {method} finds a boundary at changes of: {shares}")
        for pool, metric in itertools.product(("pool0", "pool1"), ("boundary_f", "boundary_f_3s")):
            own = {m: [item for item in r.items if item.group.endswith(pool)] for m, r in results.items()}
            scores = [f"{m} {with_interval(stats.sample(i, metric, True, (0, 1)))}" for m, i in own.items()]
            lead = stats.difference(own["genre_tracker"], own["genre_segmenter"], metric, bounds=(0, 1))
            print(f"  {pool} {metric}: {', '.join(scores)}; lead {with_interval(lead)}")


def share_of_joins_found(runs: Sequence[ItemRun]) -> str:
    found = defaultdict(list)
    for run in (run for run in runs if not run.failure and "genres" in run.item.tags):
        for kind, time in joins_of(run.item):
            found[kind].append(any(abs(time - other) <= NEAR_SECONDS for other in run.prediction.boundaries))
    return ", ".join(f"{kind} {np.mean(hits):.2f} of {len(hits)}" for kind, hits in sorted(found.items()))


def joins_of(item: Item) -> Iterator[tuple[str, float]]:
    """What changes at each join, and its seconds."""
    if isinstance(medley := item.source, Medley):
        seconds = [part.bars * part.main.beats_per_bar * 60 / medley.tempo for part in medley.parts]
        return zip(medley.join_kinds(), np.cumsum(seconds), strict=False)
    artists, fade = artist_by_clip(), GtzanConcat.fade
    kinds = [
        "genre" if a.genre != b.genre else "artist" if artists[a.clip] != artists[b.clip] else "song"
        for a, b in itertools.pairwise(item.source)
    ]
    return zip(kinds, np.cumsum([excerpt.seconds - fade for excerpt in item.source]) + fade / 2, strict=False)


@functools.cache
def artist_by_clip() -> dict[str, str]:
    return {clip.name: clip.artist or clip.name for clip in find_clips(find_root(None), 0, 10.0)}


def report_learning_curve() -> None:
    """Each fold of `decoys` is tested after fitting on pieces made anew from some of the other's clips."""
    dataset, rng = GtzanConcat(protocol="decoys"), np.random.default_rng(0)
    clips = {clip.name: clip for clip in find_clips(find_root(None), 0, 10.0)}
    segmenter = {item.id: item for item in measure(f"method=genre_segmenter {DECOYS}")[0].items}
    folds = dataset.split(2, 0)
    pools = [in_pairs([clips[n] for n in sorted({n for i in f.train for n in i.units})], rng) for f in folds]
    most = max(map(len, pools))
    for count in [*(count for count in TRAINING_CLIPS if count < 0.9 * most), most]:
        tracker = []
        for fold, pool in zip(folds, pools, strict=True):
            plans = decoy_plans([pool[:count]], max(count, FEWEST_TRAINING_PIECES), dataset.fade, rng)
            method = GenreTracker()
            method.fit([load_excerpts(plan.excerpts, dataset.fade, evened=True) for plan in plans])
            for item, example in zip(fold.test, map(dataset.load, fold.test), strict=True):
                scores = evaluate(example.reference, method.predict(example.input)).values
                tracker.append(replace(segmenter[item.id], metrics=dict(scores)))
        lead = stats.difference(tracker, [segmenter[item.id] for item in tracker], "boundary_f", None, (0, 1))
        score, accuracy = (np.mean([i.metrics[m] for i in tracker]) for m in ("boundary_f", "genre_accuracy"))
        print(
            f"{count} clips: F {score:.2f}, lead {with_interval(lead)}, genre accuracy {accuracy:.2f}",
            flush=True,
        )


def in_pairs(clips: Sequence[Clip], rng: np.random.Generator) -> list[Clip]:
    """A random order that takes two of a genre at a time, since a decoy needs two."""
    seen, ranked = Counter[str](), []
    genres = rng.permutation(sorted({clip.genre for clip in clips})).tolist()
    for clip in (clips[index] for index in rng.permutation(len(clips))):
        ranked.append(((seen[clip.genre] // 2, genres.index(clip.genre)), clip))
        seen[clip.genre] += 1
    return [clip for _, clip in sorted(ranked, key=lambda pair: pair[0])]


def report_verses() -> None:
    """Each song is taken to keep its genre, so every boundary is a false one."""
    songs = [Recording(song.path) for song in find_songs(data_folder("songs"), 100, np.random.default_rng(0))]
    print(f"{len(songs)} songs, {sum(song.duration for song in songs) / 60:.0f} min")
    fitted = [f"method=genre_tracker {data}" for data in ("dataset=demo", DECOYS, "dataset=style_medley")]
    for words in ("method=genre_segmenter", *fitted):
        method = fitted_method(spec_of(words), names_training_data=True)
        counts = [len(method.predict(song).boundaries) for song in songs]
        print(f"  {words}: {sum(counts)} boundaries, in {np.count_nonzero(counts)} songs")


def report_rendered_songs() -> None:
    """RWC Popular 41 to 80, four to a mix, without the count-in and the silence at the end."""
    pieces = [piece for piece in rwc.require(rwc.find_root(None), "P", "midi") if 40 < piece.number <= 80]
    songs = [render_midi(piece.midi, sound_font()) for piece in pieces if piece.midi]
    stretches = [(song, 2.0, song.duration - 5.0) for song in songs]
    mixes = [join_recordings(stretches[start : start + 4], 0.5) for start in range(0, len(stretches), 4)]
    minutes = sum(duration for *_, duration in mixes) / 60
    print(f"{sum(len(times) for _, times, _ in mixes)} joins in {minutes:.0f} min; hits within 2 s")
    for method in (GenreSegmenter(), GenreNovelty(), FooteSum()):
        scores = [
            evaluate(Sections(tuple(times), duration), method.predict(recording)).values["boundary_f"]
            for recording, times, duration in mixes
        ]
        print(f"  {type(method).__name__}: {np.mean(scores):.2f}")


def report_artist_effect() -> None:
    """Genre accuracy with true boundaries, by whether the section's artist was in training."""
    dataset, artists = GtzanConcat(), artist_by_clip()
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


PARTS = {
    "held_out": report_held_out,
    "curve": report_learning_curve,
    "verses": report_verses,
    "rendered": report_rendered_songs,
    "artists": report_artist_effect,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("parts", nargs="+", choices=PARTS)
    for part in parser.parse_args().parts:
        PARTS[part]()
