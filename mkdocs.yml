site_name: giemsa
strict: true
# The site is read from disk, with no server and no network. The theme would fetch highlight.js.
use_directory_urls: false
theme: {name: mkdocs, highlightjs: false}

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

markdown_extensions:
  - pymdownx.superfences
  - pymdownx.highlight: {noclasses: true}

plugins:
  - mkdocstrings:
      handlers:
        python:
          paths: [src]
          options:
            docstring_style: numpy
            heading_level: 3
            show_root_heading: true
            show_source: false
            show_bases: false
            docstring_section_style: list

nav:
  - Guides:
      - index.md
      - guides/checking-an-upload.md
      - guides/running-a-plan.md
      - guides/writing-a-plan.md
      - tutorial.md
      - upgrading.md
      - glossary.md
      - from-r.md
  - Data and checks:
      - reading.md
      - mapping.md
      - upload-page.md
      - validation.md
      - rules.md
      - rule-format.md
  - Datasets:
      - datasets.md
      - adam.md
      - doses.md
      - efficacy.md
      - haematology.md
      - safety.md
      - output.md
      - explain.md
      - compare.md
  - Plans:
      - plans.md
      - derivations.md
      - case-definitions.md
      - analyses.md
      - report.md
      - models.md
  - Published plans:
      - plans/falciparum.md
      - plans/primaquine.md
      - plans/paediatric-primaquine.md
      - plans/indian-primaquine.md
      - plans/improv.md
      - plans/vivax-haematology.md
      - plans/rtss-extension.md
  - Python:
      - api.md
      - reference.md
      - statistics.md
      - simulation.md
      - performance.md
      - architecture.md
