"""Scripts for `bench.ExternalScript`. Each runs in its own environment, so none may import mir-bench."""
