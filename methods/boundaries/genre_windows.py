"""The genre classifier's features for each window of 3 s."""

import numpy as np

from bench.cache import cached
from bench.media.audio import Recording
from bench.methods.boundaries.sound import block_features

_WINDOW_BLOCKS = 6
_HOP_BLOCKS = 2
_MFCCS = 20


@cached
def genre_windows(recording: Recording) -> tuple[np.ndarray, np.ndarray]:
    """(windows,) centres in seconds, and (windows, 58) statistics of timbre, flutter and onsets."""
    sound, times, rows = block_features(recording), [], []
    for start in range(0, len(sound) - _WINDOW_BLOCKS + 1, _HOP_BLOCKS):
        blocks = slice(start, start + _WINDOW_BLOCKS)
        mfcc, onsets = sound.mfcc[blocks, :, :_MFCCS], sound.onsets[blocks]
        spreads = np.log(np.append(mfcc.std(axis=(0, 1)), [onsets.mean(), onsets.std()]) + 1e-3)
        rows.append(np.concatenate([mfcc.mean(axis=(0, 1)), spreads, sound.flutter[blocks].mean(axis=0)]))
        times.append(sound.starts[start + _WINDOW_BLOCKS // 2])
    return np.array(times), np.array(rows, np.float32)
