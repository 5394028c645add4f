"""`bench.check_plugin`, which puts a method, a dataset or a task through the plug-in contract.

Start with `checking`. The rules are the small functions of `method_checks`, `dataset_checks` and
`task_checks`. `request` reads the call, `building` makes the plug-ins, `samples` picks the few items to
check with, and `report` runs the checks and words their outcome.
"""
