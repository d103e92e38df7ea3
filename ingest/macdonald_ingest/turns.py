"""An order of work that keeps the writer and the workers busy together."""

from macdonald_ingest.units import Unit

_STAGES = ("tableaux", "formula_terms", "asep_polynomials")
_FROM_SIZE = 6  # the smaller shapes take no time


def in_turns(units: list[Unit]) -> list[Unit]:
    """Tableaux wait for the writer and rings for the workers, so a large shape's rings follow its tableaux at once."""
    large = [unit for unit in units if unit.stage in _STAGES and unit.shape.size >= _FROM_SIZE]
    if not large:
        return units
    end, moved = units.index(large[-1]) + 1, set(large)
    places = {shape: place for place, shape in enumerate(dict.fromkeys(unit.shape for unit in large))}
    large.sort(key=lambda unit: places[unit.shape])
    return [*(unit for unit in units[:end] if unit not in moved), *large, *units[end:]]
