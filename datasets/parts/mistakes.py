"""The mistakes of a transcriber, made on purpose."""

import numpy as np

_WRONG_PITCHES = (-12, -2, -1, -1, 1, 1, 2, 12)
_GHOST_PITCHES = (12, 12, 12, 19, 24, -12, 7)
"""A note's harmonics, and the pitch whose harmonic it is."""
_GHOST_DELAY, _SHORTEST_GHOST = 0.03, 0.3


def with_mistakes(notes: np.ndarray, share: float, rng: np.random.Generator) -> np.ndarray:
    """Of `share` of the (n, 3) notes, a third are dropped, a third mistuned, and a third gain a ghost."""
    dropped, mistuned, haunted = np.array_split(rng.permutation(len(notes))[: round(share * len(notes))], 3)
    wrong, ghosts = notes.copy(), notes[haunted]
    wrong[mistuned, 2] += rng.choice(_WRONG_PITCHES, len(mistuned))
    lengths = (ghosts[:, 1] - ghosts[:, 0]) * rng.uniform(_SHORTEST_GHOST, 1, len(ghosts))
    ghosts[:, 0] += rng.uniform(0, _GHOST_DELAY, len(ghosts))
    ghosts[:, 1] = ghosts[:, 0] + lengths
    ghosts[:, 2] += rng.choice(_GHOST_PITCHES, len(ghosts))
    given = np.vstack([np.delete(wrong, dropped, axis=0), ghosts])
    given[:, 2] = given[:, 2].clip(0, 127)
    return given
