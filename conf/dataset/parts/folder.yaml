_target_: bench.datasets.parts.folder.PartsFolder
about:
  task: parts
  audio: recorded
  labels: human
  labelled_by: the user
  licence: the user's own
  names_depend_on: [root]
