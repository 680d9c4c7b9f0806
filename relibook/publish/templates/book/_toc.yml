format: jb-book
root: book/intro
chapters:
  - file: book/findings
