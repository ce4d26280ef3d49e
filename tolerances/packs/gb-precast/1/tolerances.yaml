# A mark covers a row's limit only. Numbers of points and methods are U throughout, apart from those of tables 9.7.4 and 10.4.12.
# Each method and list of kinds is written once, under an anchor.
tables:
  9.3.3:
    name: 模具尺寸 | Mould dimensions
    cite: GB/T 51231-2016 | GB/T 51231-2016
    kind: signed
    provenance: U
    rules:
      length:
        name: 长度 | Length
        method: &along 沿构件高度方向用钢尺量 | Tape it along the height of the piece
        bands: [{when: nominal <= 6000, lower: -2, upper: 1}, {when: 6000 < nominal <= 12000, lower: -4, upper: 2}, {when: nominal > 12000, lower: -5, upper: 3}]
        nominal: [length, height]
      section-wall:
        name: "宽度、高(厚)度 墙板 | Width and thickness, wall panel"
        method: &either 钢尺量端部或中部 | Tape it at the ends or in the middle
        lower: -2
        upper: 1
        nominal: drawing
        kinds: &walls [exterior-wall, interior-wall]
      section-other:
        name: "宽度、高(厚)度 其他构件 | Width and depth, other pieces"
        method: *either
        lower: -4
        upper: 2
        nominal: drawing
        kinds: &others [slab, stair, balcony, beam, column, coupling-beam, beam-shell, other]
      flatness:
        name: 底模表面平整度 | Flatness of the mould bed
        method: &flat 靠上 2 m 靠尺，用塞尺量最大间隙 | Lay a 2 m straightedge on it and gauge the widest gap
        kind: magnitude
        upper: 2
      diagonal:
        name: 对角线差 | Diagonal difference
        method: &diagonals 量出两条对角线，求其差 | Tape both diagonals and take the difference
        kind: magnitude
        upper: 3
        raw: diagonals
      bow:
        name: 侧向弯曲 | Bow
        method: &bow 沿侧边拉通线，量离线最远处 | Stretch a line along the side and measure the furthest point from it
        kind: magnitude
        upper: "min(L/1500, 5)"
        L: longest_side
      twist:
        name: 翘曲 | Twist
        method: &twist 沿两条对角线拉线，交叉处的间距乘 2 | Stretch lines along both diagonals and double the gap where they cross
        kind: magnitude
        upper: L/1500
        L: longest_side
        raw: twist
      assembly-gap: {name: 组装缝隙 | Assembly gap, method: &gap 用塞尺量最宽的缝 | Gauge the widest gap, kind: magnitude, upper: 1}
      end-side-step:
        name: 端模与侧模高低差 | Step between end and side forms
        method: &rule 钢尺量测 | Measure with a steel rule or tape
        kind: magnitude
        upper: 1

  9.3.4:
    name: 模具上预埋件、预留孔洞的安装 | Inserts and holes on the mould
    cite: GB/T 51231-2016 | GB/T 51231-2016
    kind: signed
    provenance: U
    rules:
      plate-position:
        name: 预埋钢板、槽式预埋组件 中心线位置 | Plate position
        method: &position 纵、横两个方向各量一次中心线 | Measure the centre line in each of the two directions
        kind: magnitude
        upper: 3
        axes: [x, y]
        per: plate
      plate-level:
        name: 预埋钢板、槽式预埋组件 平面高差 | Plate level with the face
        method: &level 直尺贴住埋件，用塞尺量它与混凝土面的高差 | Hold a straightedge across it and gauge its step from the concrete
        within: 2
        per: plate
      conduit-position:
        name: "预埋管、电线盒、预留孔、浆锚孔 中心线位置 | Conduit, box or hole position"
        method: *position
        kind: magnitude
        upper: 2
        axes: [x, y]
        per: box
      dowel-position: {name: 插筋 中心线位置 | Dowel position, method: *position, kind: magnitude, upper: 3, axes: [x, y], per: dowel}
      dowel-projection: {name: 插筋 外露长度 | Dowel projection, method: *rule, lower: 0, upper: 10, nominal: drawing, per: dowel}
      lifter-position: {name: 吊环 中心线位置 | Lifter position, method: *position, kind: magnitude, upper: 3, axes: [x, y], per: lifter}
      lifter-projection: {name: 吊环 外露长度 | Lifter projection, method: *rule, lower: -5, upper: 0, nominal: drawing, per: lifter}
      bolt-position: {name: 预埋螺栓 中心线位置 | Cast-in bolt position, method: *position, kind: magnitude, upper: 2, axes: [x, y], per: bolt}
      bolt-projection: {name: 预埋螺栓 外露长度 | Cast-in bolt projection, method: *rule, lower: 0, upper: 5, nominal: drawing, per: bolt}
      socket-position: {name: 预埋螺母 中心线位置 | Socket or nut position, method: *position, kind: magnitude, upper: 2, axes: [x, y], per: socket}
      socket-level: {name: 预埋螺母 平面高差 | Socket or nut level with the face, method: *level, within: 1, per: socket}
      void-position: {name: 预留洞 中心线位置 | Void position, method: *position, kind: magnitude, upper: 3, axes: [x, y], per: void}
      void-size: {name: 预留洞 尺寸 | Void size, method: *rule, lower: 0, upper: 3, nominal: drawing, per: void}
      sleeve-position: {name: 灌浆套筒 中心线位置 | Grout sleeve position, method: *position, kind: magnitude, upper: 1, axes: [x, y], per: sleeve}
      bar-position: {name: 连接钢筋 中心线位置 | Connecting bar position, method: *position, kind: magnitude, upper: 1, axes: [x, y], per: bar}
      bar-projection: {name: 连接钢筋 外露长度 | Connecting bar projection, method: *rule, lower: 0, upper: 5, nominal: drawing, per: bar}

  9.4.3-1:
    name: 钢筋成品 | Reinforcement meshes and cages
    cite: GB/T 51231-2016 | GB/T 51231-2016
    kind: signed
    provenance: U
    rules:
      mesh-size: {name: 钢筋网片 长、宽 | Mesh length and width, method: *rule, within: 5, nominal: drawing, optional: true}
      mesh-spacing:
        name: 钢筋网片 网眼尺寸 | Mesh spacing
        method: &three 钢尺连续量三档 | Tape three spacings in a row
        within: 10
        points: 3
        nominal: drawing
        optional: true
      mesh-diagonal: {name: 钢筋网片 对角线 | Mesh diagonal difference, method: *diagonals, kind: magnitude, upper: 5, raw: diagonals, optional: true}
      mesh-ends: {name: 钢筋网片 端头不齐 | Mesh ends out of line, method: *rule, kind: magnitude, upper: 5, optional: true}
      cage-length: {name: 钢筋骨架 长 | Cage length, method: *rule, lower: -5, upper: 0, nominal: drawing}
      cage-width: {name: 钢筋骨架 宽 | Cage width, method: *rule, within: 5, nominal: drawing}
      cage-depth: {name: 钢筋骨架 高(厚) | Cage depth, method: *rule, within: 5, nominal: drawing}
      bar-spacing:
        name: 钢筋骨架 主筋间距 | Main bar spacing
        method: &ends 钢尺量两端和中部，共 3 点 | Tape it at both ends and in the middle
        within: 10
        points: 3
        nominal: drawing
      row-spacing: {name: 钢筋骨架 主筋排距 | Spacing between rows of main bars, method: *ends, within: 5, points: 3, nominal: drawing, optional: true}
      stirrup-spacing: {name: 钢筋骨架 箍筋间距 | Stirrup spacing, method: *three, within: 10, points: 3, nominal: drawing, optional: true}
      bend-position: {name: 钢筋骨架 弯起点位置 | Position of bends, method: *rule, kind: magnitude, upper: 15, optional: true}
      cage-ends: {name: 钢筋骨架 端头不齐 | Cage ends out of line, method: *rule, kind: magnitude, upper: 5}
      cover:
        name: "钢筋骨架 保护层 板、墙 | Cover, slabs and walls"
        method: *rule
        within: 3
        nominal: cover
        kinds: [exterior-wall, interior-wall, slab, stair, balcony, other]
      cover-beam-column:
        name: "钢筋骨架 保护层 柱、梁 | Cover, columns and beams"
        method: *rule
        within: 5
        nominal: cover
        kinds: [beam, column, coupling-beam, beam-shell]

  9.4.3-2:
    name: 钢筋桁架 | Lattice girders
    cite: GB/T 51231-2016 | GB/T 51231-2016
    kind: signed
    provenance: U
    rules:
      truss-length: {name: 钢筋桁架 长度 | Girder length, method: *rule, within: "min(0.003*L, 10)", nominal: drawing, L: longest_side, per: truss}
      truss-height: {name: 钢筋桁架 高度 | Girder height, method: *rule, lower: -3, upper: 1, nominal: drawing, per: truss}
      truss-width: {name: 钢筋桁架 宽度 | Girder width, method: *rule, within: 5, nominal: drawing, per: truss}
      truss-twist: {name: 钢筋桁架 扭翘 | Girder twist, method: *twist, kind: magnitude, upper: 5, raw: twist, per: truss}

  9.4.4:
    name: 预埋件加工 | Fabrication of embedded parts
    cite: GB/T 51231-2016 | GB/T 51231-2016
    kind: signed
    provenance: U
    rules:
      side-length: {name: 预埋件锚板的边长 | Anchor plate side length, method: *rule, lower: -5, upper: 0, nominal: drawing}
      flatness:
        name: 预埋件锚板的平整度 | Anchor plate flatness
        method: &edge 靠上直尺，用塞尺量间隙 | Hold a steel straightedge to it and gauge the gap
        kind: magnitude
        upper: 1
      anchor-length: {name: 锚筋 长度 | Anchor bar length, method: *rule, lower: -5, upper: 10, nominal: drawing}
      anchor-spacing: {name: 锚筋 间距偏差 | Anchor bar spacing, method: *rule, within: 10, nominal: drawing}

  9.7.4-1:
    name: 楼板类构件外形尺寸（出厂） | Finished slabs
    cite: GB/T 51231-2016 | GB/T 51231-2016
    kind: signed
    provenance: S
    rules:
      length:
        name: 长度 | Length
        method: *ends
        bands: [{when: nominal < 12000, within: 5}, {when: 12000 <= nominal < 18000, within: 10}, {when: nominal >= 18000, within: 20}]
        points: 3
        nominal: [length, height]
      width: {name: 宽度 | Width, method: *ends, within: 5, points: 3, nominal: width}
      thickness:
        name: 厚度 | Thickness
        method: &eight 钢尺量四角和各边中点，共 8 点 | Measure at the four corners and the middle of each side
        within: 5
        points: 8
        nominal: thickness
      diagonal: {name: 对角线差 | Diagonal difference, method: *diagonals, kind: magnitude, upper: 6, raw: diagonals, provenance: U}
      flatness-inner: {name: "表面平整度 内表面 | Flatness, inner face", method: *flat, kind: magnitude, upper: 4}
      flatness-outer: {name: "表面平整度 外表面 | Flatness, outer face", method: *flat, kind: magnitude, upper: 3}
      bow: {name: 楼板侧向弯曲 | Bow, method: *bow, kind: magnitude, upper: "min(L/750, 20)", L: longest_side, provenance: U}
      twist: {name: 扭翘 | Twist, method: *twist, kind: magnitude, upper: L/750, L: longest_side, raw: twist}
      plate-position: {name: 预埋钢板 中心线位置偏移 | Plate position, method: *position, kind: magnitude, upper: 5, axes: [x, y], per: plate}
      plate-level: {name: 预埋钢板 平面高差 | Plate level with the face, method: *level, lower: -5, upper: 0, per: plate}
      bolt-position: {name: 预埋螺栓 中心线位置偏移 | Cast-in bolt position, method: *position, kind: magnitude, upper: 2, axes: [x, y], per: bolt}
      bolt-projection: {name: 预埋螺栓 外露长度 | Cast-in bolt projection, method: *rule, lower: -5, upper: 10, nominal: drawing, per: bolt}
      box-position: {name: 预埋线盒、电盒 水平方向中心位置偏差 | Electrical box position, method: *rule, kind: magnitude, upper: 10, per: box}
      box-level: {name: 预埋线盒、电盒 与构件表面混凝土高差 | Electrical box level with the face, method: *rule, lower: -5, upper: 0, per: box}
      hole-position: {name: 预留孔 中心线位置偏移 | Hole position, method: *position, kind: magnitude, upper: 5, axes: [x, y], per: hole, provenance: U}
      hole-size:
        name: 预留孔 孔尺寸 | Hole size
        method: &size 纵、横两个方向各量一次尺寸 | Measure the size in each of the two directions
        within: 5
        axes: [x, y]
        nominal: drawing
        per: hole
      void-position: {name: 预留洞 中心线位置偏移 | Void position, method: *position, kind: magnitude, upper: 5, axes: [x, y], per: void, provenance: U}
      void-size: {name: 预留洞 洞口尺寸、深度 | Void size, method: *size, within: 5, axes: [x, y], nominal: drawing, per: void}
      dowel-position: {name: 预留插筋 中心线位置偏移 | Dowel position, method: *position, kind: magnitude, upper: 3, axes: [x, y], per: dowel}
      dowel-projection: {name: 预留插筋 外露长度 | Dowel projection, method: *rule, within: 5, nominal: drawing, per: dowel}
      lifter-position: {name: 吊环、木砖 中心线位置偏移 | Lifter position, method: *position, kind: magnitude, upper: 10, axes: [x, y], per: lifter}
      lifter-level: {name: 吊环、木砖 留出高度 | Lifter standing height, method: *rule, lower: -10, upper: 0, nominal: drawing, per: lifter}
      truss-height: {name: 桁架钢筋高度 | Lattice girder height, method: *rule, lower: 0, upper: 5, nominal: drawing, per: truss}

  9.7.4-2:
    name: 墙板类构件外形尺寸（出厂） | Finished wall panels
    cite: GB/T 51231-2016 | GB/T 51231-2016
    kind: signed
    provenance: S
    rules:
      height: {name: 高度 | Height, method: *ends, within: 4, points: 3, nominal: height}
      width: {name: 宽度 | Width, method: *ends, within: 4, points: 3, nominal: width}
      thickness: {name: 厚度 | Thickness, method: *eight, within: 3, points: 8, nominal: thickness}
      diagonal: {name: 对角线差 | Diagonal difference, method: *diagonals, kind: magnitude, upper: 5, raw: diagonals}
      flatness-inner: {name: "表面平整度 内表面 | Flatness, inner face", method: *flat, kind: magnitude, upper: 4}
      flatness-outer: {name: "表面平整度 外表面 | Flatness, outer face", method: *flat, kind: magnitude, upper: 3}
      bow: {name: 侧向弯曲 | Bow, method: *bow, kind: magnitude, upper: "min(L/1000, 20)", L: longest_side}
      twist: {name: 扭翘 | Twist, method: *twist, kind: magnitude, upper: L/1000, L: longest_side, raw: twist}
      plate-position: {name: 预埋钢板 中心线位置偏移 | Plate position, method: *position, kind: magnitude, upper: 5, axes: [x, y], per: plate}
      plate-level: {name: 预埋钢板 平面高差 | Plate level with the face, method: *level, lower: -5, upper: 0, per: plate}
      bolt-position: {name: 预埋螺栓 中心线位置偏移 | Cast-in bolt position, method: *position, kind: magnitude, upper: 2, axes: [x, y], per: bolt}
      bolt-projection: {name: 预埋螺栓 外露长度 | Cast-in bolt projection, method: *rule, lower: -5, upper: 10, nominal: drawing, per: bolt}
      socket-position: {name: 预埋套筒、螺母 中心线位置偏移 | Socket position, method: *position, kind: magnitude, upper: 2, axes: [x, y], per: socket}
      socket-level: {name: 预埋套筒、螺母 平面高差 | Socket level with the face, method: *level, lower: -5, upper: 0, per: socket}
      hole-position: {name: 预留孔 中心线位置偏移 | Hole position, method: *position, kind: magnitude, upper: 5, axes: [x, y], per: hole}
      hole-size: {name: 预留孔 孔尺寸 | Hole size, method: *size, within: 5, axes: [x, y], nominal: drawing, per: hole}
      void-position: {name: 预留洞 中心线位置偏移 | Void position, method: *position, kind: magnitude, upper: 5, axes: [x, y], per: void}
      void-size: {name: 预留洞 洞口尺寸、深度 | Void size, method: *size, within: 5, axes: [x, y], nominal: drawing, per: void}
      dowel-position: {name: 预留插筋 中心线位置偏移 | Dowel position, method: *position, kind: magnitude, upper: 3, axes: [x, y], per: dowel}
      dowel-projection: {name: 预留插筋 外露长度 | Dowel projection, method: *rule, within: 5, nominal: drawing, per: dowel}
      lifter-position: {name: 吊环、木砖 中心线位置偏移 | Lifter position, method: *position, kind: magnitude, upper: 10, axes: [x, y], per: lifter}
      lifter-level: {name: 吊环、木砖 与构件表面混凝土高差 | Lifter level with the face, method: *rule, lower: -10, upper: 0, per: lifter}
      key-position: {name: 键槽 中心线位置偏移 | Shear key position, method: *position, kind: magnitude, upper: 5, axes: [x, y], per: key}
      key-size: {name: 键槽 长度、宽度 | Shear key length and width, method: *rule, within: 5, nominal: drawing, per: key}
      key-depth: {name: 键槽 深度 | Shear key depth, method: *rule, within: 5, nominal: drawing, per: key}
      sleeve-position: {name: 灌浆套筒 中心线位置 | Grout sleeve position, method: *position, kind: magnitude, upper: 2, axes: [x, y], per: sleeve}
      bar-position: {name: 连接钢筋 中心线位置 | Connecting bar position, method: *position, kind: magnitude, upper: 2, axes: [x, y], per: bar}
      bar-projection: {name: 连接钢筋 外露长度 | Connecting bar projection, method: *rule, lower: 0, upper: 10, nominal: drawing, per: bar}

  9.7.4-3:
    name: 梁柱桁架类构件外形尺寸（出厂） | Finished beams, columns and trusses
    cite: GB/T 51231-2016 | GB/T 51231-2016
    kind: signed
    provenance: S
    rules:
      length:
        name: 长度 | Length
        method: *ends
        bands: [{when: nominal < 12000, within: 5}, {when: 12000 <= nominal < 18000, within: 10}, {when: nominal >= 18000, within: 20}]
        points: 3
        nominal: length
      width: {name: 宽度 | Width, method: *ends, within: 5, points: 3, nominal: width}
      height: {name: 高度 | Height, method: *eight, within: 5, points: 8, nominal: [height, thickness]}
      flatness: {name: 表面平整度 | Flatness, method: *flat, kind: magnitude, upper: 4}
      bow-beam-column: {name: "侧向弯曲 梁柱 | Bow, beam or column", method: *bow, kind: magnitude, upper: "min(L/750, 20)", L: longest_side}
      bow-truss:
        name: "侧向弯曲 桁架 | Bow, truss"
        method: *bow
        kind: magnitude
        upper: "min(L/1000, 20)"
        L: longest_side
        kinds: [other]
        optional: true
      plate-position: {name: 预埋钢板 中心线位置偏移 | Plate position, method: *position, kind: magnitude, upper: 5, axes: [x, y], per: plate}
      plate-level: {name: 预埋钢板 平面高差 | Plate level with the face, method: *level, lower: -5, upper: 0, per: plate}
      bolt-position: {name: 预埋螺栓 中心线位置偏移 | Cast-in bolt position, method: *position, kind: magnitude, upper: 2, axes: [x, y], per: bolt}
      bolt-projection: {name: 预埋螺栓 外露长度 | Cast-in bolt projection, method: *rule, lower: -5, upper: 10, nominal: drawing, per: bolt}
      hole-position: {name: 预留孔 中心线位置偏移 | Hole position, method: *position, kind: magnitude, upper: 5, axes: [x, y], per: hole}
      hole-size: {name: 预留孔 孔尺寸 | Hole size, method: *size, within: 5, axes: [x, y], nominal: drawing, per: hole}
      void-position: {name: 预留洞 中心线位置偏移 | Void position, method: *position, kind: magnitude, upper: 5, axes: [x, y], per: void}
      void-size: {name: 预留洞 洞口尺寸、深度 | Void size, method: *size, within: 5, axes: [x, y], nominal: drawing, per: void}
      dowel-position: {name: 预留插筋 中心线位置偏移 | Dowel position, method: *position, kind: magnitude, upper: 3, axes: [x, y], per: dowel}
      dowel-projection: {name: 预留插筋 外露长度 | Dowel projection, method: *rule, within: 5, nominal: drawing, per: dowel}
      lifter-position: {name: 吊环 中心线位置偏移 | Lifter position, method: *position, kind: magnitude, upper: 10, axes: [x, y], per: lifter}
      lifter-level: {name: 吊环 留出高度 | Lifter standing height, method: *rule, lower: -10, upper: 0, nominal: drawing, per: lifter}
      key-position: {name: 键槽 中心线位置偏移 | Shear key position, method: *position, kind: magnitude, upper: 5, axes: [x, y], per: key}
      key-size: {name: 键槽 长度、宽度 | Shear key length and width, method: *rule, within: 5, nominal: drawing, per: key}
      key-depth: {name: 键槽 深度 | Shear key depth, method: *rule, within: 5, nominal: drawing, per: key}
      sleeve-position: {name: 灌浆套筒 中心线位置 | Grout sleeve position, method: *position, kind: magnitude, upper: 2, axes: [x, y], per: sleeve}
      bar-position: {name: 连接钢筋 中心线位置 | Connecting bar position, method: *position, kind: magnitude, upper: 2, axes: [x, y], per: bar}
      bar-projection: {name: 连接钢筋 外露长度 | Connecting bar projection, method: *rule, lower: 0, upper: 10, nominal: drawing, per: bar}

  9.2.7:
    name: 预制构件尺寸（进场） | Dimensions of delivered pieces
    cite: GB 50204-2015 | GB 50204-2015
    kind: signed
    provenance: U
    note: 进场验收用本表，出厂检验用 GB/T 51231 表 9.7.4；两表数值不同。 | This table applies on delivery, and GB/T 51231's tables 9.7.4 in the factory. Their figures differ.
    rules:
      length:
        name: "长度 楼板、梁、柱、桁架 | Length, other pieces"
        method: *rule
        bands: [{when: nominal < 12000, within: 5}, {when: 12000 <= nominal < 18000, within: 10}, {when: nominal >= 18000, within: 20}]
        nominal: [length, height]
        kinds: *others
      length-wall: {name: "长度 墙板 | Length, wall panel", method: *rule, within: 4, nominal: [length, width], kinds: *walls}
      section: {name: "宽度、高(厚)度 楼板、梁、柱、桁架 | Width and depth, other pieces", method: *rule, within: 5, nominal: drawing, kinds: *others}
      section-wall: {name: "宽度、高(厚)度 墙板 | Height and thickness, wall panel", method: *rule, within: 4, nominal: drawing, kinds: *walls}
      flatness: {name: "表面平整度 楼板、梁、柱、墙板内表面 | Flatness, other than a wall's outer face", method: *flat, kind: magnitude, upper: 5}
      flatness-outer: {name: "表面平整度 墙板外表面 | Flatness, outer face of a wall", method: *flat, kind: magnitude, upper: 3, kinds: *walls}
      bow: {name: "侧向弯曲 楼板、梁、柱 | Bow, other pieces", method: *bow, kind: magnitude, upper: "min(L/750, 20)", L: longest_side, kinds: *others}
      bow-wall: {name: "侧向弯曲 墙板、桁架 | Bow, wall panel", method: *bow, kind: magnitude, upper: "min(L/1000, 20)", L: longest_side, kinds: *walls}
      warp-slab:
        name: "翘曲 楼板 | Warp, slab"
        method: &warp 调平尺放在两端量测 | Measure at both ends with a levelling rule
        kind: magnitude
        upper: L/750
        L: longest_side
        kinds: [slab, stair, balcony]
      warp-wall: {name: "翘曲 墙板 | Warp, wall panel", method: *warp, kind: magnitude, upper: L/1000, L: longest_side, kinds: *walls}
      diagonal-slab:
        name: "对角线 楼板 | Diagonal difference, slab"
        method: *diagonals
        kind: magnitude
        upper: 10
        raw: diagonals
        kinds: [slab, stair, balcony]
      diagonal-wall: {name: "对角线 墙板 | Diagonal difference, wall panel", method: *diagonals, kind: magnitude, upper: 5, raw: diagonals, kinds: *walls}
      hole-position: {name: 预留孔 中心线位置 | Hole position, method: *position, kind: magnitude, upper: 5, axes: [x, y], per: hole}
      hole-size: {name: 预留孔 孔尺寸 | Hole size, method: *rule, within: 5, nominal: drawing, per: hole}
      void-position: {name: 预留洞 中心线位置 | Void position, method: *position, kind: magnitude, upper: 10, axes: [x, y], per: void}
      void-size: {name: 预留洞 洞口尺寸、深度 | Void size, method: *rule, within: 10, nominal: drawing, per: void}
      plate-position: {name: 预埋板 中心线位置 | Plate position, method: *position, kind: magnitude, upper: 5, axes: [x, y], per: plate}
      plate-level: {name: 预埋板 与混凝土面平面高差 | Plate level with the face, method: *level, lower: -5, upper: 0, per: plate}
      bolt-position: {name: 预埋螺栓 中心线位置 | Cast-in bolt position, method: *position, kind: magnitude, upper: 2, axes: [x, y], per: bolt}
      bolt-projection: {name: 预埋螺栓 外露长度 | Cast-in bolt projection, method: *rule, lower: -5, upper: 10, nominal: drawing, per: bolt}
      socket-position: {name: 预埋套筒、螺母 中心线位置 | Socket or nut position, method: *position, kind: magnitude, upper: 2, axes: [x, y], per: socket}
      socket-level: {name: 预埋套筒、螺母 与混凝土面平面高差 | Socket or nut level with the face, method: *level, within: 5, per: socket}
      dowel-position: {name: 预留插筋 中心线位置 | Dowel position, method: *position, kind: magnitude, upper: 5, axes: [x, y], per: dowel}
      dowel-projection: {name: 预留插筋 外露长度 | Dowel projection, method: *rule, lower: -5, upper: 10, nominal: drawing, per: dowel}
      key-position: {name: 键槽 中心线位置 | Shear key position, method: *position, kind: magnitude, upper: 5, axes: [x, y], per: key}
      key-size: {name: 键槽 长度、宽度 | Shear key size, method: *rule, within: 5, nominal: drawing, per: key}
      key-depth: {name: 键槽 深度 | Shear key depth, method: *rule, within: 10, nominal: drawing, per: key}

  9.3.9:
    name: 构件位置和尺寸（安装后） | Installed positions and dimensions
    cite: GB 50204-2015 | GB 50204-2015
    kind: signed
    provenance: U
    rules:
      axis-vertical:
        name: "构件轴线位置 竖向构件 | Offset from the grid, vertical piece"
        method: &axis 用经纬仪定出轴线后尺量 | Set out the grid line with a theodolite and measure from it
        kind: magnitude
        upper: 8
        kinds: &vertical [exterior-wall, interior-wall, column]
      axis-horizontal:
        name: "构件轴线位置 水平构件 | Offset from the grid, horizontal piece"
        method: *axis
        kind: magnitude
        upper: 5
        kinds: [slab, stair, balcony, beam, coupling-beam, beam-shell, other]
      elevation: {name: 标高 | Elevation, method: &elevation "用水准仪测，或拉线后尺量 | Use a level, or measure from a string line", within: 5}
      plumb:
        name: 构件垂直度 | Plumb
        method: &plumb "用经纬仪测，或吊线后尺量 | Use a theodolite, or measure from a plumb line"
        kind: magnitude
        bands: [{when: L <= 6000, upper: 5}, {when: L > 6000, upper: 10}]
        L: height
        kinds: *vertical
      tilt: {name: 构件倾斜度 梁、桁架 | Tilt, method: *plumb, kind: magnitude, upper: 5, kinds: [beam, coupling-beam, beam-shell]}
      flush-soffit-exposed:
        name: "相邻构件平整度 梁、楼板底面 外露 | Flush with its neighbour, exposed soffit"
        method: &flush 2 m 靠尺跨过接缝，用塞尺量间隙 | Bridge the joint with a 2 m straightedge and gauge the gap
        kind: magnitude
        upper: 3
        kinds: &horizontal [slab, stair, balcony, beam, coupling-beam, beam-shell]
        when: exposed
        optional: true
      flush-soffit-concealed:
        name: "相邻构件平整度 梁、楼板底面 不外露 | Flush with its neighbour, concealed soffit"
        method: *flush
        kind: magnitude
        upper: 5
        kinds: *horizontal
        when: not exposed
        optional: true
      flush-wall-exposed:
        name: "相邻构件平整度 柱、墙板 外露 | Flush with its neighbour, exposed wall"
        method: *flush
        kind: magnitude
        upper: 5
        kinds: *vertical
        when: exposed
        optional: true
      flush-wall-concealed:
        name: "相邻构件平整度 柱、墙板 不外露 | Flush with its neighbour, concealed wall"
        method: *flush
        kind: magnitude
        upper: 8
        kinds: *vertical
        when: not exposed
        optional: true
      bearing-length: {name: 构件搁置长度 梁、板 | Bearing length, method: *rule, within: 10, nominal: drawing, kinds: *horizontal}
      support-position: {name: 支座、支垫中心位置 | Support or pad position, method: *rule, kind: magnitude, upper: 10, optional: true}
      seam-width: {name: 墙板接缝宽度 | Seam width, method: *rule, within: 5, nominal: [seam.width, seam_width], per: seam, kinds: *walls}

  10.4.12:
    name: 预制构件安装尺寸 | Installed dimensions
    cite: GB/T 51231-2016 | GB/T 51231-2016
    kind: signed
    provenance: S
    note: 检验批验收用 GB 50204 表 9.3.9；本表供查对，不用于任何检查表。 | Lots are accepted to GB 50204's table 9.3.9. This one is for reference, and no form uses it.
    rules:
      axis-foundation:
        name: "构件中心线对轴线位置 基础 | Offset from the grid, foundation"
        method: *axis
        kind: magnitude
        upper: 15
        kinds: [other]
        optional: true
      axis-vertical: {name: "构件中心线对轴线位置 竖向构件 | Offset from the grid, vertical piece", method: *axis, kind: magnitude, upper: 8, kinds: *vertical}
      axis-horizontal:
        name: "构件中心线对轴线位置 水平构件 | Offset from the grid, horizontal piece"
        method: *axis
        kind: magnitude
        upper: 5
        kinds: [slab, stair, balcony, beam, coupling-beam, beam-shell, other]
      elevation: {name: 构件标高 | Elevation, method: *elevation, within: 5}
      plumb:
        name: 构件垂直度 | Plumb
        method: *plumb
        kind: magnitude
        bands: [{when: L <= 6000, upper: 5}, {when: L > 6000, upper: 10}]
        L: height
        kinds: *vertical
      tilt: {name: 构件倾斜度 | Tilt, method: *plumb, kind: magnitude, upper: 5, kinds: [beam, coupling-beam, beam-shell]}
      flush-slab-end:
        name: "相邻构件平整度 板端面 | Flush with its neighbour, slab end"
        method: *flush
        kind: magnitude
        upper: 5
        kinds: [slab, stair, balcony]
        optional: true
      flush-soffit-exposed:
        name: "相邻构件平整度 梁、板底面 外露 | Flush with its neighbour, exposed soffit"
        method: *flush
        kind: magnitude
        upper: 3
        kinds: *horizontal
        when: exposed
        optional: true
      flush-soffit-concealed:
        name: "相邻构件平整度 梁、板底面 不外露 | Flush with its neighbour, concealed soffit"
        method: *flush
        kind: magnitude
        upper: 5
        kinds: *horizontal
        when: not exposed
        optional: true
      flush-wall-exposed:
        name: "相邻构件平整度 柱墙侧面 外露 | Flush with its neighbour, exposed wall"
        method: *flush
        kind: magnitude
        upper: 5
        kinds: *vertical
        when: exposed
        optional: true
      flush-wall-concealed:
        name: "相邻构件平整度 柱墙侧面 不外露 | Flush with its neighbour, concealed wall"
        method: *flush
        kind: magnitude
        upper: 8
        kinds: *vertical
        when: not exposed
        optional: true
      bearing-length: {name: 构件搁置长度 | Bearing length, method: *rule, within: 10, nominal: drawing, kinds: *horizontal}
      support-position: {name: 支座、支垫中心位置 | Support or pad position, method: *rule, kind: magnitude, upper: 10, optional: true}
      seam-width: {name: 墙板接缝宽度 | Seam width, method: *rule, within: 5, nominal: [seam.width, seam_width], per: seam, kinds: *walls}
