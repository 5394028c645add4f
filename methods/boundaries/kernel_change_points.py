"""The peer: kernel change-point detection from ruptures."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bench.data import Example
from bench.journal import note
from bench.media.audio import Recording
from bench.methods.boundaries.choosing import best_setting
from bench.methods.boundaries.paper_features import paper_features
from bench.tasks.boundaries.sections import Sections

_FRAME_RATE = 2
_SHORTEST_FRAMES = 5 * _FRAME_RATE
_GAMMAS = (0.25, 1.0)  # Over the number of dimensions, each of which has unit variance.
_PENALTIES = np.geomspace(64, 0.5, 22).tolist()


@dataclass
class KernelChangePoints:
    """PELT with a Gaussian kernel, on MFCCs and chroma. The penalty and the kernel's width are fitted."""

    def prepare(self, recording: Recording) -> None:
        paper_features(recording)

    def fit(self, examples: Sequence[Example[Recording, Sections]]) -> None:
        pieces = [_frames(example.input) for example in examples]
        self.scale = np.maximum(np.vstack(pieces).std(axis=0), 1e-6)
        self.gamma, self.penalty = best_setting(
            itertools.product(_GAMMAS, _PENALTIES),
            lambda setting: (change_points(frames / self.scale, *setting) for frames in pieces),
            [example.reference for example in examples],
        )
        note(f"chose a penalty of {self.penalty:.3g} and a gamma of {self.gamma:g} over the dimensions")

    def predict(self, recording: Recording) -> Sections:
        boundaries = change_points(_frames(recording) / self.scale, self.gamma, self.penalty)
        return Sections(tuple(boundaries), recording.duration)


def change_points(frames: np.ndarray, gamma: float, penalty: float) -> list[float]:
    """Seconds, from (frames, dimensions) at two frames a second."""
    import ruptures

    if len(frames) < 2 * _SHORTEST_FRAMES:
        return []
    search = ruptures.KernelCPD("rbf", min_size=_SHORTEST_FRAMES, params={"gamma": gamma / frames.shape[1]})
    return [end / _FRAME_RATE for end in search.fit_predict(frames, pen=penalty)[:-1]]


def _frames(recording: Recording) -> np.ndarray:
    features = paper_features(recording)
    mfcc, chroma = features.mfcc_frames(_FRAME_RATE, 1), features.chroma_frames(_FRAME_RATE, normalised=True)
    return np.hstack([mfcc, chroma]).astype(float)
