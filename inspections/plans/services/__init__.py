"""Writes to drawings, placements and pins."""
