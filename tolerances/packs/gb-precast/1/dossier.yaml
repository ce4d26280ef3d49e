# Clause 10.2.3 of GB 50204 was read up to its item 8. What follows that is U.
dossier:
  design: {name: 设计变更文件 | Design changes, shelf: design, clause: 10.2.3, optional: true, cite: &gb GB 50204-2015 | GB 50204-2015}
  materials: {name: 原材料质量证明文件和抽样检验报告 | Certificates and tests of materials, shelf: materials, clause: 10.2.3, cite: *gb}
  concrete: {name: 后浇混凝土试件的试验报告 | Reports on concrete cast on site, shelf: site-concrete, clause: 10.2.3, cite: *gb}
  mortar: {name: 灌浆料、座浆料的检验报告 | Reports on grout and bedding mortar, shelf: mortar, clause: 10.2.3, cite: *gb}
  connections: {name: 钢筋接头的试验报告和连接施工记录 | Tests and records of splices and connections, shelf: connections, clause: 10.2.3, cite: *gb}
  certificates: {name: 预制构件质量证明文件 | Certificates of precast pieces, shelf: certificates, clause: 10.2.3, cite: *gb}
  installation: {name: 预制构件安装验收记录 | Installation records, shelf: installation, clause: 10.2.3, cite: *gb}
  concealed: {name: 隐蔽工程验收记录 | Concealed works records, shelf: concealed, clause: 10.2.3, cite: *gb, provenance: U}
  lots: {name: 检验批验收记录 | Lot acceptance records, shelf: lots, clause: 10.2.3, cite: *gb, provenance: U}
  summary: {name: 装配式结构分项工程验收记录 | Acceptance of the precast sub-item, shelf: summary, clause: 10.2.3, cite: *gb, provenance: U}
  problems: {name: 重大质量问题的处理方案及验收记录 | Treatment and acceptance of serious faults, shelf: findings, clause: 10.2.3, cite: *gb, provenance: U, optional: true}
  other: {name: 其他文件和记录 | Other documents and records, shelf: other, clause: 10.2.3, cite: *gb, provenance: U, optional: true}
