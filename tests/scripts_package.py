"""Lets tests import `scripts`, which is not installed.

Putting the repository's root on the import path would also expose `datasets` and `methods` under names
that users do not have. So the one package is imported from its file.
"""

import importlib.util
import sys
from pathlib import Path

spec = importlib.util.spec_from_file_location("scripts", Path(__file__).parents[1] / "scripts/__init__.py")
sys.modules["scripts"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["scripts"])
