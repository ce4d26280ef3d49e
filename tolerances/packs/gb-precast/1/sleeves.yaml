facts:
  bar_strength: {name: 连接钢筋抗拉强度标准值 | characteristic tensile strength of the bars, unit: MPa}
  bar_connection:
    name: 竖向钢筋连接方式 | How the vertical bars are connected
    type: text
    choices:
      sleeve: 套筒灌浆连接 | Grouted sleeves
      confined-lap: 约束浆锚搭接 | Confined grouted laps
      lap: 浆锚搭接 | Grouted laps in ducts
      ungrouted: 不灌浆的连接 | A connection with no grout

features:
  sleeve-lot: {name: 套筒检验批（每 1000 个） | test lot of up to 1000 sleeves}

tables:
  9.7.8:
    name: 套筒灌浆接头试验 | Sleeve joint tests
    cite: &production GB/T 51231-2016 | GB/T 51231-2016
    provenance: S
    rules:
      type-test:
        name: 型式检验报告 | Type test report
        method: 生产构件前核查 | Check it before any piece is made
        kind: check
      joint-strength:
        name: 接头抗拉强度 | Tensile strength of the joint
        method: 每 1000 个随机取 3 个制作对中接头 | Make centred joints from 3 sleeves drawn from every 1000
        kind: value
        unit: MPa
        per: sleeve-lot
        points: 3
        lower: bar_strength
        provenance: U
      break-outside:
        name: 断于接头外钢筋 | The bar breaks outside the joint
        method: 查 3 个试件的破坏形态 | Look at how each of the 3 joints broke
        kind: check
        per: sleeve-lot
        provenance: U
  normal-temperature:
    name: 常温型套筒灌浆料 | Sleeve grout for normal temperatures
    cite: JG/T 408-2019 | JG/T 408-2019
    clause: 5
    kind: value
    provenance: U
    method: 按 JG/T 408 试验 | Test to JG/T 408
    rules:
      flow: {name: 初始流动度 | Initial flow, unit: mm, lower: 300, provenance: S}
      flow-30min: {name: 30 min 流动度 | Flow after 30 min, unit: mm, lower: 260, provenance: S}
      strength-1d: {name: 1 d 抗压强度 | Strength at 1 day, unit: MPa, lower: 35, provenance: S}
      strength-3d: {name: 3 d 抗压强度 | Strength at 3 days, unit: MPa, lower: 60}
      strength-28d: {name: 28 d 抗压强度 | Strength at 28 days, unit: MPa, lower: 85, provenance: S}
      expansion-3h: {name: 3 h 竖向膨胀率 | Vertical expansion at 3 h, unit: "%", lower: 0.02, upper: 2}
      expansion-gain: {name: 24 h 与 3 h 膨胀率之差 | Expansion from 3 h to 24 h, unit: "%", lower: 0.02, upper: 0.4}
      chloride: {name: 氯离子含量 | Chloride content, unit: "%", lower: 0, upper: 0.03}
      bleeding: {name: 泌水率 | Bleeding, unit: "%", lower: 0, upper: 0}
  4.2.3:
    name: 浆锚搭接灌浆料 | Grout for lapped bars
    cite: JGJ 1-2014 | JGJ 1-2014
    kind: value
    provenance: U
    method: 按 JGJ 1 试验 | Test to JGJ 1
    rules:
      flow: {name: 初始流动度 | Initial flow, unit: mm, lower: 200}
      flow-30min: {name: 30 min 流动度 | Flow after 30 min, unit: mm, lower: 150}
      strength-1d: {name: 1 d 抗压强度 | Strength at 1 day, unit: MPa, lower: 35}
      strength-3d: {name: 3 d 抗压强度 | Strength at 3 days, unit: MPa, lower: 55}
      strength-28d: {name: 28 d 抗压强度 | Strength at 28 days, unit: MPa, lower: 80}
      expansion-3h: {name: 3 h 竖向膨胀率 | Vertical expansion at 3 h, unit: "%", lower: 0.02}
      expansion-gain: {name: 24 h 与 3 h 膨胀率之差 | Expansion from 3 h to 24 h, unit: "%", lower: 0.02, upper: 0.5}
      chloride: {name: 氯离子含量 | Chloride content, unit: "%", lower: 0, upper: 0.06}
      bleeding: {name: 泌水率 | Bleeding, unit: "%", lower: 0, upper: 0}
  11.3.3:
    name: 灌浆连接 | Grouted connections
    cite: *production
    kind: check
    method: 观察 | Look
    provenance: S
    when: bar_connection != 'ungrouted'
    rules:
      outlet: {name: 出浆孔出浆后封堵 | The outlet ran full before it was plugged, per: sleeve}
      full: {name: "全部套筒、孔道饱满密实，无回落 | Every sleeve and duct is full, and none has drained", serious: true}

forms:
  grouting: {name: 灌浆检查记录 | Grouting check, subject: piece, stage: grouting, kinds: [exterior-wall, interior-wall, column], rules: [11.3.3]}
  sleeve-delivery: {like: material, name: 灌浆套筒进场验收记录 | Sleeve delivery record, kinds: [sleeve, iron-sleeve], rules: [9.7.8]}
  sleeve-grout-delivery: {like: material, name: 套筒灌浆料进场验收记录 | Sleeve grout delivery record, kinds: sleeve-grout, rules: [normal-temperature]}
  lap-grout-delivery: {like: material, name: 浆锚灌浆料进场验收记录 | Lap grout delivery record, kinds: [lap-grout, confined-lap-grout], rules: [4.2.3]}

specimens:
  sleeve-grout: &grout
    name: 套筒灌浆料 | Sleeve grout
    specimen: prism
    minimum_per_storey: 3
    minimum_mpa: 85
    cite: *production
    clause: 11.3
    provenance: U
  lap-grout: {<<: *grout, name: 浆锚灌浆料 | Duct grout, minimum_mpa: 80}
  confined-lap-grout: {<<: *grout, name: 约束浆锚灌浆料 | Confined-lap grout, minimum_mpa: 80}
