"""What benchmarks and tests both work with: a scripted server, and plain reference code."""
