<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/lightload/Lightload/results">
    <file>ll-answer-bar.ui</file>
    <file>ll-result-sheet.ui</file>
    <file>results.css</file>
  </gresource>
</gresources>
