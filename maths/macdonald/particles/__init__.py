"""The particle systems at q = 1: the zero range process, random queues, and the sum over rows that both laws use.

The law of the exclusion process is in ``macdonald.stationary``.
"""
