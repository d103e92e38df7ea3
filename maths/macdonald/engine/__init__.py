"""The fast exact engine for J, P and H̃. docs/engine.md gives the method and the proof of its bounds."""
