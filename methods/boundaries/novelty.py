"""Foote's novelty of the paper's three features (§2.2 and §2.3)."""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
import scipy
from pydantic import Field

from bench.methods.boundaries.paper_features import RHYTHM_RATE, PaperFeatures

_ROUNDING_NOISE = 1e-10


@dataclass
class NoveltyCurves:
    """The settings and the novelty curves that `GenreNovelty` and `FooteSum` share."""

    mfcc: bool = True
    """Use the novelty of timbre."""
    chroma: bool = True
    """Use the novelty of harmony."""
    rhythm: bool = True
    """Use the novelty of the rhythmogram."""
    kernel_seconds: Annotated[float, Field(ge=1, le=60)] = 1.0
    """φ: the width of the kernel and of the moving average."""
    texture_seconds: Annotated[float, Field(ge=0, le=60)] = 6.0
    """The Hann window over which MFCCs and chroma are averaged. The paper states no window length."""
    centred: bool = True
    """Centre the moving average. False gives Eq. 2's one-sided one, which delays every peak by φ / 2."""
    printed_average: bool = False
    """True makes the moving average φ + 2 frames long, as Eq. 2's indices do. Its text says φ."""
    frame_rate: Literal[1, 2, 5, 10, 25, 50] = 10
    """Frames a second of MFCCs and chroma. The paper states none."""
    first_mfcc: Literal[0, 1] = 1
    """The lowest of the 13 MFCCs. Coefficient 0 is the level, which dominates the cosine similarity."""
    normalised_chroma: bool = True
    """Divide each 20 ms frame of chroma by its maximum before averaging. False averages the power itself."""
    plain_rhythmogram: bool = False
    """True autocorrelates the spectral flux as it is: with its mean, its shortest lags and no taper."""

    def __post_init__(self) -> None:
        if not (self.mfcc or self.chroma or self.rhythm):
            raise ValueError("at least one of mfcc, chroma and rhythm must be true")

    def rate(self, feature: str) -> int:
        """The feature's frame rate, in frames a second."""
        return RHYTHM_RATE if feature == "rhythm" else self.frame_rate

    def kernel_frames(self, feature: str) -> int:
        return round(self.kernel_seconds * self.rate(feature))

    def novelties(self, features: PaperFeatures) -> dict[str, np.ndarray]:
        """The (frames,) novelty curve of each feature in use, with a maximum of 1, or else all 0."""
        is_used = {"mfcc": self.mfcc, "chroma": self.chroma, "rhythm": self.rhythm}
        curves = {}
        for name in is_used:
            if not is_used[name]:
                continue
            size = self.kernel_frames(name)
            novelty = foote_novelty(self._frames(features, name), size)
            average_size = size + 2 if self.printed_average else size
            curve = moving_average(novelty, average_size, centred=self.centred)
            if curve.max() > _ROUNDING_NOISE:
                curves[name] = curve / curve.max()
            else:
                curves[name] = np.zeros(len(curve))
        return curves

    def _frames(self, features: PaperFeatures, name: str) -> np.ndarray:
        if name == "rhythm":
            return features.rhythm_frames(plain=self.plain_rhythmogram).astype(float)
        if name == "mfcc":
            frames = features.mfcc_frames(self.frame_rate, self.first_mfcc)
        else:
            frames = features.chroma_frames(self.frame_rate, normalised=self.normalised_chroma)
        return average_texture(frames.astype(float), round(self.texture_seconds * self.frame_rate))


def average_texture(frames: np.ndarray, size: int) -> np.ndarray:
    """(frames, dimensions) averaged under a Hann window of about `size` frames."""
    window = np.hanning((size | 1) + 2)[1:-1]
    return scipy.ndimage.correlate1d(frames, window / window.sum(), axis=0, mode="reflect")


def foote_novelty(frames: np.ndarray, size: int) -> np.ndarray:
    """(frames,) Foote's novelty of (frames, dimensions) features (Eq. 1).

    A Gaussian checkerboard kernel of `size` frames slides along the cosine self-similarity matrix.
    The kernel is w wᵀ and the similarity is X Xᵀ, so their product is |wᵀ X|² and no matrix is built.
    Value i is for the edge between frames i - 1 and i.
    """
    unit = frames / np.maximum(np.linalg.norm(frames, axis=1, keepdims=True), 1e-12)
    half = max(size // 2, 1)
    offsets = np.arange(-half, half) + 0.5
    weights = np.sign(offsets) * np.exp(-0.5 * (offsets / (half / 2)) ** 2)
    return np.square(scipy.ndimage.correlate1d(unit, weights, axis=0, mode="reflect")).sum(axis=1)


def moving_average(curve: np.ndarray, size: int, *, centred: bool) -> np.ndarray:
    """Eq. 2: the mean of `size` frames, around each frame if `centred`, and otherwise up to it."""
    weights = np.ones(size)
    if not centred:
        weights = np.concatenate([weights, np.zeros(size - 1)])
    elif size % 2 == 0:
        weights = np.convolve(weights, [0.5, 0.5])
    return scipy.ndimage.correlate1d(curve, weights / size, mode="nearest")
