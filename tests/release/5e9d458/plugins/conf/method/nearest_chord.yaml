_target_: nearest_chord.NearestChord
about:
  task: chords
  role: baseline
  author: our lab
