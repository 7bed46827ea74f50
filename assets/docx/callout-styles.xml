<w:style w:type="paragraph" w:customStyle="1" w:styleId="Callout{kind}"><w:name w:val="Callout {kind}"/><w:basedOn w:val="Unindented"/>
  <w:pPr><w:pBdr><w:{start} w:val="single" w:sz="18" w:space="8" w:color="{tone}"/></w:pBdr><w:spacing w:before="0" w:after="{em*0.6}"/><w:ind w:left="200"/></w:pPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Callout{kind}Title"><w:name w:val="Callout {kind} Title"/><w:basedOn w:val="Callout{kind}"/><w:next w:val="Callout{kind}"/>
  <w:pPr><w:keepNext/><w:spacing w:before="{em}" w:after="0"/></w:pPr><w:rPr><w:b/><w:bCs/><w:color w:val="{tone}"/></w:rPr></w:style>
