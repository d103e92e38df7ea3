"""The coefficients of m_μ for the μ with few parts, at a cost that follows the work and not the size of the shape."""

from macdonald.few_variables.plans import Plan, plan

__all__ = ["Plan", "plan"]
