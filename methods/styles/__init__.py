"""Methods that rank a library of accompaniment styles by how well they fit a song.

A template is four bars of one variation of a style, in two stems. `fit` gets the library's templates, and
`predict` gives each of them a score for one song.

- Ours: start at `style_matcher`. Its features are in `grooves` and `feel`, and what it learns from the
  library is in `variations`.
- The paper's (docs/papers/styles.md): start at `rhythm_template`. Its features are in `blocks` and
  `activations`, and its NMF in `gap_nmf`.
- For comparison: `baselines` and `controls`.
"""
