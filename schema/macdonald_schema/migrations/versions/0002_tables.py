"""Format version 2, which only adds tables and views. A released migration never changes."""

from pathlib import Path

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "expansion_term",
        sa.Column("shape_id", sa.Integer(), nullable=False),
        sa.Column("family_id", sa.Integer(), nullable=False),
        sa.Column("mu_id", sa.Integer(), nullable=False),
        sa.Column("numerator_id", sa.Integer(), nullable=False),
        sa.Column("denominator_id", sa.Integer(), nullable=True),
        sa.ForeignKeyConstraint(["shape_id"], ["shape.id"], name="fk_expansion_term_shape_id"),
        sa.ForeignKeyConstraint(["family_id"], ["family.id"], name="fk_expansion_term_family_id"),
        sa.ForeignKeyConstraint(["mu_id"], ["shape.id"], name="fk_expansion_term_mu_id"),
        sa.ForeignKeyConstraint(["numerator_id"], ["numerator.id"], name="fk_expansion_term_numerator_id"),
        sa.ForeignKeyConstraint(["denominator_id"], ["denominator.id"], name="fk_expansion_term_denominator_id"),
        sa.PrimaryKeyConstraint("shape_id", "family_id", "mu_id", name="pk_expansion_term"),
        sqlite_with_rowid=False,
    )
    op.create_index("ix_expansion_term_mu_id", "expansion_term", ["mu_id"])
    op.create_index("ix_expansion_term_numerator_id", "expansion_term", ["numerator_id"])
    op.create_table(
        "product_term",
        sa.Column("first_id", sa.Integer(), nullable=False),
        sa.Column("second_id", sa.Integer(), nullable=False),
        sa.Column("family_id", sa.Integer(), nullable=False),
        sa.Column("shape_id", sa.Integer(), nullable=False),
        sa.Column("numerator_id", sa.Integer(), nullable=False),
        sa.Column("denominator_id", sa.Integer(), nullable=True),
        sa.ForeignKeyConstraint(["first_id"], ["shape.id"], name="fk_product_term_first_id"),
        sa.ForeignKeyConstraint(["second_id"], ["shape.id"], name="fk_product_term_second_id"),
        sa.ForeignKeyConstraint(["family_id"], ["family.id"], name="fk_product_term_family_id"),
        sa.ForeignKeyConstraint(["shape_id"], ["shape.id"], name="fk_product_term_shape_id"),
        sa.ForeignKeyConstraint(["numerator_id"], ["numerator.id"], name="fk_product_term_numerator_id"),
        sa.ForeignKeyConstraint(["denominator_id"], ["denominator.id"], name="fk_product_term_denominator_id"),
        sa.PrimaryKeyConstraint("first_id", "second_id", "family_id", "shape_id", name="pk_product_term"),
        sqlite_with_rowid=False,
    )
    op.create_index("ix_product_term_shape_id", "product_term", ["shape_id"])
    op.create_index("ix_product_term_numerator_id", "product_term", ["numerator_id"])
    op.create_table(
        "nonsymmetric",
        sa.Column("composition_id", sa.Integer(), nullable=False),
        sa.Column("shape_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["composition_id"], ["composition.id"], name="fk_nonsymmetric_composition_id"),
        sa.ForeignKeyConstraint(["shape_id"], ["shape.id"], name="fk_nonsymmetric_shape_id"),
        sa.PrimaryKeyConstraint("composition_id", name="pk_nonsymmetric"),
    )
    op.create_index("ix_nonsymmetric_shape_id", "nonsymmetric", ["shape_id"])
    op.create_table(
        "nonsymmetric_term",
        sa.Column("composition_id", sa.Integer(), nullable=False),
        sa.Column("exponents_id", sa.Integer(), nullable=False),
        sa.Column("numerator_id", sa.Integer(), nullable=False),
        sa.Column("denominator_id", sa.Integer(), nullable=True),
        sa.ForeignKeyConstraint(
            ["composition_id"], ["nonsymmetric.composition_id"], name="fk_nonsymmetric_term_composition_id"
        ),
        sa.ForeignKeyConstraint(["exponents_id"], ["composition.id"], name="fk_nonsymmetric_term_exponents_id"),
        sa.ForeignKeyConstraint(["numerator_id"], ["numerator.id"], name="fk_nonsymmetric_term_numerator_id"),
        sa.ForeignKeyConstraint(["denominator_id"], ["denominator.id"], name="fk_nonsymmetric_term_denominator_id"),
        sa.PrimaryKeyConstraint("composition_id", "exponents_id", name="pk_nonsymmetric_term"),
        sqlite_with_rowid=False,
    )
    op.create_index("ix_nonsymmetric_term_numerator_id", "nonsymmetric_term", ["numerator_id"])
    op.create_table(
        "conjecture_check",
        sa.Column("shape_id", sa.Integer(), nullable=False),
        sa.Column("failure", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["shape_id"], ["shape.id"], name="fk_conjecture_check_shape_id"),
        sa.PrimaryKeyConstraint("shape_id", name="pk_conjecture_check"),
    )
    for statement in Path(__file__).with_name("0002_views.sql").read_text(encoding="utf-8").split(";")[:-1]:
        op.get_bind().exec_driver_sql(statement.strip())
    op.execute("PRAGMA user_version = 2")
