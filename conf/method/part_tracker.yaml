_target_: bench.methods.parts.part_tracker.PartTracker
about:
  task: parts
  role: improved
  cite: [mirbench]
  citation: mir-bench, docs/parts.md
