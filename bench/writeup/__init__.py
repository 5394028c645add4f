"""What goes into a paper: the table of results, and the references.

Start with `grid.grids`, which sorts runs into methods by datasets. `labels` names its rows and columns,
`columns` averages over seeds and finds the best, and `documents` writes Markdown, CSV or LaTeX.
`citations` gives the BibTeX of what the runs used.
"""
