_target_: bench.datasets.chords.beatles.Beatles
about:
  task: chords
  audio: recorded
  labels: human
  cite: [mauch2009omras, harte2010harmony]
  labelled_by: Chris Harte (Isophonics)
  licence: none stated for the labels; the audio is the user's own
  folder: beatles
  needs:
    chord labels: [annotations/chordlab/**/*.lab]
    audio: [audio/**/*.*]
