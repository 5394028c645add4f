_target_: bench.methods.parts.part_tracker.PartTracker
about:
  task: parts
  role: improved
  citation: mir-bench, docs/parts.md
