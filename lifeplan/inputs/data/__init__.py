"""Life data files: lifetimes, intervals, and inspection logs."""
