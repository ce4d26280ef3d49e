"""The rules of a piece's making. Each reads a `Proof`, yields blockers and writes nothing."""
