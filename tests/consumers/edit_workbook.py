"""Puts inputs in the PFD sheet of a workbook, as a user would, and a formula of their own in E1."""

import sys

import openpyxl  # type: ignore[import-untyped]

source, target, *inputs = sys.argv[1:]
book = openpyxl.load_workbook(source)
assert all(sheet.freeze_panes for sheet in book.worksheets[2:])
for row, value in enumerate(inputs, start=4):
    book["PFD"].cell(row, 2, float(value))
book["PFD"]["E1"] = "=INDEX(Staggered, 3, 2)"
book.save(target)
