"""Reruns a suite, and sets it item by item against accepted results. See docs/check.md."""

from bench.regression.checking import CheckReport, accept, assert_no_regression, check

__all__ = ["CheckReport", "accept", "assert_no_regression", "check"]
