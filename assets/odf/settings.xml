<!-- For a setting that is left out, LibreOffice falls back on the layout rules of its earliest versions. -->
<office:settings>
  <config:config-item-set config:name="ooo:configuration-settings">
    <config:config-item config:name="MathBaselineAlignment" config:type="boolean">true</config:config-item>
    <config:config-item config:name="AddParaTableSpacing" config:type="boolean">false</config:config-item>
    <config:config-item config:name="AddParaTableSpacingAtStart" config:type="boolean">false</config:config-item>
    <config:config-item config:name="IgnoreFirstLineIndentInNumbering" config:type="boolean">false</config:config-item>
    <config:config-item config:name="UseOldNumbering" config:type="boolean">false</config:config-item>
    <config:config-item config:name="UseFormerLineSpacing" config:type="boolean">false</config:config-item>
    <config:config-item config:name="UseFormerObjectPositioning" config:type="boolean">false</config:config-item>
  </config:config-item-set>
</office:settings>
