"""Signal processing that methods of several tasks share.

- Beats: start at `beats.track_beats`, which runs any tracker by name. The built-in ones are `beats_librosa`,
  `beats_madmom` and `fast_madmom`.
- Spectra: `constant_q`, `filter_banks` and `hpss`.
- Others: `viterbi` decodes an HMM, and `level` normalises audio.
"""
