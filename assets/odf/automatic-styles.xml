<!-- LibreOffice reads the styles of cells, rows and frames only from among the automatic ones. -->
<style:style style:name="HeadCell" style:family="table-cell">
  <style:table-cell-properties fo:padding-left="5pt" fo:padding-right="5pt" fo:padding-top="1.5pt" fo:padding-bottom="1.5pt" style:vertical-align="bottom" fo:background-color="#eef1f4" fo:border="0.5pt solid #c4ccd4"/>
</style:style>
<style:style style:name="BodyCell" style:family="table-cell">
  <style:table-cell-properties fo:padding-left="5pt" fo:padding-right="5pt" fo:padding-top="1.5pt" fo:padding-bottom="1.5pt" fo:border="0.5pt solid #c4ccd4"/>
</style:style>
<style:style style:name="FirstOfBodyCell" style:family="table-cell">
  <style:table-cell-properties fo:padding-left="5pt" fo:padding-right="5pt" fo:padding-top="1.5pt" fo:padding-bottom="1.5pt" fo:border="0.5pt solid #c4ccd4" fo:border-top="1.25pt solid #6e7781"/>
</style:style>
<style:style style:name="UnbrokenRow" style:family="table-row">
  <style:table-row-properties fo:keep-together="always"/>
</style:style>
<style:style style:name="PictureFrame" style:family="graphic" style:parent-style-name="Graphics">
  <style:graphic-properties style:vertical-pos="top" style:vertical-rel="baseline"/>
</style:style>
<style:style style:name="FormulaFrame" style:family="graphic" style:parent-style-name="Formula">
  <style:graphic-properties style:vertical-pos="from-top" draw:ole-draw-aspect="1"/>
</style:style>
