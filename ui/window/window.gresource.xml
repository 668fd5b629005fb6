<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/lightload/Lightload">
    <file>ll-gallery.ui</file>
    <file>ll-window.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
