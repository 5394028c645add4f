"""The ranked tables for one method, or every committed result again. See docs/suite.md."""
