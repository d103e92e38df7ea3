"""The values at which a row was taken. Those of its columns, its label and ``--at`` combine, and must not clash."""

from functools import lru_cache

from macdonald.errors import InvalidInput
from macdonald.limits import LABEL_SIZE
from macdonald.rational import RationalFunction
from macdonald.substitution import Substitution, _spelled, with_alpha
from macdonald_catalog.checking.lookup import parameters

Sentence = tuple[str, str]
_UNUSED = "a column was not used where the family has no such parameter: {}"


def _merged(parts: list[tuple[str, Substitution]]) -> Substitution:
    """Each part comes with the place where it was given."""
    found: dict[str, tuple[str, RationalFunction]] = {}
    for where, part in parts:
        for name, value in (*part.values.items(), *((f"x{i}", x) for i, x in part.xs.items())):
            first, other = found.setdefault(name, (where, value))
            if other != value:
                raise InvalidInput(f"{name} is {other} in {first}, but {value} in {where}")
    values = {name: value for _, part in parts for name, value in part.values.items()}
    xs = {i: x for _, part in parts for i, x in part.xs.items()}
    return Substitution(_spelled(values, xs), values, xs)


@lru_cache(maxsize=1024)
def point(
    at: str,
    columns: tuple[tuple[str, str], ...],
    label: str,
    option: str,
    letters: tuple[str, ...],
    family: str,
    basis: str,
) -> tuple[Substitution | None, tuple[Sentence, ...]]:
    """The values for a row of this family, and what to say of how they were read."""
    own, said = parameters(family, basis), []
    parts: list[tuple[str, Substitution]] = []
    jack, named = own == ("alpha",), dict(columns)
    texts = {"the column at": at, "the label": label}
    for name, text in columns:
        if name in own or (jack and name == "t" and "alpha" not in named):
            texts[f"the column {name}"] = f"{name}={text}"
        else:
            said.append((_UNUSED, name))
    for where, text in (*texts.items(), ("--at", option)):
        if not text:
            continue
        text, letter = with_alpha(text) if jack and with_alpha(text)[1] not in letters else (text, None)
        said += [(f"{letter} was read as alpha", "")] * bool(letter)
        part = Substitution.parse(text, letters=letters)
        needed = {*own}.union(*(image.variables for _, one in parts for image in one.values.values()))
        if where == "--at" and parts and not part.values.keys() & needed:
            continue  # it is for the rows of another family
        parts.append((where, part))
    if not parts:
        return None, tuple(said)
    found = parts[0][1] if len(parts) == 1 else _merged(parts)
    found.require_parameters(own, family)
    return found, tuple(said)


@lru_cache(maxsize=1024)
def combined(
    at: str, columns: tuple[tuple[str, str], ...], option: str, letters: tuple[str, ...], *, jack: bool
) -> str:
    """The same for a polynomial in variables, as one text."""
    texts = {"the column at": at, **{f"the column {name}": f"{name}={text}" for name, text in columns}, "--at": option}
    given = {where: text for where, text in texts.items() if text}
    if len(given) < 2:
        return "".join(given.values())
    given = {where: with_alpha(text)[0] if jack else text for where, text in given.items()}
    return _merged([(where, Substitution.parse(text, LABEL_SIZE, letters)) for where, text in given.items()]).text
