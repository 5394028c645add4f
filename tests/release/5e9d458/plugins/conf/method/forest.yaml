_target_: forest.Forest
about:
  task: chords
  role: baseline
