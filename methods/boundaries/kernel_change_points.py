"""A third-party baseline: kernel change-point detection from the library ruptures."""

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
_GAMMAS = (0.25, 1.0)  # These are divided by the number of dimensions, each of which has unit variance.
_PENALTIES = np.geomspace(64, 0.5, 22).tolist()


@dataclass
class KernelChangePoints:
    """PELT with a Gaussian kernel, on MFCCs and chroma. The penalty and the kernel's width are fitted."""

    def prepare(self, recording: Recording) -> None:
        paper_features(recording)

    def fit(self, examples: Sequence[Example[Recording, Sections]]) -> None:
        """Fit each feature's scale, then choose the gamma and penalty of the best training F-measure."""
        pieces = [_frames(example.input) for example in examples]
        self.scale = np.maximum(np.vstack(pieces).std(axis=0), 1e-6)

        def detect(setting: tuple[float, float]) -> list[list[float]]:
            gamma, penalty = setting
            return [change_points(frames / self.scale, gamma, penalty) for frames in pieces]

        references = [example.reference for example in examples]
        self.gamma, self.penalty = best_setting(itertools.product(_GAMMAS, _PENALTIES), detect, references)
        note(f"chose a penalty of {self.penalty:.3g} and a gamma of {self.gamma:g} over the dimensions")

    def predict(self, recording: Recording) -> Sections:
        boundaries = change_points(_frames(recording) / self.scale, self.gamma, self.penalty)
        return Sections(tuple(boundaries), recording.duration)


def change_points(frames: np.ndarray, gamma: float, penalty: float) -> list[float]:
    """The times of the changes in seconds, from (frames, dimensions) features at two frames a second."""
    import ruptures

    if len(frames) < 2 * _SHORTEST_FRAMES:
        return []
    search = ruptures.KernelCPD("rbf", min_size=_SHORTEST_FRAMES, params={"gamma": gamma / frames.shape[1]})
    segment_ends = search.fit_predict(frames, pen=penalty)
    return [end / _FRAME_RATE for end in segment_ends[:-1]]


def _frames(recording: Recording) -> np.ndarray:
    features = paper_features(recording)
    mfcc = features.mfcc_frames(_FRAME_RATE, 1)
    chroma = features.chroma_frames(_FRAME_RATE, normalised=True)
    return np.hstack([mfcc, chroma]).astype(float)
