_target_: bench.methods.parts.baselines.PitchOrder
about:
  task: parts
  role: baseline
  cite: [mirbench]
  citation: Ranks the sounding notes by pitch
