"""The Python API: each command's twin. `bench` itself exports these names."""
