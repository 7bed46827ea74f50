<office:master-styles>
  <style:master-page style:name="Standard" style:page-layout-name="Page">
{bands}  </style:master-page>
</office:master-styles>
