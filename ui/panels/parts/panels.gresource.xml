<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/lightload/Lightload/panels">
    <file>panels.css</file>
    <file alias="ll-traffic-question.ui">../traffic/ll-traffic-question.ui</file>
    <file alias="ll-traffic-view.ui">../traffic/ll-traffic-view.ui</file>
  </gresource>
</gresources>
