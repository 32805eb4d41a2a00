"""The methods of Sacramento, Solnon and Pisinger (2020), which the baselines share."""
