"""Drawings of tableaux and multiline queues, for the terminal, the web and TeX, and the site's charts."""


def picture(value: object) -> str | None:
    """What a notebook shows for a value of ``macdonald``. The drawings load on first use, as they need FLINT."""
    from macdonald_catalog.drawings import notebook

    return notebook.picture(value)
