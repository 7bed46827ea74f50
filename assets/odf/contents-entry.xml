<text:table-of-content-entry-template text:outline-level="{level}" text:style-name="{style}">
  <text:index-entry-link-start text:style-name="Index_20_Link"/>
  <text:index-entry-text/>
  <text:index-entry-tab-stop style:type="right" style:leader-char="."/>
  <text:index-entry-page-number/>
  <text:index-entry-link-end/>
</text:table-of-content-entry-template>
