"""Methods that find where the genre changes within a recording.

- Ours: start at `genre_segmenter`, which needs no training. `genre_labeller` adds a genre to each section,
  and `genre_tracker` learns which changes are changes of genre. They work on the half-second blocks of
  `sound`, and merge segments with `edges`.
- The paper's (docs/papers/boundaries.md): `genre_novelty`, and `foote_sum`, which it compares itself with.
  Both build on `paper_features` and `novelty`.
- For comparison: `baselines`, `controls` and `kernel_change_points`.
"""
