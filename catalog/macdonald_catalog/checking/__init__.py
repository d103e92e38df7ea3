"""Checking a user's table: ``readers`` give entries, which become claims, which are compared and explained."""
