<style:default-style style:family="paragraph">
  <style:paragraph-properties fo:orphans="2" fo:widows="2" style:tab-stop-distance="36pt" {direction}/>
  <style:text-properties style:font-name="Liberation Serif" fo:font-size="12pt" style:font-size-asian="12pt" style:font-size-complex="12pt" {language}/>
</style:default-style>

<!-- Running text. Left margins are mirrored in paragraph.rs, which adds them up where blocks nest. -->
<style:style style:name="Standard" style:family="paragraph"/>
<style:style style:name="Text_20_body" style:display-name="Text body" style:family="paragraph" style:parent-style-name="Standard">
  <style:paragraph-properties fo:margin-top="0pt" fo:margin-bottom="8pt" fo:line-height="115%"/>
</style:style>
<style:style style:name="First_20_line_20_indent" style:display-name="First line indent" style:family="paragraph" style:parent-style-name="Text_20_body">
  <style:paragraph-properties fo:margin-left="0pt" fo:margin-right="0pt" fo:text-indent="18pt"/>
</style:style>
<style:style style:name="Scene_20_Break" style:display-name="Scene Break" style:family="paragraph" style:parent-style-name="Text_20_body">
  <style:paragraph-properties fo:margin-top="8pt" fo:margin-bottom="8pt" fo:text-align="center"/>
</style:style>
<style:style style:name="List_20_Contents" style:display-name="List Contents" style:family="paragraph" style:parent-style-name="Text_20_body">
  <style:paragraph-properties fo:margin-top="0pt" fo:margin-bottom="6pt"/>
</style:style>
<style:style style:name="List_20_Compact" style:display-name="List Compact" style:family="paragraph" style:parent-style-name="Text_20_body">
  <style:paragraph-properties fo:margin-top="0pt" fo:margin-bottom="8pt" style:contextual-spacing="true"/>
</style:style>
<style:style style:name="Quotations" style:family="paragraph" style:parent-style-name="Text_20_body">
  <style:paragraph-properties fo:margin-left="18pt" fo:margin-right="0pt" fo:text-indent="0pt" fo:border-left="2pt solid #d0d7de" fo:padding-left="9pt"/>
  <style:text-properties fo:color="#424a53"/>
</style:style>
<style:style style:name="Definition_20_Term" style:display-name="Definition Term" style:family="paragraph" style:parent-style-name="Text_20_body">
  <style:paragraph-properties fo:margin-top="6pt" fo:margin-bottom="2pt" fo:keep-with-next="always"/>
  <style:text-properties fo:font-weight="bold" style:font-weight-asian="bold" style:font-weight-complex="bold"/>
</style:style>
<style:style style:name="Definition" style:family="paragraph" style:parent-style-name="Text_20_body">
  <style:paragraph-properties fo:margin-left="18pt" fo:margin-right="0pt" fo:text-indent="0pt" fo:margin-top="0pt" fo:margin-bottom="6pt"/>
</style:style>
<style:style style:name="Summary" style:family="paragraph" style:parent-style-name="Text_20_body">
  <style:paragraph-properties fo:margin-top="6pt" fo:margin-bottom="4pt" fo:keep-with-next="always"/>
  <style:text-properties fo:font-weight="bold" style:font-weight-asian="bold" style:font-weight-complex="bold"/>
</style:style>
<style:style style:name="Preformatted_20_Text" style:display-name="Preformatted Text" style:family="paragraph" style:parent-style-name="Standard">
  <style:paragraph-properties fo:margin-top="2pt" fo:margin-bottom="10pt" fo:line-height="110%" fo:text-align="start" style:writing-mode="lr-tb" fo:background-color="#f6f8fa" fo:border="0.5pt solid #e1e5ea" fo:padding="6pt" style:join-border="false"/>
  <style:text-properties style:font-name="Liberation Mono" fo:language="zxx" fo:country="none" fo:font-size="9pt" style:font-size-asian="9pt" style:font-size-complex="9pt"/>
