<w:docDefaults>
  <w:rPrDefault><w:rPr><w:rFonts w:ascii="{text-face}" w:hAnsi="{text-face}" w:cs="{text-face}"/><w:sz w:val="{size}"/><w:szCs w:val="{size}"/><w:lang w:val="{western}" w:eastAsia="{asian}" w:bidi="{complex}"/></w:rPr></w:rPrDefault>
  <w:pPrDefault/>
</w:docDefaults>
<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/>
  <w:pPr><w:widowControl/><w:bidi w:val="{right-to-left}"/><w:spacing w:line="{line}" w:lineRule="atLeast"/></w:pPr>
  <w:rPr><w:color w:val="{text}"/></w:rPr></w:style>
<w:style w:type="character" w:default="1" w:styleId="DefaultParagraphFont"><w:name w:val="Default Paragraph Font"/><w:uiPriority w:val="1"/><w:semiHidden/></w:style>
<w:style w:type="table" w:default="1" w:styleId="TableNormal"><w:name w:val="Normal Table"/><w:uiPriority w:val="99"/><w:semiHidden/>
  <w:tblPr><w:tblInd w:w="0" w:type="dxa"/><w:tblCellMar><w:left w:w="108" w:type="dxa"/><w:right w:w="108" w:type="dxa"/></w:tblCellMar></w:tblPr></w:style>

<w:style w:type="paragraph" w:styleId="BodyText"><w:name w:val="Body Text"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr><w:spacing w:after="{spacing}"/><w:jc w:val="{justify}"/></w:pPr></w:style>
<w:style w:type="paragraph" w:styleId="BodyTextFirstIndent"><w:name w:val="Body Text First Indent"/><w:basedOn w:val="BodyText"/><w:qFormat/>
  <w:pPr><w:ind w:firstLine="{indent}"/></w:pPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Unindented"><w:name w:val="Unindented"/><w:basedOn w:val="Normal"/><w:semiHidden/>
  <w:pPr><w:suppressAutoHyphens/><w:ind w:firstLine="0"/><w:jc w:val="left"/></w:pPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="SingleSpaced"><w:name w:val="Single Spaced"/><w:basedOn w:val="Unindented"/><w:semiHidden/>
  <w:pPr><w:spacing w:before="0" w:after="0" w:line="264" w:lineRule="auto"/></w:pPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Verse"><w:name w:val="Verse"/><w:basedOn w:val="Unindented"/><w:next w:val="BodyText"/>
  <w:pPr><w:spacing w:before="{gap}" w:after="{gap}"/></w:pPr></w:style>
