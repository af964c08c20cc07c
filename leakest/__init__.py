"""Estimate an ammonia release, decide whether to report it, and keep the record."""
