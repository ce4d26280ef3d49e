# Sleeves and grout are in sleeves.yaml.
tables:
  delivery:
    name: 材料进场验收 | Delivery of materials
    cite: GB/T 51231-2016 | GB/T 51231-2016
    clause: 9.2
    provenance: U
    kind: check
    rules:
      certificate:
        name: 质量证明文件 | Quality certificate
        method: 核对证书上的厂家、批号与实物 | Match the maker and lot number on the certificate with the goods
      as-specified:
        name: 品种、规格和外观 | Type, size and condition
        method: 对照设计文件查看实物 | Compare the goods with the design documents
      properties: {name: 钢筋力学性能和重量偏差 | Strength and weight of the bars, method: &retest 查复试报告 | Read the retest report}
      retested: {name: 性能符合设计和产品标准 | Properties meet the design and the product standard, method: *retest}

forms:
  material: {name: 材料进场验收记录 | Material delivery record, subject: material, stage: delivery, rules: [delivery/certificate, delivery/as-specified]}
  reinforcement-delivery:
    like: material
    name: 钢筋进场验收记录 | Reinforcement delivery record
    kinds: [reinforcement, fabricated-reinforcement, welded-mesh]
    rules: [delivery/properties]
  duct-delivery: {like: material, name: 波纹管进场验收记录 | Duct delivery record, kinds: duct, rules: [delivery/retested]}
  sealant-delivery: {like: material, name: 密封胶进场验收记录 | Sealant delivery record, kinds: sealant, rules: [delivery/retested]}
  insulation-delivery: {like: material, name: 保温材料进场验收记录 | Insulation delivery record, kinds: insulation, rules: [delivery/retested]}
