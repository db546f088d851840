"""Run solved plans on random lifetimes.

Each module here is named after a command and has `experiments(solved, world)`. It takes the plan
from the solved row and follows its rules item by item, never through the formula under test.
"""
