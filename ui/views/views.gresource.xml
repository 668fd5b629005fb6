<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/lightload/Lightload/views">
    <file>ll-blocking-view.ui</file>
    <file>ll-plan-view.ui</file>
    <file>ll-views.ui</file>
    <file>views.css</file>
  </gresource>
  <gresource prefix="/io/github/lightload/Lightload/icons/scalable/actions">
    <file alias="ll-blocking-symbolic.svg">icons/ll-blocking-symbolic.svg</file>
    <file alias="ll-compare-symbolic.svg">icons/ll-compare-symbolic.svg</file>
    <file alias="ll-network-symbolic.svg">icons/ll-network-symbolic.svg</file>
    <file alias="ll-plan-symbolic.svg">icons/ll-plan-symbolic.svg</file>
  </gresource>
</gresources>
