"""Life data files, in each of their layouts."""
