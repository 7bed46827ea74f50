<style:page-layout style:name="Page">
  <style:page-layout-properties fo:page-width="21cm" fo:page-height="29.7cm" style:print-orientation="portrait" style:num-format="1" fo:margin-top="2.5cm" fo:margin-bottom="1.5cm" fo:margin-left="2.5cm" fo:margin-right="2.5cm">
    <style:footnote-sep style:width="0.5pt" style:distance-before-sep="10pt" style:distance-after-sep="4pt" style:line-style="solid" style:adjustment="left" style:rel-width="25%" style:color="#8c959f"/>
  </style:page-layout-properties>
  <style:footer-style>
    <style:header-footer-properties fo:min-height="1.1cm" fo:margin-top="0.6cm"/>
  </style:footer-style>
</style:page-layout>
