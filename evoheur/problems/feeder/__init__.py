"""Feeder vessels calling at the terminals of one port."""
