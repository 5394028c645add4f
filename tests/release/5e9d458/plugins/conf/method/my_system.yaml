_target_: bench.ExternalScript
script: my_system.py
requirements:
  - ./my_package
options:
  threshold: 0.5
about:
  task: chords
  role: baseline
