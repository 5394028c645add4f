_target_: bench.datasets.any_folder.AnyFolder
about:
  task: any
  audio: recorded
  labels: human
  labelled_by: the user
  licence: the user's own
  names_depend_on: [root]
