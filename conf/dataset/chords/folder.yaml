_target_: bench.datasets.chords.folder.ChordFolder
about:
  task: chords
  audio: recorded
  labels: human
  labelled_by: the user
  licence: the user's own
  names_depend_on: [root]
