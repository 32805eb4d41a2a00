"""Task folders, in the layouts of CO-Bench and MACE."""
