"""The base tables at the current format version. They are private: programs read the views."""

from typing import Any

from sqlalchemy import CheckConstraint, Column, ForeignKey, Index, Integer, MetaData, Table, Text, UniqueConstraint

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "uq": "uq_%(table_name)s_%(column_0_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
        "ix": "ix_%(table_name)s_%(column_0_name)s",
    }
)


def _id() -> Column[int]:
    return Column("id", Integer, primary_key=True, comment="Row id, which differs from one catalog to another")


def _integer(name: str, comment: str, **options: Any) -> Column[int]:
    return Column(name, Integer, nullable=False, comment=comment, **options)


def _text(name: str, comment: str, **options: Any) -> Column[str]:
    return Column(name, Text, nullable=False, comment=comment, **options)


def _link(name: str, target: str, comment: str, *, nullable: bool = False, **options: Any) -> Column[int]:
    key = ForeignKey(target if "." in target else f"{target}.id")
    return Column(name, Integer, key, nullable=nullable, comment=comment, **options)


def _value() -> tuple[Column[int], Column[int]]:
    return (
        _link("numerator_id", "numerator", "The numerator in lowest terms", index=True),
        _link("denominator_id", "denominator", "The denominator; empty for 1", nullable=True),
    )


Table(
    "shape",
    metadata,
    _id(),
    _text("label", "The partition, as in 3,1,1", unique=True),
    _integer("size", "The sum of the parts", index=True),
    _integer("length", "The number of parts"),
    Column(
        "conjugate_id",
        Integer,
        ForeignKey("shape.id", deferrable=True, initially="DEFERRED"),
        nullable=False,
        comment="The conjugate partition",
    ),
    CheckConstraint("length BETWEEN 1 AND size", name="length"),
    comment="Every partition of each size that a build has begun.",
)
Table(
    "composition",
    metadata,
    _id(),
    _text("label", "The composition, as in 2,0,1", unique=True),
    _integer("length", "The number of parts, zeros included"),
    CheckConstraint("length >= 1", name="length"),
    comment="Contents, states and exponent vectors, each stored once.",
)
Table(
    "family",
    metadata,
    _id(),
    _text("name", "The family, as in Ht"),
    _text("basis", "The symbol of the basis, as in s"),
    UniqueConstraint("name", "basis"),
    comment="The stored pairs of a family and a basis.",
)
Table(
    "numerator",
    metadata,
    _id(),
    _integer("terms", "The number of monomials"),
    _integer("fingerprint", "A search key that ignores a sign and a monomial factor", index=True),
    _text("expression", "The expanded polynomial"),
    CheckConstraint("terms >= 1", name="terms"),
    comment="Numerators of coefficients, each stored once.",
)
Table(
    "denominator",
    metadata,
    _id(),
    _text("expression", "The factored polynomial", unique=True),
    comment="Denominators of coefficients, each stored once.",
)
Table(
    "coefficient",
    metadata,
    _id(),
    _link("shape_id", "shape", "The partition that indexes the polynomial"),
    _link("family_id", "family", "The family and basis"),
    _link("mu_id", "shape", "The partition that indexes the basis element", index=True),
    *_value(),
    UniqueConstraint("shape_id", "family_id", "mu_id"),
    comment="The non-zero coefficients.",
)
Table(
    "weight",
    metadata,
    _id(),
    _text("expression", "A rational function in lowest terms", unique=True),
    comment="Weights of tableaux and queues, sums of them, and probabilities, each stored once.",
)
Table(
    "tableau",
    metadata,
    _id(),
    _link("shape_id", "shape", "The heights of the columns"),
    _text("filling", "The rows from the top", unique=True),
    _link("content_id", "composition", "How often each letter appears"),
    _integer("maj", "The major index"),
    _integer("coquinv", "The number of coquinv triples"),
    _link("weight_id", "weight", "The weight, computed from the cells"),
    CheckConstraint("maj >= 0 AND coquinv >= 0", name="statistics"),
    Index(None, "shape_id", "content_id"),
    comment="The packed coquinv-sorted tableaux.",
)
Table(
    "queue",
    metadata,
    _link("tableau_id", "tableau", "The tableau that corresponds to the queue", primary_key=True),
    _link("state_id", "composition", "The labels of the bottom row", index=True),
    _text("particles", "The occupied sites of each row, from the top"),
    _integer("maj", "The major index, from the pairings that wrap"),
    _link("weight_id", "weight", "The weight, computed from the pairings"),
    CheckConstraint("maj >= 0", name="maj"),
    comment="The multiline queues with no empty site.",
)
Table(
    "layer",
    metadata,
    _id(),
    _text("label", "row:label@source>target,…;unpaired sites", unique=True),
    _integer("row", "The upper of the two rows"),
    CheckConstraint('"row" >= 2', name="row"),
    comment="The ways in which one row of a queue pairs with the next, each stored once.",
)
Table(
    "pairing",
    metadata,
    _link("layer_id", "layer", "The layer", primary_key=True),
    _integer("position", "The place in the pairing order, from 1", primary_key=True),
    _integer("source", "The site in the upper row"),
    _integer("target", "The site in the lower row"),
    _integer("label", "The label of the strand"),
    _integer("skipped", "Unpaired particles passed on the way"),
    _integer("free", "Unpaired particles left afterwards"),
    _integer("wraps", "1 if the pairing wraps around the ring"),
    CheckConstraint("source >= 1 AND target >= 1 AND label >= 2", name="sites"),
    CheckConstraint("skipped BETWEEN 0 AND free", name="skipped"),
    CheckConstraint("wraps IN (0, 1)", name="wraps"),
    sqlite_with_rowid=False,
    comment="The pairings of each layer.",
)
Table(
    "queue_layer",
    metadata,
    _link("tableau_id", "queue.tableau_id", "The queue", primary_key=True),
    _link("layer_id", "layer", "One of its layers", primary_key=True),
    sqlite_with_rowid=False,
    comment="The layers that make up each queue.",
)
Table(
    "formula",
    metadata,
    _id(),
    _text("name", "The name that --formula takes", unique=True),
    _text("family", "The family that it computes"),
    _text("label", "Its label in the paper's source"),
    comment="The formulas whose terms are counted.",
)
Table(
    "term_count",
    metadata,
    _link("shape_id", "shape", "The partition that indexes the polynomial", primary_key=True),
    _link("mu_id", "shape", "The content", primary_key=True),
    _link("formula_id", "formula", "The formula", primary_key=True),
    _integer("terms", "The number of fillings that it sums"),
    CheckConstraint("terms >= 1", name="terms"),
    sqlite_with_rowid=False,
    comment="How many terms each formula needs for each coefficient.",
)
Table(
    "ring",
    metadata,
    _id(),
    _link("shape_id", "shape", "The labels of the particles"),
    _integer("sites", "The number of sites"),
    Column("qkz_failure", Text, comment="The first qKZ relation that fails; empty if all hold"),
    UniqueConstraint("shape_id", "sites"),
    CheckConstraint("sites >= 1", name="sites"),
    comment="The exclusion processes, with the outcome of testing the conjecture on each.",
)
Table(
    "ring_state",
    metadata,
    _link("state_id", "composition", "The label at each site", primary_key=True),
    _link("ring_id", "ring", "The process", index=True),
    _link("probability_id", "weight", "The stationary probability"),
    comment="The states of each process.",
)
Table(
    "asep_term",
    metadata,
    _link("state_id", "ring_state.state_id", "The state", primary_key=True),
    _link("exponents_id", "composition", "The exponents of x", primary_key=True),
    _link("weight_id", "weight", "The coefficient"),
    sqlite_with_rowid=False,
    comment="The terms of the conjectural ASEP polynomials.",
)
Table(
    "expansion_term",
    metadata,
    _link("shape_id", "shape", "The partition that indexes the function", primary_key=True),
    _link("family_id", "family", "The family and basis", primary_key=True),
    _link("mu_id", "shape", "The partition that indexes the basis element", primary_key=True, index=True),
    *_value(),
    sqlite_with_rowid=False,
    comment="The non-zero coefficients of the further families. HLQp in s is read from schur in HLP, transposed.",
)
Table(
    "product_term",
    metadata,
    _link("first_id", "shape", "The larger factor", primary_key=True),
    _link("second_id", "shape", "The smaller factor", primary_key=True),
    _link("family_id", "family", "The family, which is also the basis", primary_key=True),
    _link("shape_id", "shape", "The partition that indexes the term", primary_key=True, index=True),
    *_value(),
    sqlite_with_rowid=False,
    comment="The non-zero structure constants.",
)
Table(
    "nonsymmetric",
    metadata,
    _link("composition_id", "composition", "The composition that indexes E", primary_key=True),
    _link("shape_id", "shape", "Its parts in decreasing order", index=True),
    comment="The stored nonsymmetric polynomials.",
)
Table(
    "nonsymmetric_term",
    metadata,
    _link("composition_id", "nonsymmetric.composition_id", "The polynomial", primary_key=True),
    _link("exponents_id", "composition", "The exponents of x", primary_key=True),
    *_value(),
    sqlite_with_rowid=False,
    comment="The terms of the nonsymmetric polynomials.",
)
Table(
    "conjecture_check",
    metadata,
    _link("shape_id", "shape", "The labels of the particles", primary_key=True),
    Column("failure", Text, comment="The first coefficient that differs; empty if all agree"),
    comment="The outcome of testing the conjecture for a shape on every ring.",
)
Table(
    "method",
    metadata,
    _id(),
    _text("description", "How the data was computed"),
    _text("checked", "How it was checked before it was committed"),
    UniqueConstraint("description", "checked"),
    comment="The provenance of units.",
)
Table(
    "unit",
    metadata,
    _text("kind", "The view that the rows appear in", primary_key=True),
    _link("shape_id", "shape", "The shape", primary_key=True),
    _integer("row_count", "The number of rows in the view"),
    _link("method_id", "method", "The provenance"),
    CheckConstraint("row_count >= 0", name="row_count"),
    sqlite_with_rowid=False,
    comment="What is complete. A unit is committed in the same transaction as its rows.",
)
