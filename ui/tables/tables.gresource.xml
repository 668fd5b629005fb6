<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/lightload/Lightload/tables">
    <file>ll-item-table.ui</file>
    <file>ll-network-tables.ui</file>
  </gresource>
</gresources>
