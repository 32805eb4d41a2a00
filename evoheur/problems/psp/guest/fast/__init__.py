"""What the fast level adds: the mutable schedule, its kernels, and prices."""
