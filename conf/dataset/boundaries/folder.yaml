_target_: bench.datasets.boundaries.folder.BoundaryFolder
about:
  task: boundaries
  audio: recorded
  labels: human
  labelled_by: the user
  licence: the user's own
  names_depend_on: [root]
