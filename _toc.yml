format: jb-book
root: book/intro
parts:
  - caption: Results
    chapters:
      - file: book/findings
      - file: book/formulas
  - caption: The methods
    chapters:
      - file: book/methods/logical-matrices
      - file: book/methods/state-equations
  - caption: The papers
    chapters:
      - file: book/sharma/chapter
      - file: book/garg/chapter
      - file: book/devi/chapter
      - file: book/kumar/chapter
      - file: book/gupta/chapter
      - file: book/lessons
  - caption: Your own paper
    chapters:
      - file: book/guide/check
        sections:
          - file: book/guide/manual
          - file: book/guide/tables
          - file: book/guide/judging
          - file: book/guide/numbers
          - file: book/guide/chapters
          - file: book/guide/package
          - file: book/guide/reference
          - file: book/guide/speed
  - caption: Sources
    chapters:
      - file: book/bibliography
