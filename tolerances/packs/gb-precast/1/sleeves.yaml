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
  sleeve_model: {name: "灌浆套筒型号（多种用逗号分隔） | Model of sleeve (several, with commas between)", type: text}
  cold_grout: {name: 低温型灌浆料 | Low-temperature grout, type: flag}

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
      expansion-3h: &expansion {name: 3 h 竖向膨胀率 | Vertical expansion at 3 h, unit: "%", lower: 0.02, upper: 2}
      expansion-gain: &gain {name: 24 h 与 3 h 膨胀率之差 | Expansion from 3 h to 24 h, unit: "%", lower: 0.02, upper: 0.4}
      shrinkage-28d: &shrinkage {name: 28 d 自干燥收缩 | Self-drying shrinkage at 28 days, unit: "%", upper: 0.045}
      chloride: &chloride {name: 氯离子含量 | Chloride content, unit: "%", lower: 0, upper: 0.03}
      bleeding: &bleeding {name: 泌水率 | Bleeding, unit: "%", lower: 0, upper: 0}
  low-temperature:
    name: 低温型套筒灌浆料 | Sleeve grout for low temperatures
    cite: JG/T 408-2019 | JG/T 408-2019
    clause: 5
    kind: value
    provenance: U
    method: 按 JG/T 408 试验 | Test to JG/T 408
    rules:
      flow-minus5: {name: −5 ℃ 初始流动度 | Initial flow at −5 ℃, unit: mm, lower: 300}
      flow-30min-minus5: {name: −5 ℃ 30 min 流动度 | Flow after 30 min at −5 ℃, unit: mm, lower: 260}
      flow-8: {name: 8 ℃ 初始流动度 | Initial flow at 8 ℃, unit: mm, lower: 300}
      flow-30min-8: {name: 8 ℃ 30 min 流动度 | Flow after 30 min at 8 ℃, unit: mm, lower: 260}
      strength-minus1d: {name: −1 d 抗压强度 | Strength after 1 day in the cold, unit: MPa, lower: 35}
      strength-minus3d: {name: −3 d 抗压强度 | Strength after 3 days in the cold, unit: MPa, lower: 60}
      strength-minus7d-21d: {name: −7 d + 21 d 抗压强度 | Strength after 7 days in the cold and 21 of standard curing, unit: MPa, lower: 85}
      expansion-3h: *expansion
      expansion-gain: *gain
      shrinkage-28d: *shrinkage
      chloride: *chloride
      bleeding: *bleeding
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
  6.3.1:
    name: 外露连接钢筋 | Starter bars
    cite: &sleeves JGJ 355 | JGJ 355
    provenance: U
    when: bar_connection != 'ungrouted'
    rules:
      starter-bars:
        name: 规格、数量符合设计，顺直洁净 | They are of the designed size and number, straight and clean
        method: 吊装前观察 | Look, before the piece is lifted
        kind: check
      starter-position:
        name: 中心位置 | Position
        method: 逐根尺量，记偏差最大的一根 | Measure each bar, and record the worst
        kind: magnitude
        upper: 3
      starter-projection:
        name: 外露长度、顶点标高 | Projection, and level of the top
        method: 逐根尺量，记最不利的偏差 | Measure each bar, and record the worst deviation
        kind: signed
        lower: 0
        upper: 15
  mixing:
    name: 灌浆料拌制（每工作班） | Grout as mixed in each shift
    cite: *sleeves
    clause: 6.3
    kind: value
    unit: ℃
    provenance: S
    method: 温度计 | Read a thermometer
    rules:
      flow:
        name: 初始流动度 | Initial flow
        method: 截锥圆模，量两个方向取平均 | Lift the flow cone and average two diameters
        unit: mm
        bands: [{when: "kind == 'sleeve-grout'", lower: 300}, {lower: 200}]
        provenance: U
      temperature:
        name: 作业处气温 | Air temperature at the work
        lower: 0
        when: not cold_grout
      mix-temperature:
        name: 拌合物温度 | Temperature of the mix
        lower: 5
        when: not cold_grout
      mix-temperature-preferred:
        name: 拌合物温度（宜） | Preferred temperature of the mix
        upper: 30
        force: should
        when: not cold_grout
      heated:
        name: 气温不低于 5 ℃，或已加热并封闭保温 | The air is at 5 ℃ or more, or else the work is heated and enclosed
        method: 加热时宜保持 5 ℃ 以上 24 h，再封闭 2 d | When heating, keep it at 5 ℃ for 24 h, and enclosed for 2 days more
        kind: check
        unit: ""
        when: not cold_grout
      recent-high:
        name: 近 3 d 最高气温 | Highest air temperature of the last 3 days
        method: 查测温记录 | Read the temperature log
        below: 10
        when: cold_grout
      cold-temperature:
        name: 作业处气温（低温型） | Air temperature at the work, with low-temperature grout
        lower: 0
        provenance: U
        when: cold_grout
  warmth:
    name: 低温灌浆后的保温 | Warmth after grouting in the cold
    cite: *sleeves
    clause: 6.3
    rules:
      joint-temperature:
        name: 灌浆后 24 h 内灌浆部位最低温度 | Lowest temperature at the joints in the 24 h after grouting
        method: 查测温记录 | Read the temperature log
        kind: value
        unit: ℃
        lower: -5
        provenance: S
        when: cold_grout
  sleeve-limits:
    name: 由记录计算的灌浆限值 | Limits of grouting that are judged from the records
    cite: *sleeves
    clause: 6.3
    kind: value
    provenance: S
    rules:
      pot-life:
        name: 加水至用完的时间 | Time from adding water to the last use
        method: 由加水和灌浆完成的时刻计算 | Worked out from the times of mixing and of finishing
        unit: min
        upper: 30
      undisturbed:
        name: 扰动前同条件试件强度 | Strength of specimens cured with the work, before it is disturbed
        method: 同条件养护试件 | Crush a set that was cured beside it
        unit: MPa
        lower: 35
      fullness-tests:
        name: 每层做饱满度检测的构件数 | Pieces of each storey that are tested for fullness
        method: 计数 | Count
        lower: 1
        clause: 7
        provenance: U
        note: 未查到标准的抽样数量，此为本软件的下限，请按项目方案确认。 | No source gave the standard's sample. This is the product's own floor, so confirm the project's.
      parallel-storeys:
        name: 一组平行试件代表的楼层数 | Storeys that one set of parallel joint specimens answers for
        method: 自制作的楼层向上计 | Count upwards from the storey on which they were made
        upper: 4
        clause: 7
        provenance: U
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
  starter-bars: {name: 外露连接钢筋检查记录 | Starter bars, subject: piece, stage: starter-bars, kinds: [exterior-wall, interior-wall, column], rules: [6.3.1]}
  grout-mixing: {name: 灌浆料拌制检查记录 | Grout as mixed, subject: shift, stage: mixing, kinds: [sleeve-grout, lap-grout, confined-lap-grout], rules: [mixing]}
  grout-warmth: {name: 低温灌浆保温记录 | Warmth after grouting, subject: shift, stage: warmth, kinds: sleeve-grout, rules: [warmth]}
  sleeve-limits: {name: 灌浆限值 | Limits of grouting, subject: hold-point, stage: sleeve-limits, rules: [sleeve-limits]}
  cold-sleeve-grout-delivery: {like: material, name: 低温型套筒灌浆料进场验收记录 | Low-temperature sleeve grout delivery record, kinds: cold-sleeve-grout, rules: [low-temperature]}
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
