_target_: bench.datasets.drums.demo.DemoDrums
about:
  task: drums
  audio: rendered
  labels: generated
  labelled_by: the composer of mir-bench
  licence: as mir-bench
  names_depend_on: [seed]
