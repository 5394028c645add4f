_target_: bench.ExternalCommand
command: [python3, my_tool.py, "{audio}", "{out}"]
about:
  task: chords
  role: baseline
