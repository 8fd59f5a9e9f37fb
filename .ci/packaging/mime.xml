<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-treetour">
    <comment>Treetour workspace</comment>
    <icon name="treetour"/>
    <glob pattern="*.treetour"/>
  </mime-type>
  <mime-type type="application/x-tsplib">
    <comment>TSPLIB instance</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.tsp"/>
  </mime-type>
</mime-info>
