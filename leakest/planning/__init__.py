"""Offsite distances, the cloud, the plume and relief mitigation."""
