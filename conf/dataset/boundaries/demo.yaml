_target_: bench.datasets.boundaries.demo.DemoBoundaries
about:
  task: boundaries
  audio: rendered
  labels: generated
  labelled_by: the composer of mir-bench
  licence: as mir-bench
  names_depend_on: [seed]
