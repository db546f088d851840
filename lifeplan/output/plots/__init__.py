"""Plots: `charts` says what is drawn, and the rest draw it with Matplotlib."""
