"""The checklist, the choice of method, the range and the working."""
