site_name: Notes
theme:
  name: material
  font: false
extra_javascript: [!ENV STLC_SCRIPT]
markdown_extensions:
  - attr_list
  - pymdownx.superfences:
      custom_fences:
        - name: stlc
          class: stlc
          format: !!python/name:pymdownx.superfences.fence_code_format
