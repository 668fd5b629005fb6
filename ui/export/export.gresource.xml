<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/lightload/Lightload">
    <file>ll-export-dialog.ui</file>
  </gresource>
</gresources>
