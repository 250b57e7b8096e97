<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-fogscope+json">
    <comment>FogScope trial or study</comment>
    <sub-class-of type="application/json"/>
    <icon name="fogscope"/>
    <glob pattern="trial.json"/>
    <glob pattern="study.json"/>
  </mime-type>
  <mime-type type="application/x-elan+xml">
    <comment>ELAN annotation document</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.eaf"/>
  </mime-type>
  <mime-type type="application/x-c3d">
    <comment>C3D motion capture</comment>
    <glob pattern="*.c3d"/>
  </mime-type>
  <mime-type type="application/x-edf">
    <comment>European Data Format recording</comment>
    <glob pattern="*.edf"/>
  </mime-type>
</mime-info>