</style:style>
<style:style style:name="Formula" style:family="paragraph" style:parent-style-name="Standard">
  <style:paragraph-properties fo:margin-top="4pt" fo:margin-bottom="10pt" fo:text-align="center"/>
</style:style>
<style:style style:name="Horizontal_20_Line" style:display-name="Horizontal Line" style:family="paragraph" style:parent-style-name="Standard">
  <style:paragraph-properties fo:margin-top="6pt" fo:margin-bottom="14pt" fo:border-bottom="0.5pt solid #afb8c1" fo:padding="0pt" style:join-border="false"/>
  <style:text-properties fo:font-size="4pt" style:font-size-asian="4pt" style:font-size-complex="4pt"/>
</style:style>

<!-- Title block -->
<style:style style:name="Title" style:family="paragraph" style:parent-style-name="Heading" style:next-style-name="Text_20_body">
  <style:paragraph-properties fo:margin-top="24pt" fo:margin-bottom="10pt" fo:text-align="center"/>
  <style:text-properties fo:font-size="26pt" style:font-size-asian="26pt" style:font-size-complex="26pt"/>
</style:style>
<style:style style:name="Subtitle" style:family="paragraph" style:parent-style-name="Standard" style:next-style-name="Text_20_body">
  <style:paragraph-properties fo:margin-top="0pt" fo:margin-bottom="12pt" fo:text-align="center"/>
  <style:text-properties style:font-name="Liberation Sans" fo:color="#57606a" fo:font-size="16pt" style:font-size-asian="16pt" style:font-size-complex="16pt"/>
</style:style>
<style:style style:name="Author" style:family="paragraph" style:parent-style-name="Standard">
  <style:paragraph-properties fo:margin-top="0pt" fo:margin-bottom="4pt" fo:text-align="center"/>
  <style:text-properties fo:font-size="13pt" style:font-size-asian="13pt" style:font-size-complex="13pt"/>
</style:style>
<style:style style:name="Affiliation" style:family="paragraph" style:parent-style-name="Standard">
  <style:paragraph-properties fo:margin-top="0pt" fo:margin-bottom="4pt" fo:text-align="center"/>
  <style:text-properties fo:font-style="italic" style:font-style-asian="italic" style:font-style-complex="italic"/>
</style:style>
<style:style style:name="Date" style:family="paragraph" style:parent-style-name="Standard">
  <style:paragraph-properties fo:margin-top="0pt" fo:margin-bottom="4pt" fo:text-align="center"/>
  <style:text-properties fo:color="#57606a"/>
</style:style>
<style:style style:name="Thanks" style:family="paragraph" style:parent-style-name="Date">
<style:text-properties fo:font-size="85%"/>
</style:style>
<style:style style:name="Abstract" style:family="paragraph" style:parent-style-name="Text_20_body">
  <style:paragraph-properties fo:margin-top="14pt" fo:margin-bottom="0pt" fo:margin-left="36pt" fo:margin-right="36pt"/>
  <style:text-properties fo:font-size="11pt" style:font-size-asian="11pt" style:font-size-complex="11pt"/>
</style:style>

<!-- Headings -->
<style:style style:name="Heading" style:family="paragraph" style:parent-style-name="Standard" style:next-style-name="Text_20_body">
  <style:paragraph-properties fo:margin-top="14pt" fo:margin-bottom="6pt" fo:keep-with-next="always" fo:keep-together="always"/>
  <style:text-properties style:font-name="Liberation Sans" fo:color="#1f2d3d" fo:font-weight="bold" style:font-weight-asian="bold" style:font-weight-complex="bold"/>
</style:style>
<style:style style:name="Heading_20_1" style:display-name="Heading 1" style:family="paragraph" style:parent-style-name="Heading" style:next-style-name="Text_20_body" style:default-outline-level="1">
  <style:paragraph-properties fo:margin-top="24pt" fo:margin-bottom="10pt"/>
  <style:text-properties fo:font-size="20pt" style:font-size-asian="20pt" style:font-size-complex="20pt"/>
