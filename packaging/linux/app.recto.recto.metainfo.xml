<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>app.recto.recto</id>
  <name>Recto</name>
  <summary>See Markdown as a typeset page that follows every save</summary>
  <developer_name>The Recto authors</developer_name>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Write in your own editor, and Recto shows the typeset page beside it. It needs no browser
      and no network, and it never changes your text.
    </p>
    <ul>
      <li>Follows every save in a file or a whole folder, and goes to what you changed</li>
      <li>Reads MultiMarkdown 6, CommonMark, GitHub Markdown, Obsidian vaults, documentation sites and Pandoc papers</li>
      <li>Shows math, tables, footnotes, citations, diagrams and coloured code</li>
      <li>Exports PDF, Word, HTML, LaTeX, OpenDocument and EPUB</li>
    </ul>
  </description>
  <launchable type="desktop-id">recto.desktop</launchable>
  <provides>
    <binary>recto</binary>
    <mediatype>text/markdown</mediatype>
    <mediatype>text/x-opml+xml</mediatype>
    <mediatype>application/x-textpack</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="@VERSION@" date="@DAY@"/>
  </releases>
</component>
