<office:master-styles>
  <style:master-page style:name="Standard" style:page-layout-name="Page">
    <style:footer>
      <text:p text:style-name="Footer"><text:page-number text:select-page="current">1</text:page-number></text:p>
    </style:footer>
  </style:master-page>
</office:master-styles>
