"""Drawings of tableaux and multiline queues, for the terminal, the web and TeX, and the site's charts."""
