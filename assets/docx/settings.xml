<w:zoom w:percent="100"/>
<w:mirrorMargins w:val="{mirrorMargins}"/>
<w:gutterAtTop w:val="{gutterAtTop}"/>
<w:defaultTabStop w:val="720"/>
<w:autoHyphenation w:val="{autoHyphenation}"/>
<w:evenAndOddHeaders w:val="{evenAndOddHeaders}"/>
<w:footnotePr><w:footnote w:id="-1"/><w:footnote w:id="0"/></w:footnotePr>
<w:compat>
  <w:doNotExpandShiftReturn/>
  <w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>
  <w:compatSetting w:name="overrideTableStyleFontSizeAndJustification" w:uri="http://schemas.microsoft.com/office/word" w:val="1"/>
  <w:compatSetting w:name="enableOpenTypeFeatures" w:uri="http://schemas.microsoft.com/office/word" w:val="1"/>
</w:compat>
<m:mathPr><m:mathFont m:val="Cambria Math"/><m:dispDef/></m:mathPr>
