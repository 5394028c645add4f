"""Methods whose dependencies clash with ours: each runs in a Python environment of its own.

- To install one: `requirements` reads what its YAML file asks for, `building` installs that with uv, and
  `store` finds the environment again.
- To run one: start with `script.ExternalScript`. It sends each item to a child process (`children`), which
  runs `serve` in the environment. `command` runs a program there instead.
"""
