"""`bench reproduce`: runs a paper's experiments, and reports our scores beside the published ones.

Start with `report.reproduce`. `experiment` reads the experiment's YAML file, `data_choice` chooses datasets
that are present, and `study` plans and makes the runs. `tables`, `figures` and `claims` each make one part
of the report from those runs.
"""
