_target_: bench.datasets.styles.folder.StyleFolder
about:
  task: styles
  audio: recorded
  labels: human
  labelled_by: the user
  licence: the user's own
  names_depend_on: [root]