<w:style w:type="paragraph" w:styleId="Quote"><w:name w:val="Quote"/><w:basedOn w:val="BodyText"/><w:next w:val="BodyText"/><w:qFormat/>
  <w:pPr><w:pBdr><w:{start} w:val="{bar}" w:sz="18" w:space="10" w:color="{rule}"/></w:pBdr><w:spacing w:before="{gap}" w:after="{gap}"/><w:ind w:left="360" w:right="360" w:firstLine="0"/></w:pPr>
  <w:rPr><w:color w:val="{quote-colour}"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="ListParagraph"><w:name w:val="List Paragraph"/><w:basedOn w:val="Unindented"/><w:qFormat/>
  <w:pPr><w:spacing w:before="{gap}" w:after="{gap}"/><w:ind w:left="400"/><w:contextualSpacing/></w:pPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="ListParagraphSpaced"><w:name w:val="List Paragraph Spaced"/><w:basedOn w:val="ListParagraph"/>
  <w:pPr><w:spacing w:before="{gap}" w:after="{gap}"/><w:contextualSpacing w:val="0"/></w:pPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="DefinitionTerm"><w:name w:val="Definition Term"/><w:basedOn w:val="Unindented"/><w:next w:val="Definition"/>
  <w:pPr><w:keepNext/><w:spacing w:before="{gap}" w:after="0"/></w:pPr><w:rPr><w:b/><w:bCs/></w:rPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Definition"><w:name w:val="Definition"/><w:basedOn w:val="BodyText"/>
  <w:pPr><w:spacing w:before="0" w:after="{gap}"/><w:ind w:left="400" w:firstLine="0"/></w:pPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="BoxTitle"><w:name w:val="Box Title"/><w:basedOn w:val="DefinitionTerm"/><w:next w:val="BodyText"/>
  <w:rPr><w:color w:val="{muted}"/><w:sz w:val="{size*0.9}"/><w:szCs w:val="{size*0.9}"/></w:rPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="SourceCode"><w:name w:val="Source Code"/><w:basedOn w:val="SingleSpaced"/><w:next w:val="BodyText"/><w:qFormat/>
  <w:pPr><w:pBdr><w:top w:val="single" w:sz="4" w:space="6" w:color="{panel}"/><w:left w:val="single" w:sz="4" w:space="6" w:color="{panel}"/><w:bottom w:val="single" w:sz="4" w:space="6" w:color="{panel}"/><w:right w:val="single" w:sz="4" w:space="6" w:color="{panel}"/></w:pBdr><w:shd w:val="clear" w:color="auto" w:fill="{panel}"/><w:spacing w:before="{em*0.8}" w:after="{em*0.8}"/><w:ind w:left="130" w:right="130"/></w:pPr>
  <w:rPr><w:rFonts w:ascii="{code-face}" w:hAnsi="{code-face}" w:cs="{code-face}"/><w:noProof/><w:sz w:val="{code-size}"/><w:szCs w:val="{code-size}"/></w:rPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Formula"><w:name w:val="Formula"/><w:basedOn w:val="SingleSpaced"/><w:next w:val="BodyText"/>
  <w:pPr><w:spacing w:before="{em*0.7}" w:after="{em*0.7}"/><w:jc w:val="center"/></w:pPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="NumberedFormula"><w:name w:val="Numbered Formula"/><w:basedOn w:val="Formula"/><w:next w:val="BodyText"/>
  <w:pPr><w:tabs><w:tab w:val="center" w:pos="{width*0.5}"/><w:tab w:val="right" w:pos="{width}"/></w:tabs><w:jc w:val="left"/></w:pPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="SceneBreak"><w:name w:val="Scene Break"/><w:basedOn w:val="Unindented"/><w:next w:val="BodyText"/>
  <w:pPr><w:keepNext/><w:spacing w:before="{gap*1.5}" w:after="{gap*1.5}"/><w:jc w:val="center"/></w:pPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="HorizontalLine"><w:name w:val="Horizontal Line"/><w:basedOn w:val="SingleSpaced"/><w:next w:val="BodyText"/>
  <w:pPr><w:pBdr><w:bottom w:val="single" w:sz="6" w:space="0" w:color="{rule}"/></w:pBdr><w:spacing w:before="{em}" w:after="{em*1.2}" w:line="40" w:lineRule="exact"/></w:pPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Spacer"><w:name w:val="Spacer"/><w:basedOn w:val="SingleSpaced"/><w:next w:val="BodyText"/><w:semiHidden/>
  <w:pPr><w:spacing w:line="{em*0.6}" w:lineRule="exact"/></w:pPr></w:style>

<w:style w:type="paragraph" w:styleId="Title"><w:name w:val="Title"/><w:basedOn w:val="SingleSpaced"/><w:next w:val="BodyText"/><w:qFormat/>
  <w:pPr><w:keepNext/><w:spacing w:before="{title-drop}" w:after="{em}" w:line="240" w:lineRule="auto"/><w:jc w:val="{title-side}"/></w:pPr>
  <w:rPr><w:rFonts w:ascii="{heading-face}" w:hAnsi="{heading-face}" w:cs="{heading-face}"/><w:b w:val="{bold}"/><w:bCs w:val="{bold}"/><w:sz w:val="{title-size}"/><w:szCs w:val="{title-size}"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="Subtitle"><w:name w:val="Subtitle"/><w:basedOn w:val="SingleSpaced"/><w:next w:val="BodyText"/><w:qFormat/>
  <w:pPr><w:spacing w:after="{em*1.2}"/><w:jc w:val="{title-side}"/></w:pPr>
  <w:rPr><w:color w:val="{muted}"/><w:sz w:val="{subtitle-size}"/><w:szCs w:val="{subtitle-size}"/></w:rPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Author"><w:name w:val="Author"/><w:basedOn w:val="SingleSpaced"/><w:next w:val="BodyText"/>
  <w:pPr><w:spacing w:before="{em*0.6}" w:after="{em*0.2}"/><w:jc w:val="{title-side}"/></w:pPr></w:style>
<w:style w:type="paragraph" w:styleId="Date"><w:name w:val="Date"/><w:basedOn w:val="Author"/><w:next w:val="BodyText"/>
  <w:rPr><w:color w:val="{muted}"/></w:rPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Affiliation"><w:name w:val="Affiliation"/><w:basedOn w:val="Date"/><w:next w:val="BodyText"/>
  <w:pPr><w:spacing w:before="0"/></w:pPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Thanks"><w:name w:val="Thanks"/><w:basedOn w:val="Date"/><w:next w:val="BodyText"/>
  <w:rPr><w:sz w:val="{size*0.85}"/><w:szCs w:val="{size*0.85}"/></w:rPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Abstract"><w:name w:val="Abstract"/><w:basedOn w:val="BodyText"/><w:next w:val="BodyText"/>
  <w:pPr><w:spacing w:before="{em*2}"/><w:ind w:left="{abstract-margin}" w:right="{abstract-margin}" w:firstLine="0"/></w:pPr>
  <w:rPr><w:sz w:val="{size*0.94}"/><w:szCs w:val="{size*0.94}"/></w:rPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Contact"><w:name w:val="Contact"/><w:basedOn w:val="SingleSpaced"/>
  <w:pPr><w:tabs><w:tab w:val="right" w:pos="{width}"/></w:tabs></w:pPr></w:style>
