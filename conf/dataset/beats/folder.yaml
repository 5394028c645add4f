_target_: bench.datasets.beats.folder.BeatFolder
about:
  task: beats
  audio: recorded
  labels: human
  labelled_by: the user
  licence: the user's own
  names_depend_on: [root]
