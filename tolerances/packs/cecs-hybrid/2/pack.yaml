# Only what differs from version 1. A null takes an entry away.
version: 2

borrows:
  gb50204: null
  gb-precast:
    version: 1
    note: 本标准未作规定的内容按 GB 50204 和 GB/T 51231 执行。 | GB 50204 and GB/T 51231 apply where this standard has no rule of its own.

lots:
  pieces:
    general:
      8.3.4: {source: {of: gb-precast/9.2.7}}
  installation:
    general:
      8.3.4: {source: {of: gb-precast/9.3.9}}
      8.3.4-frames:
        name: 梁、柱安装尺寸偏差 | Installed beams and columns
        clause: 8.3.4
        source: {stage: survey, of: gb-precast/9.3.9-frames, each: true}
