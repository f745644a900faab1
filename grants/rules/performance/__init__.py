"""A company condition and its outcome in words. ``condition_wording`` is the way in."""
