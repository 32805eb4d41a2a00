"""The search methods that the baselines share."""
