"""Whole shapes at once on NumPy arrays. Each function is tested against its plain counterpart next door.

An array of words has one row for each filling and one column for each cell, in reading order.
"""