<w:style w:type="paragraph" w:styleId="TOCHeading"><w:name w:val="TOC Heading"/><w:basedOn w:val="SingleSpaced"/><w:next w:val="BodyText"/>
  <w:pPr><w:keepNext/><w:spacing w:before="{em*2}" w:after="{em*0.8}"/><w:jc w:val="{contents-side}"/></w:pPr>
  <w:rPr><w:rFonts w:ascii="{heading-face}" w:hAnsi="{heading-face}" w:cs="{heading-face}"/><w:b w:val="{bold}"/><w:bCs w:val="{bold}"/><w:sz w:val="{contents-size}"/><w:szCs w:val="{contents-size}"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="TableofFigures"><w:name w:val="table of figures"/><w:basedOn w:val="SingleSpaced"/>
  <w:pPr><w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{width}"/></w:tabs><w:spacing w:after="{em*0.35}"/></w:pPr></w:style>
<w:style w:type="paragraph" w:styleId="Bibliography"><w:name w:val="Bibliography"/><w:basedOn w:val="Unindented"/>
  <w:pPr><w:spacing w:after="{gap}"/><w:ind w:left="400" w:hanging="400"/></w:pPr></w:style>

<w:style w:type="paragraph" w:customStyle="1" w:styleId="Figure"><w:name w:val="Figure"/><w:basedOn w:val="SingleSpaced"/><w:next w:val="BodyText"/>
  <w:pPr><w:spacing w:before="{em}" w:after="{em}" w:line="240" w:lineRule="auto"/><w:jc w:val="center"/></w:pPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="CaptionedFigure"><w:name w:val="Captioned Figure"/><w:basedOn w:val="Figure"/><w:next w:val="Caption"/>
  <w:pPr><w:keepNext/><w:spacing w:after="0"/></w:pPr></w:style>
<w:style w:type="paragraph" w:styleId="Caption"><w:name w:val="caption"/><w:basedOn w:val="SingleSpaced"/><w:next w:val="BodyText"/><w:qFormat/>
  <w:pPr><w:keepLines/><w:spacing w:before="{em*0.7}" w:after="{em*1.3}"/><w:jc w:val="center"/></w:pPr>
  <w:rPr><w:sz w:val="{size*0.9}"/><w:szCs w:val="{size*0.9}"/></w:rPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="TableCaption"><w:name w:val="Table Caption"/><w:basedOn w:val="Caption"/><w:next w:val="BodyText"/>
  <w:pPr><w:keepNext/><w:spacing w:before="{em*1.3}" w:after="{em*0.6}"/></w:pPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="TableText"><w:name w:val="Table Text"/><w:basedOn w:val="SingleSpaced"/>
  <w:pPr><w:spacing w:before="{em*0.3}" w:after="{em*0.3}"/></w:pPr><w:rPr><w:sz w:val="{size*0.92}"/><w:szCs w:val="{size*0.92}"/></w:rPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="TableTextSmall"><w:name w:val="Table Text Small"/><w:basedOn w:val="TableText"/>
  <w:rPr><w:sz w:val="{size*0.78}"/><w:szCs w:val="{size*0.78}"/></w:rPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="TableTextTiny"><w:name w:val="Table Text Tiny"/><w:basedOn w:val="TableText"/>
  <w:rPr><w:sz w:val="{size*0.62}"/><w:szCs w:val="{size*0.62}"/></w:rPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="TableTextLeast"><w:name w:val="Table Text Least"/><w:basedOn w:val="TableText"/>
  <w:rPr><w:sz w:val="{size*0.52}"/><w:szCs w:val="{size*0.52}"/></w:rPr></w:style>