</style:style>
<style:style style:name="Heading_20_2" style:display-name="Heading 2" style:family="paragraph" style:parent-style-name="Heading" style:next-style-name="Text_20_body" style:default-outline-level="2">
  <style:paragraph-properties fo:margin-top="20pt" fo:margin-bottom="8pt"/>
  <style:text-properties fo:font-size="16pt" style:font-size-asian="16pt" style:font-size-complex="16pt"/>
</style:style>
<style:style style:name="Heading_20_3" style:display-name="Heading 3" style:family="paragraph" style:parent-style-name="Heading" style:next-style-name="Text_20_body" style:default-outline-level="3">
  <style:paragraph-properties fo:margin-top="16pt" fo:margin-bottom="6pt"/>
  <style:text-properties fo:font-size="13.5pt" style:font-size-asian="13.5pt" style:font-size-complex="13.5pt"/>
</style:style>
<style:style style:name="Heading_20_4" style:display-name="Heading 4" style:family="paragraph" style:parent-style-name="Heading" style:next-style-name="Text_20_body" style:default-outline-level="4">
  <style:paragraph-properties fo:margin-top="14pt" fo:margin-bottom="4pt"/>
  <style:text-properties fo:font-size="12pt" style:font-size-asian="12pt" style:font-size-complex="12pt"/>
</style:style>
<style:style style:name="Heading_20_5" style:display-name="Heading 5" style:family="paragraph" style:parent-style-name="Heading" style:next-style-name="Text_20_body" style:default-outline-level="5">
  <style:paragraph-properties fo:margin-top="12pt" fo:margin-bottom="4pt"/>
  <style:text-properties fo:font-size="11pt" style:font-size-asian="11pt" style:font-size-complex="11pt"/>
</style:style>
<style:style style:name="Heading_20_6" style:display-name="Heading 6" style:family="paragraph" style:parent-style-name="Heading" style:next-style-name="Text_20_body" style:default-outline-level="6">
  <style:paragraph-properties fo:margin-top="12pt" fo:margin-bottom="4pt"/>
  <style:text-properties fo:font-size="10pt" style:font-size-asian="10pt" style:font-size-complex="10pt" fo:color="#57606a"/>
</style:style>
<style:style style:name="Contents_20_Heading" style:display-name="Contents Heading" style:family="paragraph" style:parent-style-name="Heading">
  <style:paragraph-properties fo:margin-top="24pt" fo:margin-bottom="8pt"/>
  <style:text-properties fo:font-size="16pt" style:font-size-asian="16pt" style:font-size-complex="16pt"/>
</style:style>
<style:style style:name="Bibliography_20_Heading" style:display-name="Bibliography Heading" style:family="paragraph" style:parent-style-name="Heading">
  <style:paragraph-properties fo:margin-top="24pt" fo:margin-bottom="8pt"/>
  <style:text-properties fo:font-size="16pt" style:font-size-asian="16pt" style:font-size-complex="16pt"/>
</style:style>
<style:style style:name="Glossary_20_Heading" style:display-name="Glossary Heading" style:family="paragraph" style:parent-style-name="Heading">
  <style:paragraph-properties fo:margin-top="24pt" fo:margin-bottom="8pt"/>
  <style:text-properties fo:font-size="16pt" style:font-size-asian="16pt" style:font-size-complex="16pt"/>
</style:style>
<text:outline-style style:name="Outline">
  <text:outline-level-style text:level="1" style:num-format=""/>
  <text:outline-level-style text:level="2" style:num-format=""/>
  <text:outline-level-style text:level="3" style:num-format=""/>
  <text:outline-level-style text:level="4" style:num-format=""/>
  <text:outline-level-style text:level="5" style:num-format=""/>
  <text:outline-level-style text:level="6" style:num-format=""/>
</text:outline-style>

<!-- Contents -->
<style:style style:name="Index" style:family="paragraph" style:parent-style-name="Standard">
  <style:paragraph-properties fo:margin-top="0pt" fo:margin-bottom="2pt"/>
