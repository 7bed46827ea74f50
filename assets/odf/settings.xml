<office:settings>
  <config:config-item-set config:name="ooo:configuration-settings">
    <config:config-item config:name="MathBaselineAlignment" config:type="boolean">true</config:config-item>
    <config:config-item config:name="AddParaTableSpacing" config:type="boolean">false</config:config-item>
    <config:config-item config:name="AddParaTableSpacingAtStart" config:type="boolean">false</config:config-item>
  </config:config-item-set>
</office:settings>
