<w:style w:type="paragraph" w:styleId="Heading{level}"><w:name w:val="heading {level}"/><w:basedOn w:val="SingleSpaced"/><w:next w:val="BodyText"/><w:qFormat/>
  <w:pPr><w:keepNext/><w:keepLines/><w:pageBreakBefore w:val="{new-page}"/><w:numPr><w:ilvl w:val="{list-level}"/><w:numId w:val="{list}"/></w:numPr><w:spacing w:before="{above}" w:after="{below}"/><w:jc w:val="{side}"/><w:outlineLvl w:val="{depth}"/></w:pPr>
  <w:rPr><w:rFonts w:ascii="{heading-face}" w:hAnsi="{heading-face}" w:cs="{heading-face}"/><w:b w:val="{bold}"/><w:bCs w:val="{bold}"/><w:i w:val="{italic}"/><w:iCs w:val="{italic}"/><w:sz w:val="{heading-size}"/><w:szCs w:val="{heading-size}"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="TOC{level}"><w:name w:val="toc {level}"/><w:basedOn w:val="SingleSpaced"/><w:next w:val="BodyText"/>
  <w:pPr><w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{width}"/></w:tabs><w:spacing w:after="{em*0.35}"/><w:ind w:left="{depth*280}"/></w:pPr></w:style>
<w:style w:type="paragraph" w:styleId="ListContinue{later-level}"><w:name w:val="{continued}"/><w:basedOn w:val="Unindented"/>
  <w:pPr><w:spacing w:before="{gap}" w:after="{gap}"/><w:ind w:left="{level*400}"/></w:pPr></w:style>
