"""The five stages of the loop, one in each file."""
