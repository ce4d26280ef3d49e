"""A storey's plan: its drawings, and where its positions, rooms and findings are on them."""
