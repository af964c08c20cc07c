"""Pure functions on SI values and numpy arrays."""
