"""All that a candidate may import. The basic and fast levels are the same."""
