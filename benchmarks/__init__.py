"""The measurements of docs/performance.md. Run them with ``make benchmark``, on an otherwise idle machine."""
