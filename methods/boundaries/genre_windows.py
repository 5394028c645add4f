"""The input of `genre_labeller`'s classifier: statistics of windows of 3 s, one a second."""

import numpy as np

from bench.cache import cached
from bench.media.audio import Recording
from bench.methods.boundaries.sound import block_features

_WINDOW_BLOCKS = 6
_HOP_BLOCKS = 2
_MFCCS = 20


@cached
def genre_windows(recording: Recording) -> tuple[np.ndarray, np.ndarray]:
    """(windows,) centres in seconds, and (windows, 58) statistics of MFCCs, onset strength and `flutter`."""
    sound = block_features(recording)
    times = []
    rows = []
    for start in range(0, len(sound) - _WINDOW_BLOCKS + 1, _HOP_BLOCKS):
        blocks = slice(start, start + _WINDOW_BLOCKS)
        mfcc = sound.mfcc[blocks, :, :_MFCCS]
        onsets = sound.onsets[blocks]
        spreads = np.log(np.append(mfcc.std(axis=(0, 1)), [onsets.mean(), onsets.std()]) + 1e-3)
        rows.append(np.concatenate([mfcc.mean(axis=(0, 1)), spreads, sound.flutter[blocks].mean(axis=0)]))
        times.append(sound.starts[start + _WINDOW_BLOCKS // 2])
    return np.array(times), np.array(rows, np.float32)
