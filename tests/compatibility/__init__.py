"""Holds evoheur to the release dbdfa49, using only what that release's manual offers.

Every test here passes on dbdfa49 too. To check, or to record its results again, copy this folder
and benchmarks/rig into a checkout of dbdfa49, and run there:

    pytest tests/compatibility
    python -m tests.compatibility.record
"""
