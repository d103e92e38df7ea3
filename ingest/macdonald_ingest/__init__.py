"""Building and verifying a catalog: ``macdonald_ingest.build.build`` and ``macdonald_ingest.verify.verify``."""
