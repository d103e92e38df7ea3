"""Reading text: ``tokens`` cover it, ``grammar`` makes a ``tree`` of them, and ``scalars`` gives a tree its value.

``macdonald.symmetric._meaning`` does the same for symmetric functions, and ``printing`` writes a tree in our notation.
"""
