# Only what differs from version 1. A null takes an entry away.
version: 2

facts:
  sleeve_model: {name: "灌浆套筒型号（多种用逗号分隔） | Model of sleeve (several, with commas between)", type: text}

borrows:
  gb50204: null
  gb-precast:
    version: 1
    note: 本标准未作规定的内容按 GB 50204 和 GB/T 51231 执行。 | GB 50204 and GB/T 51231 apply where this standard has no rule of its own.

# Flow, temperatures and the grout's age are taken once a shift, with their own limits for low-temperature grout.
tables:
  7.3.7-grout:
    rules: {temperature: null, flow: null, pot-life: null}

forms:
  grout-mixing: {like: gb-precast/grout-mixing}
  grout-warmth: {like: gb-precast/grout-warmth}
  sleeve-limits: {like: gb-precast/sleeve-limits}
  cold-sleeve-grout-delivery: {like: gb-precast/cold-sleeve-grout-delivery}

lots:
  pieces:
    general:
      8.3.4: {source: {of: gb-precast/9.2.7}}
  installation:
    dominant:
      8.2.6-grouting: {source: {params: {figures: [sleeve-limits]}}}
      8.2.6-pair:
        name: 套筒与灌浆料配套 | Matched sleeve and grout
        requirement: 型式检验、工艺检验合格 | Type test and process test passed
        clause: 8.2.6
        source: {evidence: sleeves, params: {part: pair}}
      8.2.6-joints:
        name: 接头平行试件 | Parallel joint specimens
        requirement: 现场制作，检验合格 | Made on site, and passed
        clause: 8.2.6
        source: {evidence: sleeves, params: {part: parallel, figures: [sleeve-limits]}}
      8.2.6-fullness:
        name: 灌浆饱满度检测 | Fullness tests
        requirement: 密实饱满 | Dense and full
        clause: 8.2.6
        source: {evidence: sleeves, params: {part: fullness, figures: [sleeve-limits]}}
    general:
      8.3.4: {source: {of: gb-precast/9.3.9}}
      8.3.4-frames:
        name: 梁、柱安装尺寸偏差 | Installed beams and columns
        clause: 8.3.4
        source: {stage: survey, of: gb-precast/9.3.9-frames, each: true}
