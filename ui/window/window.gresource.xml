<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/lightload/Lightload">
    <file>ll-page-dialog.ui</file>
    <file>ll-start-page.ui</file>
    <file>ll-window.ui</file>
    <file>style.css</file>
  </gresource>
  <gresource prefix="/io/github/lightload/Lightload/icons/scalable/apps">
    <file alias="io.github.lightload.Lightload.svg">../../data/icons/io.github.lightload.Lightload.svg</file>
    <file alias="io.github.lightload.Lightload-symbolic.svg">../../data/icons/io.github.lightload.Lightload-symbolic.svg</file>
  </gresource>
</gresources>
