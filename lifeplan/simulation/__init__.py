"""Run solved plans on random lifetimes.

Each command's `trial` takes the plan from the solved row and follows its rules item by item, never
through the formula under test.
"""
