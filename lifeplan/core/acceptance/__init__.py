"""Pass-or-fail tests: their rules, exact risks and sizes."""
