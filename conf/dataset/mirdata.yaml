_target_: bench.datasets.mirdata_tracks.Mirdata
about:
  task: any
  if_task_has: [mirdata]
  audio: recorded
  labels: human
  labelled_by: the dataset's authors
  licence: the dataset's own
