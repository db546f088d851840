"""Plan files, sweeps, requirements and data files."""
