"""Trials with real processes and files. pytest runs a few rounds; `python -m tests.trials` runs them all."""
