<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/lightload/Lightload/canvas">
    <file>canvas.css</file>
  </gresource>
</gresources>
