"""`bench suite`: one method on the ranked tables, or every committed result again. See docs/suite.md.

Start with `steps`, which lists the runs. `making` makes them, and `placing` sets a user's run among ours.
"""