<w:style w:type="table" w:customStyle="1" w:styleId="Table"><w:name w:val="Table"/><w:basedOn w:val="TableNormal"/><w:qFormat/>
  <w:tblPr><w:tblBorders><w:top w:val="single" w:sz="6" w:space="0" w:color="{table-edge}"/><w:left w:val="{bar}" w:sz="6" w:space="0" w:color="{rule}"/><w:bottom w:val="single" w:sz="6" w:space="0" w:color="{table-edge}"/><w:right w:val="{bar}" w:sz="6" w:space="0" w:color="{rule}"/><w:insideH w:val="single" w:sz="4" w:space="0" w:color="{rule}"/><w:insideV w:val="{bar}" w:sz="4" w:space="0" w:color="{rule}"/></w:tblBorders></w:tblPr>
  <w:tblStylePr w:type="firstRow"><w:rPr><w:b/><w:bCs/></w:rPr><w:tcPr><w:tcBorders><w:bottom w:val="single" w:sz="6" w:space="0" w:color="{table-edge}"/></w:tcBorders><w:shd w:val="clear" w:color="auto" w:fill="{table-head}"/></w:tcPr></w:tblStylePr></w:style>

<w:style w:type="paragraph" w:styleId="Header"><w:name w:val="header"/><w:basedOn w:val="SingleSpaced"/>
  <w:pPr><w:tabs><w:tab w:val="right" w:pos="{width}"/></w:tabs><w:jc w:val="{head-side}"/></w:pPr>
  <w:rPr><w:i w:val="{facing}"/><w:color w:val="{muted}"/><w:sz w:val="{head-size}"/><w:szCs w:val="{head-size}"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="Footer"><w:name w:val="footer"/><w:basedOn w:val="SingleSpaced"/>
  <w:pPr><w:jc w:val="center"/></w:pPr><w:rPr><w:color w:val="{muted}"/><w:sz w:val="{size*0.85}"/><w:szCs w:val="{size*0.85}"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="FootnoteText"><w:name w:val="footnote text"/><w:basedOn w:val="SingleSpaced"/>
  <w:pPr><w:spacing w:after="{em*0.35}"/></w:pPr><w:rPr><w:sz w:val="{size*0.85}"/><w:szCs w:val="{size*0.85}"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="CommentText"><w:name w:val="annotation text"/><w:basedOn w:val="SingleSpaced"/>
  <w:rPr><w:sz w:val="20"/><w:szCs w:val="20"/></w:rPr></w:style>

<w:style w:type="character" w:styleId="Emphasis"><w:name w:val="Emphasis"/><w:qFormat/><w:rPr><w:i/><w:iCs/></w:rPr></w:style>
<w:style w:type="character" w:styleId="Strong"><w:name w:val="Strong"/><w:qFormat/><w:rPr><w:b/><w:bCs/></w:rPr></w:style>
<w:style w:type="character" w:styleId="Hyperlink"><w:name w:val="Hyperlink"/><w:rPr><w:color w:val="{accent}"/><w:u w:val="single"/></w:rPr></w:style>
<w:style w:type="character" w:customStyle="1" w:styleId="CrossReference"><w:name w:val="Cross-Reference"/><w:rPr><w:color w:val="{accent}"/></w:rPr></w:style>
<w:style w:type="character" w:customStyle="1" w:styleId="VerbatimChar"><w:name w:val="Verbatim Char"/><w:qFormat/>
  <w:rPr><w:rFonts w:ascii="{code-face}" w:hAnsi="{code-face}" w:cs="{code-face}"/><w:noProof/></w:rPr></w:style>
<w:style w:type="character" w:customStyle="1" w:styleId="VerbatimLink"><w:name w:val="Verbatim Link"/><w:basedOn w:val="VerbatimChar"/><w:rPr><w:color w:val="{accent}"/></w:rPr></w:style>
<w:style w:type="character" w:customStyle="1" w:styleId="Key"><w:name w:val="Key"/><w:basedOn w:val="VerbatimChar"/>
  <w:rPr><w:bdr w:val="single" w:sz="4" w:space="0" w:color="{muted}"/></w:rPr></w:style>
<w:style w:type="character" w:customStyle="1" w:styleId="CaptionLabel"><w:name w:val="Caption Label"/><w:rPr><w:b w:val="{bold-label}"/><w:bCs w:val="{bold-label}"/></w:rPr></w:style>
<w:style w:type="character" w:customStyle="1" w:styleId="Unresolved"><w:name w:val="Unresolved"/><w:rPr><w:color w:val="C9302F"/></w:rPr></w:style>
<w:style w:type="character" w:styleId="PlaceholderText"><w:name w:val="Placeholder Text"/><w:rPr><w:color w:val="{muted}"/></w:rPr></w:style>
<w:style w:type="character" w:styleId="FootnoteReference"><w:name w:val="footnote reference"/><w:rPr><w:vertAlign w:val="superscript"/></w:rPr></w:style>
<w:style w:type="character" w:styleId="CommentReference"><w:name w:val="annotation reference"/><w:rPr><w:sz w:val="16"/><w:szCs w:val="16"/></w:rPr></w:style>
