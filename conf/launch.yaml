# What a Hydra launcher sweeps over: the position of a run in the sweep.
run: 0

hydra:
  output_subdir: null
  job:
    name: bench
    chdir: false
