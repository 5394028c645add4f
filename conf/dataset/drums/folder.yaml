_target_: bench.datasets.drums.folder.FolderDrums
about:
  task: drums
  audio: recorded
  labels: human
  labelled_by: the user
  licence: the user's own
  names_depend_on: [root]
