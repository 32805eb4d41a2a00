"""A page that follows a run or an experiment, and its server."""
