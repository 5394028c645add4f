"""The paper's Fig. 5: a map of a library's templates."""

from typing import TYPE_CHECKING

import numpy as np
from sklearn.decomposition import KernelPCA

from bench.methods.styles.rhythm_template import RhythmTemplate

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def classical_scaling(similarities: np.ndarray) -> np.ndarray:
    """(n, 2) points by Torgerson's MDS, where the squared distance of i and j is s_ii + s_jj - 2 s_ij."""
    points = KernelPCA(2, kernel="precomputed", eigen_solver="dense").fit_transform(similarities)
    return np.pad(points, ((0, 0), (0, 2 - points.shape[1])))


def draw(figure: "Figure", method: RhythmTemplate, *_: object) -> None:
    """One point a template, coloured by genre."""
    points = classical_scaling(method.between_templates())
    genres = np.array(method.catalogue.genres)[method.is_kept]
    axes = figure.subplots()
    for index, genre in enumerate(sorted(set(genres))):
        x, y = points[genres == genre].T
        marker = "o^sD"[index // 10 % 4]
        axes.plot(x, y, marker, color=f"C{index % 10}", markersize=4, alpha=0.8, label=genre)
    axes.set(xlabel="MDS 1", ylabel="MDS 2")
    figure.legend(loc="outside right center", frameon=False, fontsize=8)
