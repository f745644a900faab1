"""The reader's rules. Each takes a ``Filing`` and yields proposals and notes."""
