format: 1
key: gb-precast
version: 1
name: 装配式混凝土结构国家标准 | National standards for precast concrete structures
cite: GB 50204-2015、GB/T 51231-2016 | GB 50204-2015 and GB/T 51231-2016
status: national
confirm_first: true
note: >-
  构件生产和出厂按 GB/T 51231；进场、安装和检验批按 GB 50204 第 9 章；套筒灌浆按 JGJ 355。各表未能对照标准原文，验收前须对照印刷本确认。 |
  Production follows GB/T 51231; receiving, installation and lots follow GB 50204 chapter 9; sleeves follow JGJ 355.
  No table could be read in its own text, so each is confirmed against a printed copy before a lot is accepted on it.

borrows:
  gb50205:
    version: 1
    note: 螺栓和焊接连接的检验按 GB 50205 执行。 | Bolted and welded connections are checked to GB 50205.

rough_faces: {factor: 1.5, tables: [9.7.4-1, 9.7.4-2, 9.7.4-3], clause: 9.7.4}

sampling:
  9.2.7:
    name: 进场构件外形尺寸 | Dimensions of delivered pieces
    cite: &acceptance GB 50204-2015 | GB 50204-2015
    unit: pieces-of-type
    percent: 5
    minimum: 3
    largest_lot: 100
    provenance: S
  9.3.9:
    name: 墙、板安装尺寸（按自然间） | Installed walls and slabs, by room
    cite: *acceptance
    unit: rooms
    kinds: [exterior-wall, interior-wall, slab, stair, balcony, other]
    percent: 10
    minimum: 3
    provenance: U
    note: 大空间结构以检查面代替自然间。 | In a large open space, inspection faces stand in for rooms.
  9.3.9-frames:
    name: 梁、柱安装尺寸（按构件） | Installed beams and columns, by piece
    cite: *acceptance
    clause: 9.3.9
    unit: pieces-of-kind
    kinds: [beam, column, coupling-beam, beam-shell]
    percent: 10
    minimum: 3
    provenance: U
