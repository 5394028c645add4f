_target_: bench.ExternalCommand
requirements: [./my_package]
command: [python, -m, my_package, "{audio}", "{out}"]
about:
  task: chords
  role: baseline
