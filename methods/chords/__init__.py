"""Chord recognisers. Start at `template`, the textbook baseline.

- Ours: `chord_net`, whose stages are in `net`.
- The paper's (docs/papers/chords.md): `hpss_tuning`, with its features in `tuned_chroma` and its HMM in
  `chord_hmm`.
- For comparison: `majority`, `chordino` and `madmom_peers`.
"""
