"""`bench check`: reruns a suite, and compares it item by item with accepted results. See docs/check.md.

Start with `checking.check`. `suite` reads the suite's file, `accepted` reads and writes the accepted results,
and `changes` compares one run with them.
"""

from bench.regression.checking import CheckReport, accept, assert_no_regression, check

__all__ = ["CheckReport", "accept", "assert_no_regression", "check"]
