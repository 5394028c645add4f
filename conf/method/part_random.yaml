_target_: bench.methods.parts.baselines.RandomParts
about:
  task: parts
  role: baseline
  citation: Gives each note a random part
  chance: true