</style:style>
<style:style style:name="Contents_20_1" style:display-name="Contents 1" style:family="paragraph" style:parent-style-name="Index">
  <style:paragraph-properties fo:margin-left="0pt" fo:margin-right="0pt" fo:text-indent="0pt" fo:margin-top="5pt" fo:margin-bottom="2pt">
    <style:tab-stops><style:tab-stop style:position="453pt" style:type="right" style:leader-style="dotted" style:leader-text="."/></style:tab-stops>
  </style:paragraph-properties>
</style:style>
<style:style style:name="Contents_20_2" style:display-name="Contents 2" style:family="paragraph" style:parent-style-name="Index">
  <style:paragraph-properties fo:margin-left="14pt" fo:margin-right="0pt" fo:text-indent="0pt">
    <style:tab-stops><style:tab-stop style:position="439pt" style:type="right" style:leader-style="dotted" style:leader-text="."/></style:tab-stops>
  </style:paragraph-properties>
</style:style>
<style:style style:name="Contents_20_3" style:display-name="Contents 3" style:family="paragraph" style:parent-style-name="Index">
  <style:paragraph-properties fo:margin-left="28pt" fo:margin-right="0pt" fo:text-indent="0pt">
    <style:tab-stops><style:tab-stop style:position="425pt" style:type="right" style:leader-style="dotted" style:leader-text="."/></style:tab-stops>
  </style:paragraph-properties>
</style:style>
<style:style style:name="Contents_20_4" style:display-name="Contents 4" style:family="paragraph" style:parent-style-name="Index">
  <style:paragraph-properties fo:margin-left="42pt" fo:margin-right="0pt" fo:text-indent="0pt">
    <style:tab-stops><style:tab-stop style:position="411pt" style:type="right" style:leader-style="dotted" style:leader-text="."/></style:tab-stops>
  </style:paragraph-properties>
</style:style>
<style:style style:name="Contents_20_5" style:display-name="Contents 5" style:family="paragraph" style:parent-style-name="Index">
  <style:paragraph-properties fo:margin-left="56pt" fo:margin-right="0pt" fo:text-indent="0pt">
    <style:tab-stops><style:tab-stop style:position="397pt" style:type="right" style:leader-style="dotted" style:leader-text="."/></style:tab-stops>
  </style:paragraph-properties>
</style:style>
<style:style style:name="Contents_20_6" style:display-name="Contents 6" style:family="paragraph" style:parent-style-name="Index">
  <style:paragraph-properties fo:margin-left="70pt" fo:margin-right="0pt" fo:text-indent="0pt">
    <style:tab-stops><style:tab-stop style:position="383pt" style:type="right" style:leader-style="dotted" style:leader-text="."/></style:tab-stops>
  </style:paragraph-properties>
</style:style>

<!-- Alerts -->
<style:style style:name="Alert" style:family="paragraph" style:parent-style-name="Text_20_body"/>
<style:style style:name="Alert_20_Note" style:display-name="Alert Note" style:family="paragraph" style:parent-style-name="Alert">
  <style:paragraph-properties fo:padding-left="9pt" fo:padding-right="6pt" fo:padding-top="5pt" fo:padding-bottom="5pt" fo:border-left="2.5pt solid #0969da" fo:background-color="#f1f7fe"/>
</style:style>
<style:style style:name="Alert_20_Note_20_Title" style:display-name="Alert Note Title" style:family="paragraph" style:parent-style-name="Alert_20_Note">
  <style:paragraph-properties fo:margin-top="10pt" fo:margin-bottom="2pt" fo:keep-with-next="always"/>
  <style:text-properties style:font-name="Liberation Sans" fo:color="#0969da" fo:font-size="10.5pt" style:font-size-asian="10.5pt" style:font-size-complex="10.5pt" fo:font-weight="bold" style:font-weight-asian="bold" style:font-weight-complex="bold"/>
