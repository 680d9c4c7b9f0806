title: relibook
author: the relibook contributors
copyright: "2026"

relibook:
  licence: MIT
  note: Model-written and not peer reviewed.

latex:
  latex_engine: xelatex
  use_jupyterbook_latex: false
  latex_documents:
    targetname: relibook.tex
    title: "relibook: five papers on power-plant reliability"

# The settings from here on shape the pages, and suit any book.
only_build_toc_files: true
exclude_patterns: [".*", "**/.*", _build, "*.egg-info"]

# `relibook build` executes every notebook afresh before Sphinx reads it.
execute:
  execute_notebooks: "off"

parse:
  myst_enable_extensions: [attrs_block, attrs_inline, colon_fence, dollarmath]

html:
  use_multitoc_numbering: false

sphinx:
  extra_extensions: [sphinx.ext.autodoc, sphinx-mathjax-offline, relibook.publish.extension]
  config:
    language: en
    smartquotes: false
    numfig: false # A figure's number is always the paper's own.
    default_role: literal
    add_module_names: false
    autodoc_typehints: none
    autodoc_member_order: bysource
    autodoc_inherit_docstrings: false
    autodoc_preserve_defaults: true
    toc_object_entries_show_parents: hide
    nb_render_markdown_format: myst
    nb_code_prompt_show: Show {type}
    nb_code_prompt_hide: Hide {type}
    # A centred equation that overflows is clipped on the left, out of reach.
    mathjax3_config: {chtml: {displayAlign: left, displayIndent: 1em, scale: 0.92}}
    html_static_path: [book/_static]
    html_css_files: [book.css]
    html_theme_options:
      navbar_persistent: []
      home_page_in_toc: true
      use_download_button: true
      use_fullscreen_button: false
    latex_use_xindy: false
    latex_domain_indices: false
    latex_table_style: [booktabs]
    latex_elements:
      papersize: a4paper
      extraclassoptions: openany,oneside
      figure_align: H
      fncychap: ""
      pxunit: 0.56bp
      tableofcontents: \renewcommand{\contentsname}{Contents}\setcounter{tocdepth}{0}\sphinxtableofcontents
      makeindex: ""
      printindex: ""
      sphinxsetup: hmargin=2.2cm, vmargin=2.3cm, verbatimwithframe=false, VerbatimColor={gray}{0.96}
      fvset: \fvset{fontsize=\footnotesize}
      preamble: |
        \usepackage{caption}
        \captionsetup{labelformat=empty,font=small}
        \renewcommand{\thetable}{}
        % The head of a long table's later pages has a number, which would pass for the paper's.
        \renewcommand{\sphinxtablecontinued}[1]{}
        \setcounter{secnumdepth}{0}
        \emergencystretch=3em
        % Only the regular serif face has the verdicts' signs.
        \usepackage{newunicodechar}
        \newunicodechar{✓}{{\normalfont\symbol{"2713}}}
        \newunicodechar{◐}{{\normalfont\symbol{"25D0}}}
        \newunicodechar{✗}{{\normalfont\symbol{"2717}}}
        \AtBeginEnvironment{tabulary}{\small}
        \AtBeginEnvironment{tabular}{\small}
        \AtBeginDocument{\tymin=62pt}
        % A heading stays on the page of its table or claim.
        \usepackage{needspace}
        \BeforeBeginEnvironment{sphinxadmonition}{\par\Needspace{8\baselineskip}}
        \pretocmd{\subsubsection}{\Needspace{15\baselineskip}}{}{}
