"""Scoring on an existing Dask cluster."""