</style:style>
<style:style style:name="Alert_20_Tip" style:display-name="Alert Tip" style:family="paragraph" style:parent-style-name="Alert">
  <style:paragraph-properties fo:padding-left="9pt" fo:padding-right="6pt" fo:padding-top="5pt" fo:padding-bottom="5pt" fo:border-left="2.5pt solid #1a7f37" fo:background-color="#f0f9f2"/>
</style:style>
<style:style style:name="Alert_20_Tip_20_Title" style:display-name="Alert Tip Title" style:family="paragraph" style:parent-style-name="Alert_20_Tip">
  <style:paragraph-properties fo:margin-top="10pt" fo:margin-bottom="2pt" fo:keep-with-next="always"/>
  <style:text-properties style:font-name="Liberation Sans" fo:color="#1a7f37" fo:font-size="10.5pt" style:font-size-asian="10.5pt" style:font-size-complex="10.5pt" fo:font-weight="bold" style:font-weight-asian="bold" style:font-weight-complex="bold"/>
</style:style>
<style:style style:name="Alert_20_Important" style:display-name="Alert Important" style:family="paragraph" style:parent-style-name="Alert">
  <style:paragraph-properties fo:padding-left="9pt" fo:padding-right="6pt" fo:padding-top="5pt" fo:padding-bottom="5pt" fo:border-left="2.5pt solid #8250df" fo:background-color="#f7f3fd"/>
</style:style>
<style:style style:name="Alert_20_Important_20_Title" style:display-name="Alert Important Title" style:family="paragraph" style:parent-style-name="Alert_20_Important">
  <style:paragraph-properties fo:margin-top="10pt" fo:margin-bottom="2pt" fo:keep-with-next="always"/>
  <style:text-properties style:font-name="Liberation Sans" fo:color="#8250df" fo:font-size="10.5pt" style:font-size-asian="10.5pt" style:font-size-complex="10.5pt" fo:font-weight="bold" style:font-weight-asian="bold" style:font-weight-complex="bold"/>
</style:style>
<style:style style:name="Alert_20_Warning" style:display-name="Alert Warning" style:family="paragraph" style:parent-style-name="Alert">
  <style:paragraph-properties fo:padding-left="9pt" fo:padding-right="6pt" fo:padding-top="5pt" fo:padding-bottom="5pt" fo:border-left="2.5pt solid #9a6700" fo:background-color="#fdf8ea"/>
</style:style>
<style:style style:name="Alert_20_Warning_20_Title" style:display-name="Alert Warning Title" style:family="paragraph" style:parent-style-name="Alert_20_Warning">
  <style:paragraph-properties fo:margin-top="10pt" fo:margin-bottom="2pt" fo:keep-with-next="always"/>
  <style:text-properties style:font-name="Liberation Sans" fo:color="#9a6700" fo:font-size="10.5pt" style:font-size-asian="10.5pt" style:font-size-complex="10.5pt" fo:font-weight="bold" style:font-weight-asian="bold" style:font-weight-complex="bold"/>
</style:style>
<style:style style:name="Alert_20_Caution" style:display-name="Alert Caution" style:family="paragraph" style:parent-style-name="Alert">
  <style:paragraph-properties fo:padding-left="9pt" fo:padding-right="6pt" fo:padding-top="5pt" fo:padding-bottom="5pt" fo:border-left="2.5pt solid #cf222e" fo:background-color="#fdf2f2"/>
</style:style>
<style:style style:name="Alert_20_Caution_20_Title" style:display-name="Alert Caution Title" style:family="paragraph" style:parent-style-name="Alert_20_Caution">
  <style:paragraph-properties fo:margin-top="10pt" fo:margin-bottom="2pt" fo:keep-with-next="always"/>
  <style:text-properties style:font-name="Liberation Sans" fo:color="#cf222e" fo:font-size="10.5pt" style:font-size-asian="10.5pt" style:font-size-complex="10.5pt" fo:font-weight="bold" style:font-weight-asian="bold" style:font-weight-complex="bold"/>
</style:style>

