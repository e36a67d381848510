<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-diin">
    <comment>DIIN project</comment>
    <comment xml:lang="es">Proyecto de DIIN</comment>
    <sub-class-of type="text/plain"/>
    <icon name="diin"/>
    <glob pattern="*.diin"/>
  </mime-type>
</mime-info>
