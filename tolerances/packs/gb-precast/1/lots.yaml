lots:
  pieces:
    name: 预制构件 | Precast pieces
    prefix: "02010601"
    dominant:
      9.2.1:
        name: 质量证明文件 | Quality documents
        requirement: 齐全 | Complete
        cite: &gb GB 50204-2015 | GB 50204-2015
        source: {stage: receiving, rules: 9.2/documents}
      9.2.2:
        name: 结构性能 | Structural performance
        requirement: 有检验报告、驻厂监督或实体检验 | Tested, watched in the factory, or tested on arrival
        cite: *gb
        source: {stage: pieces-lot, of: lot}
      9.2.3:
        name: 严重缺陷及影响性能的尺寸偏差 | Serious defects and harmful errors of size
        requirement: 不应有 | None
        cite: *gb
        source: {stage: receiving, rules: [9.2/serious-defects, 9.2/fit]}
      9.2.4:
        name: 预埋件、插筋、管线、孔洞 | Inserts, dowels, services and holes
        requirement: 符合设计要求 | As designed
        cite: *gb
        provenance: U
        source: {stage: receiving, rules: 9.2/embeds}
    general:
      9.2.5:
        name: 构件标识 | Marking
        requirement: 应有标识 | Marked
        cite: *gb
        provenance: U
        source: {stage: receiving, rules: 9.2/marking}
      9.2.6:
        name: 一般缺陷 | General defects
        requirement: 不应有 | None
        cite: *gb
        provenance: U
        source: {stage: receiving, rules: 9.2/general-defects}
      9.2.7:
        name: 构件尺寸偏差 | Dimensions
        cite: *gb
        provenance: S
        source: {stage: receiving-size, of: 9.2.7, each: true}
      9.2.8:
        name: 粗糙面、键槽 | Rough faces and keys
        requirement: 符合设计要求 | As designed
        cite: *gb
        provenance: S
        source: {stage: receiving, rules: 9.2/rough-faces}

  installation:
    name: 安装与连接 | Installation and connection
    prefix: "02010602"
    dominant:
      10.2.3:
        name: 构件按编号就位 | Each piece in its place
        requirement: 有安装记录 | Installation recorded
        cite: *gb
        source: {evidence: installed}
      10.2.3-materials:
        name: 连接材料 | Connection materials
        requirement: 进场验收合格 | Accepted on delivery
        cite: *gb
        clause: 10.2.3
        source: {evidence: materials, params: {used: [bolts, bedding, grout, sealant]}}
      9.1.1:
        name: 隐蔽工程 | Concealed works
        requirement: 符合设计要求 | As designed
        cite: *gb
        provenance: U
        source: {evidence: joints, params: {stage: concealed, items: [faces, bars, embeds]}}
      9.1.2:
        name: 外墙接缝防水 | Sealing of outside joints
        requirement: 符合设计要求 | As designed
        cite: *gb
        provenance: U
        source: {evidence: joints, params: {stage: sealing}}
      9.1.2-water:
        name: 外墙接缝防水性能 | Watertightness of outside joints
        requirement: 淋水试验无渗漏 | No leak in the water test
        cite: *gb
        clause: 9.1.2
        provenance: U
        source: {evidence: water_test}
      9.3.1:
        name: 临时固定措施 | Temporary fixing
        requirement: 符合施工方案 | As the method statement says
        cite: *gb
        source: {stage: installation, rules: 9.3/firm}
      9.3.2:
        name: 套筒灌浆连接 | Grouted connections
        requirement: 饱满密实，符合 JGJ 355 | Full and dense, to JGJ 355
        cite: *gb
        source: {evidence: grouting, params: {figures: [sleeve-limits]}}
      9.3.2-bars:
        name: 外露连接钢筋 | Starter bars
        requirement: 吊装前检查合格 | Passed before erection
        cite: JGJ 355 | JGJ 355
        clause: 6.3.1
        provenance: U
        source: {evidence: sleeves, params: {part: starter-bars}}
      9.3.2-pair:
        name: 套筒与灌浆料配套 | Matched sleeve and grout
        requirement: 型式检验、工艺检验合格 | Type test and process test passed
        cite: GB 55032、GB 55008 | GB 55032, GB 55008
        clause: 3.3.6, 5.5.1
        source: {evidence: sleeves, params: {part: pair}}
      9.3.2-joints:
        name: 接头平行试件 | Parallel joint specimens
        requirement: 现场制作，检验合格 | Made on site, and passed
        cite: GB 55008-2021 | GB 55008-2021
        clause: 5.5.1
        source: {evidence: sleeves, params: {part: parallel, figures: [sleeve-limits]}}
      9.3.2-fullness:
        name: 灌浆饱满度检测 | Fullness tests
        requirement: 密实饱满 | Dense and full
        cite: GB 55032-2022 | GB 55032-2022
        clause: 3.3.6
        source: {evidence: sleeves, params: {part: fullness, figures: [sleeve-limits]}}
      9.3.2-grout:
        name: 灌浆料强度 | Strength of grout
        requirement: 符合 JGJ 355 | To JGJ 355
        cite: *gb
        clause: 9.3.2
        source: {evidence: mortar, params: {work: grout}}
      9.3.3:
        name: 钢筋焊接连接 | Welded bar splices
        requirement: 符合 JGJ 18 | To JGJ 18
        cite: *gb
        source: {evidence: joints, params: {stage: concealed, items: [welded-splices]}}
      9.3.4:
        name: 钢筋机械连接 | Coupled bar splices
        requirement: 符合 JGJ 107 | To JGJ 107
        cite: *gb
        source: {evidence: joints, params: {stage: concealed, items: [splices]}}
      9.3.5:
        name: 构件焊接连接 | Welded connections
        requirement: 符合 GB 50205、JGJ 18 | To GB 50205 and JGJ 18
        cite: *gb
        source: {evidence: welds}
      9.3.5-bolts:
        name: 螺栓终拧记录 | Tightening of every bolt
        requirement: 符合 GB 50205 | To GB 50205
        cite: *gb
        clause: 9.3.5
        provenance: U
        source: {evidence: bolts}
      9.3.5-check:
        name: 终拧扭矩检查 | Check after tightening
        requirement: 终拧后 1～48 h 内按 GB 50205 抽查 | Sampled to GB 50205, 1 to 48 h after tightening
        cite: *gb
        clause: 9.3.5
        provenance: U
        source: {evidence: bolt_checks}
      9.3.6:
        name: 后浇混凝土强度 | Strength of concrete cast on site
        requirement: 符合设计要求 | As designed
        cite: *gb
        source: {evidence: mortar, params: {work: cast-joint}}
      11.3-bedding:
        name: 座浆强度 | Strength of bedding mortar
        requirement: 符合设计要求 | As designed
        cite: GB/T 51231-2016 | GB/T 51231-2016
        clause: 11.3
        provenance: S
        source: {evidence: mortar, params: {work: bedding}}
      9.3.7:
        name: 严重缺陷及影响性能的尺寸偏差 | Serious defects and harmful deviations
        requirement: 不应有 | None
        cite: *gb
        source: {stage: installation, rules: [9.3/serious-defects, 9.3/fit]}
      9.3.7-joints:
        name: 后浇接缝严重缺陷 | Serious defects of cast joints
        requirement: 不应有 | None
        cite: *gb
        clause: 9.3.7
        source: {evidence: joints, params: {stage: cast-joint}}
    general:
      9.3.5-threads:
        name: 螺栓外露丝扣 | Exposed threads
        requirement: 2～3 扣；10% 可为 1 扣或 4 扣 | 2 or 3; one bolt in ten may show 1 or 4
        cite: GB 50205-2020 | GB 50205-2020
        clause: 6.3.6
        source: {evidence: bolt_threads}
      9.3.8:
        name: 一般缺陷 | General defects
        requirement: 不应有 | None
        cite: *gb
        provenance: U
        source: {stage: installation, rules: 9.3/general-defects}
      9.3.9:
        name: 墙、板安装尺寸偏差 | Installed walls and slabs
        cite: *gb
        provenance: U
        source: {stage: survey, of: 9.3.9, each: true}
      9.3.9-frames:
        name: 梁、柱安装尺寸偏差 | Installed beams and columns
        cite: *gb
        clause: 9.3.9
        provenance: U
        source: {stage: survey, of: 9.3.9-frames, each: true}
