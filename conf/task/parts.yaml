_target_: bench.tasks.parts.PartTask
about:
  description: sorting an ensemble's notes into parts
  position: 5
  cite: [part-formation]
