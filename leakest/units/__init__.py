"""Typed text to SI, and SI to display."""
