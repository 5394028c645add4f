"""mir-bench: a benchmark harness for music information retrieval."""
