"""The machinery that the baselines and rescheduling share."""
