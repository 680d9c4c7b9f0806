# What the pages, the PDF and the citations say of this book. What is left empty is left out.
title: {title}
author: ""
copyright: "{year}"

relibook:
  version: ""
  licence: ""
  note: "" # How the book was written and reviewed.

# With the address of the book's repository, pages link to their source and to Binder.
repository:
  url: ""

latex:
  latex_engine: xelatex
  use_jupyterbook_latex: false
  latex_documents:
    targetname: book.tex # The PDF takes this name.

