"""Format version 1. A released migration never changes."""

from pathlib import Path

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "composition",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("label", sa.Text(), nullable=False),
        sa.Column("length", sa.Integer(), nullable=False),
        sa.CheckConstraint("length >= 1", name="ck_composition_length"),
        sa.PrimaryKeyConstraint("id", name="pk_composition"),
        sa.UniqueConstraint("label", name="uq_composition_label"),
    )
    op.create_table(
        "denominator",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("expression", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_denominator"),
        sa.UniqueConstraint("expression", name="uq_denominator_expression"),
    )
    op.create_table(
        "family",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("basis", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_family"),
        sa.UniqueConstraint("name", "basis", name="uq_family_name"),
    )
    op.create_table(
        "formula",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("family", sa.Text(), nullable=False),
        sa.Column("label", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_formula"),
        sa.UniqueConstraint("name", name="uq_formula_name"),
    )
    op.create_table(
        "layer",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("label", sa.Text(), nullable=False),
        sa.Column("row", sa.Integer(), nullable=False),
        sa.CheckConstraint('"row" >= 2', name="ck_layer_row"),
        sa.PrimaryKeyConstraint("id", name="pk_layer"),
        sa.UniqueConstraint("label", name="uq_layer_label"),
    )
    op.create_table(
        "method",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("description", sa.Text(), nullable=False),
        sa.Column("checked", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_method"),
        sa.UniqueConstraint("description", "checked", name="uq_method_description"),
    )
    op.create_table(
        "numerator",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("terms", sa.Integer(), nullable=False),
        sa.Column("fingerprint", sa.Integer(), nullable=False),
        sa.Column("expression", sa.Text(), nullable=False),
        sa.CheckConstraint("terms >= 1", name="ck_numerator_terms"),
        sa.PrimaryKeyConstraint("id", name="pk_numerator"),
    )
    op.create_index("ix_numerator_fingerprint", "numerator", ["fingerprint"])
    op.create_table(
        "shape",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("label", sa.Text(), nullable=False),
        sa.Column("size", sa.Integer(), nullable=False),
        sa.Column("length", sa.Integer(), nullable=False),
        sa.Column("conjugate_id", sa.Integer(), nullable=False),
        sa.CheckConstraint("length BETWEEN 1 AND size", name="ck_shape_length"),
        sa.ForeignKeyConstraint(
            ["conjugate_id"], ["shape.id"], name="fk_shape_conjugate_id", initially="DEFERRED", deferrable=True
        ),
        sa.PrimaryKeyConstraint("id", name="pk_shape"),
        sa.UniqueConstraint("label", name="uq_shape_label"),
    )
    op.create_index("ix_shape_size", "shape", ["size"])
    op.create_table(
        "weight",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("expression", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_weight"),
        sa.UniqueConstraint("expression", name="uq_weight_expression"),
    )
    op.create_table(
        "coefficient",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("shape_id", sa.Integer(), nullable=False),
        sa.Column("family_id", sa.Integer(), nullable=False),
        sa.Column("mu_id", sa.Integer(), nullable=False),
        sa.Column("numerator_id", sa.Integer(), nullable=False),
        sa.Column("denominator_id", sa.Integer(), nullable=True),
        sa.ForeignKeyConstraint(["denominator_id"], ["denominator.id"], name="fk_coefficient_denominator_id"),
        sa.ForeignKeyConstraint(["family_id"], ["family.id"], name="fk_coefficient_family_id"),
        sa.ForeignKeyConstraint(["mu_id"], ["shape.id"], name="fk_coefficient_mu_id"),
        sa.ForeignKeyConstraint(["numerator_id"], ["numerator.id"], name="fk_coefficient_numerator_id"),
        sa.ForeignKeyConstraint(["shape_id"], ["shape.id"], name="fk_coefficient_shape_id"),
        sa.PrimaryKeyConstraint("id", name="pk_coefficient"),
        sa.UniqueConstraint("shape_id", "family_id", "mu_id", name="uq_coefficient_shape_id"),
    )
    op.create_index("ix_coefficient_mu_id", "coefficient", ["mu_id"])
    op.create_index("ix_coefficient_numerator_id", "coefficient", ["numerator_id"])
    op.create_table(
        "pairing",
        sa.Column("layer_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("source", sa.Integer(), nullable=False),
        sa.Column("target", sa.Integer(), nullable=False),
        sa.Column("label", sa.Integer(), nullable=False),
        sa.Column("skipped", sa.Integer(), nullable=False),
        sa.Column("free", sa.Integer(), nullable=False),
        sa.Column("wraps", sa.Integer(), nullable=False),
        sa.CheckConstraint("skipped BETWEEN 0 AND free", name="ck_pairing_skipped"),
        sa.CheckConstraint("source >= 1 AND target >= 1 AND label >= 2", name="ck_pairing_sites"),
        sa.CheckConstraint("wraps IN (0, 1)", name="ck_pairing_wraps"),
        sa.ForeignKeyConstraint(["layer_id"], ["layer.id"], name="fk_pairing_layer_id"),
        sa.PrimaryKeyConstraint("layer_id", "position", name="pk_pairing"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "ring",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("shape_id", sa.Integer(), nullable=False),
        sa.Column("sites", sa.Integer(), nullable=False),
        sa.Column("qkz_failure", sa.Text(), nullable=True),
        sa.CheckConstraint("sites >= 1", name="ck_ring_sites"),
        sa.ForeignKeyConstraint(["shape_id"], ["shape.id"], name="fk_ring_shape_id"),
        sa.PrimaryKeyConstraint("id", name="pk_ring"),
        sa.UniqueConstraint("shape_id", "sites", name="uq_ring_shape_id"),
    )
    op.create_table(
        "tableau",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("shape_id", sa.Integer(), nullable=False),
        sa.Column("filling", sa.Text(), nullable=False),
        sa.Column("content_id", sa.Integer(), nullable=False),
        sa.Column("maj", sa.Integer(), nullable=False),
        sa.Column("coquinv", sa.Integer(), nullable=False),
        sa.Column("weight_id", sa.Integer(), nullable=False),
        sa.CheckConstraint("maj >= 0 AND coquinv >= 0", name="ck_tableau_statistics"),
        sa.ForeignKeyConstraint(["content_id"], ["composition.id"], name="fk_tableau_content_id"),
        sa.ForeignKeyConstraint(["shape_id"], ["shape.id"], name="fk_tableau_shape_id"),
        sa.ForeignKeyConstraint(["weight_id"], ["weight.id"], name="fk_tableau_weight_id"),
        sa.PrimaryKeyConstraint("id", name="pk_tableau"),
        sa.UniqueConstraint("filling", name="uq_tableau_filling"),
    )
    op.create_index("ix_tableau_shape_id", "tableau", ["shape_id", "content_id"])
    op.create_table(
        "term_count",
        sa.Column("shape_id", sa.Integer(), nullable=False),
        sa.Column("mu_id", sa.Integer(), nullable=False),
        sa.Column("formula_id", sa.Integer(), nullable=False),
        sa.Column("terms", sa.Integer(), nullable=False),
        sa.CheckConstraint("terms >= 1", name="ck_term_count_terms"),
        sa.ForeignKeyConstraint(["formula_id"], ["formula.id"], name="fk_term_count_formula_id"),
        sa.ForeignKeyConstraint(["mu_id"], ["shape.id"], name="fk_term_count_mu_id"),
        sa.ForeignKeyConstraint(["shape_id"], ["shape.id"], name="fk_term_count_shape_id"),
        sa.PrimaryKeyConstraint("shape_id", "mu_id", "formula_id", name="pk_term_count"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "unit",
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("shape_id", sa.Integer(), nullable=False),
        sa.Column("row_count", sa.Integer(), nullable=False),
        sa.Column("method_id", sa.Integer(), nullable=False),
        sa.CheckConstraint("row_count >= 0", name="ck_unit_row_count"),
        sa.ForeignKeyConstraint(["method_id"], ["method.id"], name="fk_unit_method_id"),
        sa.ForeignKeyConstraint(["shape_id"], ["shape.id"], name="fk_unit_shape_id"),
        sa.PrimaryKeyConstraint("kind", "shape_id", name="pk_unit"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "queue",
        sa.Column("tableau_id", sa.Integer(), nullable=False),
        sa.Column("state_id", sa.Integer(), nullable=False),
        sa.Column("particles", sa.Text(), nullable=False),
        sa.Column("maj", sa.Integer(), nullable=False),
        sa.Column("weight_id", sa.Integer(), nullable=False),
        sa.CheckConstraint("maj >= 0", name="ck_queue_maj"),
        sa.ForeignKeyConstraint(["state_id"], ["composition.id"], name="fk_queue_state_id"),
        sa.ForeignKeyConstraint(["tableau_id"], ["tableau.id"], name="fk_queue_tableau_id"),
        sa.ForeignKeyConstraint(["weight_id"], ["weight.id"], name="fk_queue_weight_id"),
        sa.PrimaryKeyConstraint("tableau_id", name="pk_queue"),
    )
    op.create_index("ix_queue_state_id", "queue", ["state_id"])
    op.create_table(
        "ring_state",
        sa.Column("state_id", sa.Integer(), nullable=False),
        sa.Column("ring_id", sa.Integer(), nullable=False),
        sa.Column("probability_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["probability_id"], ["weight.id"], name="fk_ring_state_probability_id"),
        sa.ForeignKeyConstraint(["ring_id"], ["ring.id"], name="fk_ring_state_ring_id"),
        sa.ForeignKeyConstraint(["state_id"], ["composition.id"], name="fk_ring_state_state_id"),
        sa.PrimaryKeyConstraint("state_id", name="pk_ring_state"),
    )
    op.create_index("ix_ring_state_ring_id", "ring_state", ["ring_id"])
    op.create_table(
        "asep_term",
        sa.Column("state_id", sa.Integer(), nullable=False),
        sa.Column("exponents_id", sa.Integer(), nullable=False),
        sa.Column("weight_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["exponents_id"], ["composition.id"], name="fk_asep_term_exponents_id"),
        sa.ForeignKeyConstraint(["state_id"], ["ring_state.state_id"], name="fk_asep_term_state_id"),
        sa.ForeignKeyConstraint(["weight_id"], ["weight.id"], name="fk_asep_term_weight_id"),
        sa.PrimaryKeyConstraint("state_id", "exponents_id", name="pk_asep_term"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "queue_layer",
        sa.Column("tableau_id", sa.Integer(), nullable=False),
        sa.Column("layer_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["layer_id"], ["layer.id"], name="fk_queue_layer_layer_id"),
        sa.ForeignKeyConstraint(["tableau_id"], ["queue.tableau_id"], name="fk_queue_layer_tableau_id"),
        sa.PrimaryKeyConstraint("tableau_id", "layer_id", name="pk_queue_layer"),
        sqlite_with_rowid=False,
    )
    for statement in Path(__file__).with_name("0001_views.sql").read_text(encoding="utf-8").split(";")[:-1]:
        op.get_bind().exec_driver_sql(statement.strip())
    op.execute("PRAGMA application_id = 0x4D414344")
    op.execute("PRAGMA user_version = 1")
