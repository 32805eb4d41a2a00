"""What an experiment found: figures for each run and arm, as tables, charts and a page."""
