"""Output for people, in which users' text is never read as markup.

`console` prints messages and tables, and `tables` writes Markdown, CSV and LaTeX. `pictures` draws PNG files,
and `templates` loads HTML templates.
"""