<!-- Tables and figures -->
<style:style style:name="Table_20_Contents" style:display-name="Table Contents" style:family="paragraph" style:parent-style-name="Standard">
  <style:paragraph-properties fo:margin-top="2pt" fo:margin-bottom="2pt"/>
  <style:text-properties fo:font-size="10.5pt" style:font-size-asian="10.5pt" style:font-size-complex="10.5pt"/>
</style:style>
<style:style style:name="Table_20_Heading" style:display-name="Table Heading" style:family="paragraph" style:parent-style-name="Table_20_Contents">
  <style:text-properties fo:font-weight="bold" style:font-weight-asian="bold" style:font-weight-complex="bold"/>
</style:style>
<style:style style:name="Caption" style:family="paragraph" style:parent-style-name="Standard">
  <style:paragraph-properties fo:margin-top="4pt" fo:margin-bottom="12pt" fo:text-align="center"/>
  <style:text-properties fo:font-size="10.5pt" style:font-size-asian="10.5pt" style:font-size-complex="10.5pt" fo:color="#424a53"/>
</style:style>
<style:style style:name="Table" style:family="paragraph" style:parent-style-name="Caption">
  <style:paragraph-properties fo:margin-top="10pt" fo:margin-bottom="4pt" fo:keep-with-next="always"/>
</style:style>
<style:style style:name="Figure" style:family="paragraph" style:parent-style-name="Caption"/>
<style:style style:name="Picture" style:family="paragraph" style:parent-style-name="Standard">
  <style:paragraph-properties fo:margin-top="8pt" fo:margin-bottom="8pt" fo:text-align="center"/>
</style:style>
<style:style style:name="Captioned_20_Picture" style:display-name="Captioned Picture" style:family="paragraph" style:parent-style-name="Picture">
  <style:paragraph-properties fo:margin-top="8pt" fo:margin-bottom="2pt" fo:keep-with-next="always"/>
</style:style>
<style:style style:name="Graphics" style:family="graphic">
  <style:graphic-properties text:anchor-type="as-char" style:vertical-pos="top" style:vertical-rel="baseline" fo:border="none" fo:padding="0pt"/>
</style:style>
<style:style style:name="Formula" style:family="graphic">
  <style:graphic-properties text:anchor-type="as-char" style:vertical-pos="middle" style:vertical-rel="text" fo:margin-left="0pt" fo:margin-right="0pt" fo:border="none" fo:padding="0pt"/>
</style:style>

<!-- Notes and the foot of the page -->
<style:style style:name="Footnote" style:family="paragraph" style:parent-style-name="Standard">
  <style:paragraph-properties fo:margin-top="0pt" fo:margin-bottom="3pt" fo:margin-left="14pt" fo:margin-right="0pt" fo:text-indent="-14pt"/>
  <style:text-properties fo:font-size="10pt" style:font-size-asian="10pt" style:font-size-complex="10pt"/>
</style:style>
<style:style style:name="Footnote_20_Continued" style:display-name="Footnote Continued" style:family="paragraph" style:parent-style-name="Footnote">
  <style:paragraph-properties fo:margin-left="14pt" fo:margin-right="0pt" fo:text-indent="0pt"/>
</style:style>
<style:style style:name="Bibliography_20_1" style:display-name="Bibliography 1" style:family="paragraph" style:parent-style-name="Standard">
  <style:paragraph-properties fo:margin-top="0pt" fo:margin-bottom="5pt"/>
  <style:text-properties fo:font-size="11pt" style:font-size-asian="11pt" style:font-size-complex="11pt"/>
</style:style>
<style:style style:name="Footer" style:family="paragraph" style:parent-style-name="Standard">
  <style:paragraph-properties fo:text-align="center"/>
  <style:text-properties fo:color="#57606a" fo:font-size="10pt" style:font-size-asian="10pt" style:font-size-complex="10pt"/>
</style:style>
<style:style style:name="Header" style:family="paragraph" style:parent-style-name="Footer"/>
<style:style style:name="Header_20_right" style:display-name="Header right" style:family="paragraph" style:parent-style-name="Standard">
  <style:paragraph-properties fo:text-align="end"/>
