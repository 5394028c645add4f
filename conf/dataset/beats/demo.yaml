_target_: bench.datasets.beats.demo.DemoBeats
about:
  task: beats
  audio: rendered
  labels: generated
  labelled_by: the composer of mir-bench
  licence: as mir-bench
  names_depend_on: [seed]
