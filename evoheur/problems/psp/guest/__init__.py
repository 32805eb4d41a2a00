"""All that a candidate may import: these modules at the basic level, and `fast` above it."""
