"""The site: a datasette plugin that acts only when one of the databases is a catalog."""
