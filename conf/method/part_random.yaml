_target_: bench.methods.parts.baselines.RandomParts
about:
  task: parts
  role: baseline
  cite: [mirbench]
  citation: Gives each note a random part
  chance: true
