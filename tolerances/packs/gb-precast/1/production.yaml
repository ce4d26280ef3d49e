# GB/T 51231 chapter 9. Its text could not be read, so clause numbers are U as well.
facts:
  heated: {name: 加热养护 | Heat cured, type: flag}

tables:
  9.3.2:
    <<: &production {cite: GB/T 51231-2016 | GB/T 51231-2016, provenance: U}
    name: 模具构造 | Mould construction
    kind: check
    method: &look 目测 | Look
    rules:
      sound: {name: "模具坚固、稳定，无变形 | Strong, stiff and steady"}

  9.6.1:
    <<: *production
    name: 浇筑前隐蔽项目 | Concealed works before the pour
    kind: check
    method: &drawing 对照图纸查看、量测 | Compare with the drawing
    rules:
      bars: {name: "钢筋的牌号、直径、根数和排布 | Bars: grade, size, number and layout"}
      splices: {name: "纵筋的接头、搭接和弯折 | Main bars: splices, laps and bends"}
      hooks: {name: 箍筋弯钩 | Hooks of the links, optional: true}
      inserts: {name: "预埋件、吊件、插筋和孔洞齐全、到位、牢固 | Inserts, lifters, dowels and holes are all there, placed and fixed"}
      sleeves: {name: 灌浆套筒及其管路到位、密封 | Grout sleeves and their tubes are placed and sealed, optional: true}
      services: {name: "线盒、管线齐全、到位、牢固 | Boxes and conduits are all there, placed and fixed", optional: true}
      insulation: {name: 保温层和拉结件 | Insulation and ties, kinds: exterior-wall, optional: true}

  9.6:
    <<: *production
    name: 混凝土浇筑 | Placing the concrete
    kind: check
    method: *look
    rules:
      workability: {name: 工作性能符合配合比设计 | Workability is that of the mix design, method: 测坍落度并对照配合比 | Test the slump against the mix design}
      continuous: {name: 连续浇筑，振捣密实 | Placed without a break and well compacted}
      watched: {name: "未漏浆、跑模，预埋件未移位 | No leak, bulge or shifted insert"}

  9.6.10:
    <<: *production
    name: 养护温度 | Curing temperatures
    kind: value
    force: should
    method: 由测温记录算出 | Worked out from the curing log
    rules:
      heating-rate: {name: 升温速度 | Heating rate, unit: ℃/h, upper: 20, when: heated}
      cooling-rate: {name: 降温速度 | Cooling rate, unit: ℃/h, upper: 20, when: heated}
      peak: {name: 最高温度 | Peak temperature, unit: ℃, upper: 70, when: heated}
      demould-difference: {name: 脱模时表面与环境温差 | Surface against air at demoulding, unit: ℃, upper: 25}

  9.6.10-demould:
    <<: *production
    name: 脱模前的养护 | Curing up to demoulding
    clause: 9.6.10
    kind: check
    method: *look
    rules:
      kept-covered: {name: 覆盖保持到脱模 | Stayed covered until demoulding}

  9.6.11:
    <<: *production
    name: 脱模强度 | Strength at demoulding
    kind: value
    unit: MPa
    method: 同条件养护试件 | Cubes cured beside the piece
    rules:
      design: {name: 达到设计脱模强度 | Reaches the design strength for demoulding, lower: demould_strength}
      floor: {name: 最低脱模强度 | Least strength at demoulding, lower: 15}

  9.7.1:
    <<: *production
    name: 外观严重缺陷 | Serious defects of appearance
    kind: check
    serious: true
    method: *look
    rules:
      exposed-bars: {name: 无严重露筋（纵向受力筋） | No main bar is exposed}
      honeycomb: {name: 无严重蜂窝（主要受力部位） | No honeycomb in a main load-bearing part}
      cavities: {name: 无严重孔洞（主要受力部位） | No cavity in a main load-bearing part}
      inclusions: {name: 无严重夹渣（主要受力部位） | No inclusion in a main load-bearing part}
      looseness: {name: 无严重疏松（主要受力部位） | No loose concrete in a main load-bearing part}
      cracks: {name: 无严重裂缝（影响结构或使用） | No crack that harms strength or use}
      connections: {name: 无严重连接部位缺陷（影响传力） | No fault that weakens a connection}
      shape: {name: 无严重外形缺陷（清水或装饰构件） | No fault of shape that spoils a fair or decorated piece}
      surface: {name: 无严重外表缺陷（重要清水面） | No blemish on an important fair face}

  9.7.1-general:
    <<: *production
    name: 外观一般缺陷 | General defects of appearance
    clause: 9.7.1
    kind: check
    method: *look
    rules:
      exposed-bars: {name: 无一般露筋 | No other bar is exposed}
      honeycomb: {name: 无一般蜂窝 | No honeycomb elsewhere}
      cavities: {name: 无一般孔洞 | No cavity elsewhere}
      inclusions: {name: 无一般夹渣 | No inclusion elsewhere}
      looseness: {name: 无一般疏松 | No loose concrete elsewhere}
      cracks: {name: 无一般裂缝 | No lesser crack}
      connections: {name: 无一般连接部位缺陷 | No lesser fault at a connection}
      shape: {name: "无一般外形缺陷（缺棱掉角、飞边等） | No chipped edge, fin or other lesser fault of shape"}
      surface: {name: "无一般外表缺陷（麻面、起砂等） | No pitting, dusting or other lesser blemish"}

  9.7:
    <<: *production
    name: 粗糙面、套筒和标识 | Rough faces, sleeves and marking
    kind: check
    method: *look
    rules:
      formed: {name: 粗糙面、键槽成型良好 | Rough faces and keys are well formed, method: *drawing, optional: true}
      clear: {name: 套筒及其灌浆孔、出浆孔通畅 | The sleeve and both its ports are clear, per: sleeve}
      marking: {name: 表面标识齐全 | Marked in full}

  9.8-storage:
    <<: *production
    name: 存放与成品保护 | Storage and protection
    clause: 9.8
    kind: check
    method: *look
    rules:
      ground: {name: "场地平整、坚实，能排水 | Level, firm and drained ground"}
      marks: {name: 吊件朝上，标识朝外 | Lifters up and marks outward}
      supports: {name: 支垫稳固，叠放时上下对齐 | Supports are steady and line up in a stack}
      exposed: {name: "外露钢筋、金属件已防护，孔洞已封堵 | Exposed steel is protected and holes are capped", optional: true}

  9.8-transport:
    <<: *production
    name: 吊运与运输 | Lifting and transport
    clause: 9.8
    kind: check
    method: *look
    rules:
      gear: {name: "起重机、吊具和吊点与构件匹配 | Crane, gear and lifting points suit the pieces"}
      vehicle: {name: 装载平衡，构件固定 | The load is balanced and secured}
      padding: {name: 边角和链索处有柔性垫 | Corners and chains are padded}

  9.9:
    <<: *production
    name: 出厂质量证明文件 | Papers that leave with a piece
    kind: check
    method: 核对试验记录 | Read the test records
    rules:
      strength: {name: 混凝土强度检验报告 | Concrete strength report}
      structural-test:
        name: 简支受弯构件的结构性能检验报告 | Load test report for simply supported members
        kinds: [slab, stair, beam]
        note: 叠合板、叠合梁是否检验由设计确定。 | For composite planks and beams, the design decides whether one is needed.

