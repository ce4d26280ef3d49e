# Only what differs from version 1. A null takes an entry away.
version: 2

borrows:
  cecs-hybrid: null
  gb50204: null
  gb-precast:
    version: 1
    tables: [9.7.4-1, 9.7.4-3]
    note: 本标准未作规定的内容按 GB 50204 和 GB/T 51231 执行。 | GB 50204 and GB/T 51231 apply where this standard has no rule of its own.

forms:
  finished-slab: {like: gb-precast/finished-slab}
  finished-beam: {like: gb-precast/finished-beam}
  receiving-size-slab: {rules: [gb-precast/9.7.4-1]}
  receiving-size-beam: {rules: [gb-precast/9.7.4-3]}

# Clause 8.3.7 samples walls and slabs by room, and is silent on beams and columns.
sampling:
  8.3.7: {kinds: [exterior-wall, interior-wall, slab, stair, balcony, other]}

lots:
  installation:
    general:
      8.3.7-frames:
        name: 梁、柱安装尺寸偏差 | Installed beams and columns
        clause: 8.3.7
        source: {stage: survey, of: gb-precast/9.3.9-frames, each: true}
