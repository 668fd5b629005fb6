<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="io.github.lightload.Lightload" path="/io/github/lightload/Lightload/">
    <key name="window-size" type="(ii)">
      <default>(1280, 800)</default>
      <summary>Width and height of the window</summary>
    </key>
    <key name="maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="show-sidebar" type="b">
      <default>true</default>
      <summary>Whether the side panel is shown</summary>
    </key>
    <key name="show-land" type="b">
      <default>true</default>
      <summary>Whether geographic networks get a land outline</summary>
    </key>
  </schema>
</schemalist>