specimens:
  factory-concrete:
    name: 构件混凝土 | Concrete of the pieces
    specimen: concrete-cube
    volume_per_set: 100
    cite: GB 50204-2015 | GB 50204-2015
    clause: 7.4.1
    provenance: S

forms:
  mould: {name: 模具检验记录 | Mould inspection, subject: mould, stage: mould, rules: [9.3.2, 9.3.3]}
  plate: {name: 预埋件加工检验记录 | Insert inspection, subject: plate, stage: plate, rules: [9.4.4]}
  on-mould: {name: 模具上预埋定位检查记录 | Inserts on the mould, subject: piece, stage: on-mould, rules: [9.3.4]}
  pre-pour: {name: 浇筑前隐蔽检查记录 | Concealed works before the pour, subject: piece, stage: pre-pour, rules: [9.6.1, 9.4.3-1, 9.4.3-2]}
  pour: {name: 混凝土浇筑记录 | Pour, subject: batch, stage: pour, rules: [9.6]}
  curing: {name: 养护温度评定记录 | Curing temperatures, subject: batch, stage: curing, rules: [9.6.10]}
  demould: {name: 脱模起吊检查记录 | Demoulding, subject: piece, stage: demould, rules: [9.6.10-demould]}
  finished-wall: {name: 墙板成品尺寸检验记录 | Finished wall panel, subject: piece, stage: finished, kinds: [exterior-wall, interior-wall], rules: [9.7.4-2]}
  finished-slab: {name: "板类构件成品尺寸检验记录 | Finished slab, stair or balcony", subject: piece, stage: finished, kinds: [slab, stair, balcony], rules: [9.7.4-1]}
  finished-beam: {name: 梁柱构件成品尺寸检验记录 | Finished beam or column, subject: piece, stage: finished, kinds: [beam, column, coupling-beam, beam-shell], rules: [9.7.4-3]}
  appearance: {name: 成品外观检验记录 | Appearance and marking, subject: piece, stage: appearance, rules: [9.7.1, 9.7.1-general, 9.7]}
  storage: {name: 存放与成品保护检查记录 | Storage and protection, subject: piece, stage: storage, rules: [9.8-storage]}
  transport: {name: 装车检查记录 | Loading, subject: delivery, stage: transport, rules: [9.8-transport]}
  # Nobody fills in these two: the hold points judge them from the laboratory's records.
  demould-strength: {name: 脱模强度 | Strength at demoulding, subject: hold-point, stage: demould-strength, rules: [9.6.11]}
  release-papers: {name: 出厂文件 | Papers for release, subject: hold-point, stage: release-papers, rules: [9.9]}
