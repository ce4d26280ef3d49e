# GB 50204 chapter 9. Grouted sleeves are in sleeves.yaml.
facts:
  exterior: {name: 外墙接缝 | Joint in an outside wall, type: flag}
  cast: {name: 后浇混凝土接缝 | Joint filled with concrete, type: flag}

tables:
  9.2:
    <<: &check {cite: GB 50204-2015 | GB 50204-2015, kind: check, method: 观察 | Look}
    name: 构件进场 | Receiving a piece
    rules:
      documents: {name: 质量证明文件齐全 | The quality documents are complete, method: 查文件 | Read them, clause: 9.2.1}
      serious-defects: {name: 外观无严重缺陷 | No serious defect, clause: 9.2.3, serious: true}
      fit:
        name: 无影响结构性能、安装和使用的尺寸偏差 | No error of size that affects strength, fit or use
        method: &measure 观察、尺量 | Look and measure
        clause: 9.2.3
        serious: true
      embeds: {name: "预埋件、插筋、管线、孔洞符合设计 | Inserts, dowels, services and holes are as designed", clause: 9.2.4, provenance: U}
      marking: {name: 构件有标识 | The piece is marked, clause: 9.2.5, provenance: U}
      general-defects: {name: 外观无一般缺陷 | No general defect, clause: 9.2.6, provenance: U}
      rough-faces: {name: 粗糙面、键槽数量符合设计 | Rough faces and the number of keys are as designed, clause: 9.2.8, optional: true, provenance: S}
  9.2.2:
    <<: *check
    name: 结构性能 | Structural performance
    rules:
      performance:
        name: 应做结构性能检验的简支受弯构件已检验合格 | Simply supported beams and slabs that need a load test have passed it
        method: 查检验报告，同类型每 1000 件抽 1 件；本批没有此类构件时视为符合 | Read the report, one for each 1,000 of a type. A lot with no such piece conforms
      supervised:
        name: 未做结构性能检验的构件有驻厂监督或实体检验 | Pieces with no load test were watched in the factory or tested on arrival
        method: 查驻厂记录，或钢筋、保护层和强度的实体检验报告 | Read the resident's records, or the report on bars, cover and strength
  9.3:
    <<: *check
    name: 构件安装 | Erecting a piece
    rules:
      firm: {name: 临时固定措施符合施工方案 | Temporary fixing follows the method statement, clause: 9.3.1}
      serious-defects: {name: 安装后外观无严重缺陷 | No serious defect once erected, clause: 9.3.7, serious: true}
      fit:
        name: 安装后无影响结构性能和使用的尺寸偏差 | No deviation once erected that affects strength or use
        method: *measure
        clause: 9.3.7
        serious: true
      general-defects: {name: 安装后外观无一般缺陷 | No general defect once erected, clause: 9.3.8, provenance: U}
  9.1.1:
    <<: *check
    name: 接缝隐蔽工程 | Concealed works at a joint
    method: 观察、尺量，对照图纸 | Look and measure against the drawing
    provenance: U
    rules:
      faces: {name: 粗糙面、键槽符合设计，已清理干净 | Rough faces and keys are as designed and clean}
      bars: {name: "钢筋的规格、数量、位置和锚固 | Bars: size, number, place and anchorage"}
      embeds: {name: 预埋件、预留管线的规格、数量和位置 | Inserts and services are as designed, optional: true}
      welded-splices:
        name: 钢筋焊接接头符合 JGJ 18 | Welded bar splices meet JGJ 18
        method: &parallel 查平行加工试件的报告 | Read the reports on the companion specimens
        clause: 9.3.3
        provenance: T
        optional: true
      splices: {name: 钢筋机械连接接头符合 JGJ 107 | Coupled bar splices meet JGJ 107, method: *parallel, clause: 9.3.4, provenance: T, optional: true}
  9.3-joint:
    <<: *check
    name: 后浇接缝 | Cast joints
    when: cast
    rules:
      sound: {name: 拆模后无严重缺陷 | No serious defect after striking, clause: 9.3.7, serious: true}
  9.3.5:
    <<: *check
    name: 焊接节点 | Welded node
    rules:
      quality:
        name: 焊缝符合 GB 50205、JGJ 18 | The weld meets GB 50205 and JGJ 18
        method: 焊缝量规，查施工记录和检验报告 | Use a weld gauge, and read the records and test reports
        serious: true
  9.1.2:
    <<: *check
    name: 外墙接缝防水 | Sealing an outside joint
    when: exterior
    provenance: U
    rules:
      sealant: {name: 接缝施工质量及防水做法符合设计 | The joint and its waterproofing are as designed}

forms:
  receiving: {name: 构件进场检查记录 | Receiving check, subject: piece, stage: receiving, rules: [9.2]}
  receiving-size-wall: &size
    name: 进场构件尺寸检查记录 | Dimensions on delivery
    subject: piece
    stage: receiving-size
    kinds: [exterior-wall, interior-wall]
    rules: [9.2.7]
  receiving-size-slab: {<<: *size, kinds: [slab, stair, balcony]}
  receiving-size-beam: {<<: *size, kinds: [beam, column, coupling-beam, beam-shell]}
  installation: {name: 构件安装检查记录 | Installation check, subject: piece, stage: installation, rules: [9.3]}
  survey: {name: 安装尺寸检查记录 | Installation survey, subject: piece, stage: survey, rules: [9.3.9]}
  concealed: {name: 接缝隐蔽工程验收记录 | Concealed works at a joint, subject: joint, stage: concealed, rules: [9.1.1]}
  cast-joint: {name: 后浇接缝检查记录 | Cast joint, subject: joint, stage: cast-joint, rules: [9.3-joint]}
  sealing: {name: 接缝密封检查记录 | Seam sealing, subject: joint, stage: sealing, rules: [9.1.2]}
  weld: {name: 焊接节点检查记录 | Welded node, subject: node, stage: weld, kinds: welded, rules: [9.3.5]}
  pieces-lot: {name: 预制构件按批检查记录 | Checks on the lot, subject: lot, stage: pieces-lot, kinds: pieces, rules: [9.2.2]}

specimens:
  bedding:
    name: 座浆料 | Bedding mortar
    specimen: mortar-cube
    minimum_per_storey: 3
    cite: &production GB/T 51231-2016 | GB/T 51231-2016
    clause: 11.3
    provenance: S
    note: 强度由设计规定。 | The design states the strength.
  cast-joint:
    name: 后浇混凝土 | Concrete cast on site
    specimen: concrete-cube
    minimum_per_storey: 1
    volume_per_set: 100
    cite: GB 50204-2015 | GB 50204-2015
    clause: 7.4.1
    provenance: S

water_test: {lot_area_m2: 1000, area_per_place_m2: 1000, min_place_area_m2: 10, cite: *production, clause: 11.3, provenance: U}
