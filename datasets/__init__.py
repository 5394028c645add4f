"""Datasets: each lists its items and loads one as an example. `bench.data.Dataset` is the contract.

There is one package for each task. Start with `beats/gtzan.py`, which adds labels to one of the `corpora`.
`composer` and `rendering` make music whose labels are known. `folder.py` pairs users' audio with their label
files, and `downloads.py` fetches public data.
"""
