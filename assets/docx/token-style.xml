<w:style w:type="character" w:customStyle="1" w:styleId="{name}"><w:name w:val="{name}"/><w:rPr><w:color w:val="{colour}"/></w:rPr></w:style>
