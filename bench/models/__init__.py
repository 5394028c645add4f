"""Fitted methods: their state without pickles, and the file that holds one.

Start with `state`, whose `dump` and `restore` turn what fitting left in a method into files and back. It
uses `estimators` for scikit-learn's objects. `model_file` reads and writes the file of `bench fit`.
"""
