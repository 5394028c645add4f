_target_: bench.datasets.chords.beatles_rendered.BeatlesRendered
about:
  task: chords
  audio: rendered
  labels: human
  cite: [mauch2009omras, harte2010harmony]
  labelled_by: Chris Harte (Isophonics)
  licence: none stated
  folder: beatles
  needs:
    chord labels: [annotations/chordlab/**/*.lab]
