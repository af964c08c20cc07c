"""A plant's earlier incidents, from a sheet in the RMP columns or one of its own making."""
