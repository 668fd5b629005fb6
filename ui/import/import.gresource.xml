<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/lightload/Lightload">
    <file>ll-import-dialog.ui</file>
  </gresource>
</gresources>
