"""Reading a plan's published filings into proposals for its plan file.

``read.read_filing`` is a pure function from a file's bytes to a ``Reading``. ``merging.merge``
joins several into the terms that a person reviews. A wrong value is far worse than a blank, so a
rule proposes only what it has understood in full, and otherwise says what it doubts.
"""
