# Only what differs from version 1. A null takes an entry away.
version: 2

facts:
  sleeve_model: {name: "灌浆套筒型号（多种用逗号分隔） | Model of sleeve (several, with commas between)", type: text}

borrows:
  cecs-hybrid: null
  gb50204: null
  gb-precast:
    version: 1
    tables: [9.3.3, 9.7.4-1, 9.7.4-2, 9.7.4-3, 9.2.7, 9.3.9]
    note: 本标准没有尺寸偏差和现场检查的规定，按 GB 50204 和 GB/T 51231 检查。 | This standard has no tolerances or site checks. Those of GB 50204 and GB/T 51231 are used.

tables:
  4.3.2-site:
    rules:
      flow: {bands: [{when: "kind == 'confined-lap-grout'", lower: 200}, {lower: 290}], when: null}

forms:
  material: {like: gb-precast/material}
  iron-sleeve-delivery: {rules: [4.3.1-1, gb-precast/9.7.8]}
  sleeve-delivery: {rules: [4.3.1-2, gb-precast/9.7.8]}
  sealant-delivery: {like: gb-precast/sealant-delivery}
  insulation-delivery: {like: gb-precast/insulation-delivery}
  mould: {like: gb-precast/mould}
  pre-pour: {like: gb-precast/pre-pour}
  pour: {like: gb-precast/pour}
  curing: {like: gb-precast/curing}
  demould: {like: gb-precast/demould}
  finished-wall: {like: gb-precast/finished-wall}
  finished-slab: {like: gb-precast/finished-slab}
  finished-beam: {like: gb-precast/finished-beam}
  appearance: {like: gb-precast/appearance}
  storage: {like: gb-precast/storage}
  transport: {like: gb-precast/transport}
  demould-strength: {like: gb-precast/demould-strength}
  release-papers: {like: gb-precast/release-papers}
  receiving: {like: gb-precast/receiving}
  receiving-size-wall: {like: gb-precast/receiving-size-wall}
  receiving-size-slab: {like: gb-precast/receiving-size-slab}
  receiving-size-beam: {like: gb-precast/receiving-size-beam}
  installation: {like: gb-precast/installation}
  survey: {like: gb-precast/survey}
  concealed: {like: gb-precast/concealed}
  cast-joint: {like: gb-precast/cast-joint}
  sealing: {like: gb-precast/sealing}
  weld: {like: gb-precast/weld}
  pieces-lot: {like: gb-precast/pieces-lot}
  grouting: {like: gb-precast/grouting, without: null, rules: [7.4.3]}
  starter-bars: {like: gb-precast/starter-bars}
  grout-mixing: {like: gb-precast/grout-mixing, without: [gb-precast/mixing/flow], rules: [4.3.2-site]}
  grout-warmth: {like: gb-precast/grout-warmth}
  sleeve-limits: {like: gb-precast/sleeve-limits}
  cold-sleeve-grout-delivery: {like: gb-precast/cold-sleeve-grout-delivery}

lots:
  pieces: {like: gb-precast/pieces}
  installation:
    like: gb-precast/installation
    without: [9.1.2-water, 9.3.2, 9.3.2-grout, 9.3.6, 11.3-bedding]
    dominant:
      7.4.3: {source: {params: {figures: [sleeve-limits]}}}
