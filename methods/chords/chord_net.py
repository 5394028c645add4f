"""Our own chord recogniser. docs/methods/chord_net.md measures what each switch is worth."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np
from pydantic import PositiveInt

from bench.annotations.beats import Beats
from bench.annotations.chords import Chords
from bench.cache.digests import digest
from bench.data import Example
from bench.errors import InputError
from bench.journal import note
from bench.methods.chords.net import decoding, keys, profiles, timing
from bench.methods.chords.net.network import Network
from bench.methods.chords.net.qualities import NO_CHORD, frame_targets
from bench.methods.chords.net.repetition import share_between_repeats
from bench.methods.chords.net.spectrum import FRAME_SECONDS, semitone_spectrum
from bench.methods.chords.net.training import WEIGHTS, TrainingSong, fit_network
from bench.methods.dsp.beats import Tracker, resolve_tracker, track_beats
from bench.tasks.chords.inputs import ChordInput, Chromagram

_BLOCK_FRAMES, _MARGIN_FRAMES = 1500, 150
_LAG_SONGS = 8
_FRAMES_FOR_TWO_NETWORKS = 60_000
_FEWEST_STEPS = {"fine_tuned": 40, "from_scratch": 400}
_MOST_STEPS, _FRAMES_A_STEP = 2000, 130
_NO_CHORD_WEIGHT = 0.3  # People go on naming chords through passages that are too thin for the network.


@dataclass
class ChordNet:
    """Chords from a transposition-equivariant network, pooled over repeats and decoded on the beat."""

    vocabulary: Literal["majmin", "large"] = "majmin"
    """`large` adds sevenths, sixths, dim, aug, sus and inversions."""
    tuning: bool = True
    """Follow the tuning. Otherwise A4 is 440 Hz."""
    bass: bool = True
    """Use separate bass features, and name inversions."""
    beats: Literal["none"] | Tracker = "librosa"
    """The tracker on whose beats chords prefer to change."""
    context: bool = True
    """Use the surrounding seconds and the key, and not only the present 0.3 s."""
    repetition: bool = True
    """Let the repeats of a passage vote on its chords."""
    augment: bool = True
    """Also train on distorted songs and, from scratch, on synthetic chords."""
    steps: PositiveInt | None = None
    """Training batches. By default their number grows with the training data."""
    ensemble: PositiveInt | None = None
    """Networks to train and average. By default one, and two from 100 minutes of training data."""
    seed: int = 0
    weights: Literal["fine_tuned", "shipped", "from_scratch"] = "fine_tuned"
    """Fit on from the shipped weights, use them as they are, or fit from random ones."""

    def __post_init__(self) -> None:
        if self.weights == "shipped" and not self.is_pretrained:
            raise ValueError(
                "with weights=shipped, leave out bass, context, augment, steps and ensemble, which "
                "need fitting"
            )

    @property
    def needs_fitting(self) -> bool:
        return self.weights != "shipped"

    @property
    def is_pretrained(self) -> bool:
        """Whether the shipped weights serve this config as they are."""
        if self.weights == "from_scratch" or self.steps or self.ensemble:
            return False
        return self.augment and self.bass and self.context

    def depends_on(self) -> tuple[str | None, Path]:
        if self.beats == "none":
            return None, WEIGHTS
        return resolve_tracker(self.beats), WEIGHTS

    def versions(self) -> dict[str, str]:
        if self.weights == "from_scratch":
            return {}
        return {"chord_net_weights": digest(WEIGHTS)[:12]}

    def prepare(self, music: ChordInput) -> tuple[np.ndarray, float | None]:
        """`TrainingSong.features`, and the detected tuning in cents."""
        if isinstance(music, Chromagram):
            note("published chroma: tuning and beats do not apply")
            return profiles.chromagram_profiles(music), None
        spectrum = semitone_spectrum(music, self.tuning)
        if not self.tuning:
            return spectrum.magnitudes, None
        return spectrum.magnitudes, spectrum.cents

    def fit(self, examples: Sequence[Example[ChordInput, Chords]]) -> None:
        if self.is_pretrained and not (examples and self.needs_fitting):
            note("the shipped weights, with nothing fitted")
            self.networks = [Network.read(WEIGHTS)]
            self.inputs = np.ones_like(profiles.IS_BASS_INPUT)
            self.key_counts = keys.USUAL_KEYS
            self.lag = 0.0
            return

        songs = [self._training_song(example) for example in examples]
        if not any(_has_a_chord(song) for song in songs):
            raise InputError("The training labels hold no chord within their audio.")
        self.inputs = self._usable_inputs(songs)
        self.networks = self._fit_networks(songs)
        self.key_counts = keys.key_counts([song.targets[:, 0] for song in songs])
        stride = math.ceil(len(examples) / _LAG_SONGS)
        sample = [(self._beats(example.input), example.reference) for example in examples[::stride]]
        self.lag = timing.label_lag(sample)

    def predict(self, music: ChordInput) -> Chords:
        if self.is_pretrained and not hasattr(self, "networks"):
            self.fit([])
        features, cents = self.prepare(music)
        if len(features) == 1 or not features.any():  # Too short to hold a pitch, or silent.
            return Chords.from_rows([(0.0, music.duration, "N")])
        if not isinstance(music, Chromagram):
            features = profiles.spectrum_profiles(features)
        chords, bass, changes = self._posteriors(features)

        if cents is not None:
            up = keys.semitones_off(chords.argmax(axis=1), cents, self.key_counts)
            if up:
                chords = keys.transposed(chords, up)
                bass = np.roll(bass, up, axis=1)
                cents -= 100 * up

        starts, costs = timing.change_points(chords, changes, self._beats(music), self.lag)
        if self.vocabulary == "majmin":
            labels = decoding.major_minor_labels(chords, costs)
        else:
            labels = decoding.large_labels(chords, bass if self.bass else None, costs)
        edges = np.minimum(starts.round(3), music.duration).tolist()
        edges.append(music.duration)
        return Chords.from_rows(zip(edges[:-1], edges[1:], labels, strict=True), cents)

    def _training_song(self, example: Example[ChordInput, Chords]) -> TrainingSong:
        features, _ = self.prepare(example.input)
        times = np.arange(len(features)) * FRAME_SECONDS
        return TrainingSong(features, frame_targets(example.reference, times))

    def _usable_inputs(self, songs: Sequence[TrainingSong]) -> np.ndarray:
        """A mask of the input channels that these songs have and that the switches allow."""
        usable = np.ones_like(profiles.IS_CHROMA_INPUT)
        if not any(song.is_audio for song in songs):
            usable &= profiles.IS_CHROMA_INPUT
        if not self.bass:
            usable &= ~profiles.IS_BASS_INPUT
        if not self.context:
            usable &= ~profiles.IS_CONTEXT_INPUT
        return usable

    def _fit_networks(self, songs: Sequence[TrainingSong]) -> list[Network]:
        frames = sum(len(song.targets) for song in songs)
        steps = self.steps
        if not steps:
            steps = min(_FEWEST_STEPS[self.weights] + frames // _FRAMES_A_STEP, _MOST_STEPS)
        count = self.ensemble
        if not count:
            count = 2 if frames >= _FRAMES_FOR_TWO_NETWORKS else 1

        if self.weights == "fine_tuned":
            start = WEIGHTS
            note("started from the shipped weights")
        else:
            start = None
            note("started from random weights")

        networks = []
        for index in range(count):
            seed = self.seed + (index << 32)  # So that runs with different seeds share no network.
            networks.append(fit_network(songs, start, self.inputs, self.augment, steps, seed))
        return networks

    def _posteriors(self, features: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """(frames, classes), (frames, 12) and (frames,) probabilities of the chord, the bass and a change."""
        inputs = profiles.in_context(features) * self.inputs[:, None]
        blocks = []
        for start in range(0, len(inputs), _BLOCK_FRAMES):
            margin = min(start, _MARGIN_FRAMES)
            block = inputs[start - margin : start + _BLOCK_FRAMES + _MARGIN_FRAMES]
            by_network = [np.column_stack(network.posteriors(block)) for network in self.networks]
            blocks.append(np.mean(by_network, axis=0)[margin : margin + _BLOCK_FRAMES])
        probabilities = np.vstack(blocks)
        probabilities[:, NO_CHORD] *= _NO_CHORD_WEIGHT
        if self.repetition:
            channels = [profiles.BASS, profiles.TREBLE] if self.bass else [profiles.TREBLE]
            probabilities = share_between_repeats(probabilities, features[:, channels])
        chords = probabilities[:, : NO_CHORD + 1]
        bass = probabilities[:, NO_CHORD + 1 : -1]
        changes = probabilities[:, -1]
        return chords, bass, changes

    def _beats(self, music: ChordInput) -> Beats:
        if self.beats == "none" or isinstance(music, Chromagram):
            return Beats(np.empty(0), np.empty(0, int))
        return track_beats(music, self.beats)


def _has_a_chord(song: TrainingSong) -> bool:
    classes = song.targets[:, 0]
    return bool(np.any((classes >= 0) & (classes < NO_CHORD)))