</style:style>
<style:style style:name="Sender" style:family="paragraph" style:parent-style-name="Standard">
  <style:paragraph-properties>
    <style:tab-stops><style:tab-stop style:position="453pt" style:type="right"/></style:tab-stops>
  </style:paragraph-properties>
</style:style>
<style:style style:name="Footnote_20_Symbol" style:display-name="Footnote Symbol" style:family="text"/>
<style:style style:name="Footnote_20_anchor" style:display-name="Footnote anchor" style:family="text">
  <style:text-properties style:text-position="super 58%"/>
</style:style>
<text:notes-configuration text:note-class="footnote" text:default-style-name="Footnote" text:citation-style-name="Footnote_20_Symbol" text:citation-body-style-name="Footnote_20_anchor" style:num-format="1" text:start-value="0" text:footnotes-position="page" text:start-numbering-at="document"/>

<!-- Characters. Code is scaled by text-position, which unlike a font size follows the text around it. -->
<style:style style:name="Emphasis" style:family="text">
  <style:text-properties fo:font-style="italic" style:font-style-asian="italic" style:font-style-complex="italic"/>
</style:style>
<style:style style:name="Strong_20_Emphasis" style:display-name="Strong Emphasis" style:family="text">
  <style:text-properties fo:font-weight="bold" style:font-weight-asian="bold" style:font-weight-complex="bold"/>
</style:style>
<style:style style:name="Strikethrough" style:family="text">
  <style:text-properties style:text-line-through-style="solid" style:text-line-through-type="single"/>
</style:style>
<style:style style:name="Underline" style:family="text">
  <style:text-properties style:text-underline-style="solid" style:text-underline-width="auto" style:text-underline-color="font-color"/>
</style:style>
<style:style style:name="Superscript" style:family="text">
  <style:text-properties style:text-position="super 58%"/>
</style:style>
<style:style style:name="Subscript" style:family="text">
  <style:text-properties style:text-position="sub 58%"/>
</style:style>
<style:style style:name="Highlight" style:family="text">
  <style:text-properties fo:background-color="#fff3a3"/>
</style:style>
<style:style style:name="Source_20_Text" style:display-name="Source Text" style:family="text">
  <style:text-properties style:font-name="Liberation Mono" fo:language="zxx" fo:country="none" style:text-position="0% 88%"/>
</style:style>
<style:style style:name="User_20_Entry" style:display-name="User Entry" style:family="text">
  <style:text-properties style:font-name="Liberation Mono" fo:language="zxx" fo:country="none" style:text-position="0% 88%" fo:background-color="#e6eaef"/>
</style:style>
<style:style style:name="Small_20_Caps" style:display-name="Small Caps" style:family="text">
  <style:text-properties fo:font-variant="small-caps"/>
</style:style>
<style:style style:name="Caption_20_Label" style:display-name="Caption Label" style:family="text">
  <style:text-properties fo:font-weight="bold" style:font-weight-asian="bold" style:font-weight-complex="bold"/>
</style:style>
<style:style style:name="Placeholder" style:family="text">
  <style:text-properties fo:color="#57606a" fo:background-color="#eef1f4" fo:font-style="italic" style:font-style-asian="italic" style:font-style-complex="italic"/>
</style:style>
<style:style style:name="Internet_20_link" style:display-name="Internet link" style:family="text">
  <style:text-properties fo:color="#0b57b0" style:text-underline-style="solid" style:text-underline-width="auto" style:text-underline-color="font-color"/>
</style:style>
<style:style style:name="Visited_20_Internet_20_Link" style:display-name="Visited Internet Link" style:family="text">
  <style:text-properties fo:color="#0b57b0" style:text-underline-style="solid" style:text-underline-width="auto" style:text-underline-color="font-color"/>
</style:style>
<style:style style:name="Cross-reference" style:family="text">
  <style:text-properties fo:color="#0b57b0"/>
</style:style>
<style:style style:name="Index_20_Link" style:display-name="Index Link" style:family="text"/>
