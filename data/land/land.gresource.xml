<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/lightload/Lightload/land">
    <file>land.bin</file>
    <file>LICENSE</file>
  </gresource>
</gresources>
