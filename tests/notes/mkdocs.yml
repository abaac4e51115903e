site_name: Notes
theme:
  name: mkdocs
  highlightjs: false
extra_javascript: [!ENV STLC_SCRIPT]
markdown_extensions: [attr_list]
