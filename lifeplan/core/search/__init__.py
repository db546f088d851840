"""Searches, the costs that they weigh, and the tolerances that they keep."""
