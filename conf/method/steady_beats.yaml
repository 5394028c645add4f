_target_: bench.methods.beats.baselines.SteadyBeats
about:
  task: beats
  role: baseline
  chance: true
