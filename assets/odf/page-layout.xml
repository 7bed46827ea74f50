<style:page-layout style:name="Page" style:page-usage="{usage}">
  <style:page-layout-properties fo:page-width="{width:.2}pt" fo:page-height="{height:.2}pt" style:print-orientation="{orientation}" style:num-format="1" fo:margin-top="{top:.2}pt" fo:margin-bottom="{bottom:.2}pt" fo:margin-left="{left:.2}pt" fo:margin-right="{right:.2}pt">
    <style:footnote-sep style:width="0.5pt" style:distance-before-sep="10pt" style:distance-after-sep="4pt" style:line-style="solid" style:adjustment="left" style:rel-width="25%" style:color="#8c959f"/>
  </style:page-layout-properties>
  <style:header-style>
    <style:header-footer-properties fo:min-height="{band}pt" fo:margin-bottom="0.4cm"/>
  </style:header-style>
  <style:footer-style>
    <style:header-footer-properties fo:min-height="{band}pt" fo:margin-top="0.6cm"/>
  </style:footer-style>
</style:page-layout>
