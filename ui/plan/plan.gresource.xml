<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/lightload/Lightload/plan">
    <file>circuits/ll-circuits-view.ui</file>
    <file>dimension/ll-dimension-view.ui</file>
    <file>forecast/ll-bill.ui</file>
    <file>forecast/ll-fix-view.ui</file>
    <file>forecast/ll-forecast-pane.ui</file>
    <file>forecast/ll-forecast-view.ui</file>
    <file>links/ll-links-view.ui</file>
    <file>ll-ask-bar.ui</file>
    <file>ll-chart-page.ui</file>
    <file>ll-headline.ui</file>
    <file>plan.css</file>
    <file>scenarios/ll-comparison-pane.ui</file>
    <file>scenarios/ll-scenario-row.ui</file>
    <file>scenarios/ll-scenarios-view.ui</file>
  </gresource>
</gresources>
