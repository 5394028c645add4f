"""The command line: one module a command.

Start with `main`, which lists the commands and picks one. A command's module has `main(arguments)`, which
returns the exit status, and its docstring is the command's help. `arguments` reads what was typed, and
`report` prints results.
"""
