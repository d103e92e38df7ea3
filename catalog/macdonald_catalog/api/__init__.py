"""The methods of ``Catalog``, one topic to a module.

Each method imports what it needs when it is called, so that a stored lookup loads neither FLINT nor SymPy.
"""
