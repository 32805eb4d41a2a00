"""The Port Scheduling Problem: berths and tug teams for arriving vessels."""
