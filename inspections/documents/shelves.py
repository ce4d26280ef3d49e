"""The parts of a dossier. A pack's list of required documents names the shelf on which each is looked for."""

from enum import StrEnum

from tolerances.text import Text


class Shelf(StrEnum):
    DESIGN = "design"
    DESIGN_REVIEW = "design-review"
    CERTIFICATES = "certificates"
    MATERIALS = "materials"
    PLATE_STEEL = "plate-steel"
    BOLTS = "bolts"
    STRENGTH = "strength"
    SITE_CONCRETE = "site-concrete"
    MORTAR = "mortar"
    PRODUCTION = "production"
    PERFORMANCE = "performance"
    RECEIVING = "receiving"
    INSTALLATION = "installation"
    CONNECTIONS = "connections"
    JOINTS = "joints"
    CONCEALED = "concealed"
    WATERPROOFING = "waterproofing"
    STRUCTURE = "structure"
    LOTS = "lots"
    SUMMARY = "summary"
    FINDINGS = "findings"
    OTHER = "other"
    # New shelves go last, since a folder is numbered by its place here.
    SPLICE_TESTS = "splice-tests"

    @property
    def label(self) -> Text:
        return _LABELS[self]

    @property
    def folder(self) -> str:
        return f"{list(Shelf).index(self) + 1:02} {self.label.zh}"


_LABELS = {
    Shelf.DESIGN: Text("设计文件", "Design documents"),
    Shelf.DESIGN_REVIEW: Text("图纸会审记录", "Design review reports"),
    Shelf.CERTIFICATES: Text("构件出厂合格证", "Factory certificates"),
    Shelf.MATERIALS: Text("材料质量证明及检验", "Materials"),
    Shelf.PLATE_STEEL: Text("连接件钢材检验", "Connector steel"),
    Shelf.BOLTS: Text("高强度螺栓检验", "High-strength bolts"),
    Shelf.STRENGTH: Text("构件混凝土强度", "Concrete of pieces"),
    Shelf.SITE_CONCRETE: Text("后浇混凝土强度", "Concrete cast on site"),
    Shelf.MORTAR: Text("座浆料及灌浆料强度", "Mortar and grout strength"),
    Shelf.PRODUCTION: Text("生产检查记录", "Production"),
    Shelf.PERFORMANCE: Text("构件性能检验", "Tests of pieces"),
    Shelf.RECEIVING: Text("构件进场验收", "Receiving"),
    Shelf.INSTALLATION: Text("安装记录", "Installation"),
    Shelf.CONNECTIONS: Text("连接施工记录", "Connections"),
    Shelf.JOINTS: Text("接缝检查记录", "Joint inspections"),
    Shelf.CONCEALED: Text("隐蔽工程验收", "Concealed works"),
    Shelf.WATERPROOFING: Text("防水检验", "Waterproofing"),
    Shelf.STRUCTURE: Text("结构实体检验", "Tests of the structure"),
    Shelf.LOTS: Text("检验批验收", "Acceptance lots"),
    Shelf.SUMMARY: Text("分项工程验收", "Sub-item acceptance"),
    Shelf.FINDINGS: Text("不合格项处理", "Nonconformances"),
    Shelf.OTHER: Text("其他", "Other"),
    Shelf.SPLICE_TESTS: Text("钢筋接头及套筒灌浆检验报告", "Test reports on splices"),
}
# Work that every storey has, so that one storey's documents cannot stand for another's.
ON_EVERY_STOREY = frozenset(
    {Shelf.CERTIFICATES, Shelf.INSTALLATION, Shelf.CONNECTIONS, Shelf.CONCEALED, Shelf.MORTAR, Shelf.LOTS}
)
