<?xml version="1.0" encoding="UTF-8"?>
<!-- The kinds of file that Recto opens and the shared database lacks. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/markdown">
    <glob pattern="*.mmd"/>
    <glob pattern="*.mdown"/>
    <glob pattern="*.mdx"/>
    <glob pattern="*.qmd"/>
    <glob pattern="*.rmd"/>
  </mime-type>
  <mime-type type="application/x-textpack">
    <comment>TextPack document</comment>
    <sub-class-of type="application/zip"/>
    <generic-icon name="x-office-document"/>
    <glob pattern="*.textpack"/>
  </mime-type>
</mime-info>
