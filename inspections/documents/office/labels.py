"""The words of forms: which labels mean the same, which words are a verdict, and which qualify one. No Django."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache

ITEM, SERIAL, RECORD, READINGS, RESULT, NUMBER = "验收项目", "序号", "检查记录", "实测值", "检查结果", "编号"
GROUPS = ("主控项目", "一般项目")
PLACEHOLDER = re.compile(r"\{\{([^{}]{1,60})\}\}")

# Each line is one meaning. Its first word is stored in templates, so it never changes.
_SYNONYMS = """
工程名称 单位子单位工程名称 单位工程名称 单位子单位工程 单位工程 项目名称
分部工程名称 分部子分部工程名称 分部子分部工程 分部工程 子分部工程名称
分项工程名称 分项工程
编号 资料编号 表格编号 记录编号 检验批编号 合格证编号
施工单位 总包单位 总承包单位 承包单位 施工单位名称
项目负责人 项目经理 施工单位项目负责人
分包单位 专业承包单位 专业分包单位
分包单位项目负责人 分包项目经理 分包负责人 分包单位负责人
检验批容量 检验批数量容量 容量
检验批部位 验收部位 部位 施工部位 部位区段 隐检部位 隐蔽部位 检查部位
施工依据 施工执行标准名称及编号 施工执行标准
验收依据 验收标准 隐检依据 检查依据
构件生产单位 生产单位 生产厂家 构件厂
隐检日期 隐蔽日期
隐检项目 隐蔽项目
序号 序
验收项目 检查项目 检验项目 项目 隐检内容 检查内容 验收内容
设计要求及规范规定 规范规定 质量要求 允许偏差 允许偏差mm 允许值 标准要求 规范要求 质量标准 设计要求或规范规定
样本总数 总数
最小实际抽样数量 抽样数量 最小实际抽样 抽样数
检查记录 施工单位检查记录 施工单位检查评定记录 检查情况 验收情况记录 施工单位自检记录
实测值 实测偏差 实测偏差mm 实测值mm 实测数据 量测值
检查结果 结果 判定 评定 检验结果 评定结果 合格率
施工单位检查结果 施工单位检查评定结果 施工单位自检结果 施工单位检查结论 施工单位自评
监理单位验收结论 监理建设单位验收结论 监理验收结论 验收结论 监理单位验收意见
专业工长 施工员 专业工长施工员 工长
项目专业质量检查员 专业质量检查员 质量检查员 专业质检员 质检员 质量员
技术负责人 项目专业技术负责人 专业技术负责人 项目技术负责人
专业监理工程师 监理工程师
"""
_MEANINGS = {word: words for line in _SYNONYMS.split("\n") if (words := line.split()) for word in words}

_VERDICT = re.compile(
    r"^(合格|符合|符合(设计|规范|标准|及|和)*(要求|规定)|同意|通过|优良|[✓√✔]+|100%)[。.]?$|[☑☒■✓√✔](合格|符合|同意)"
    r"|(全部|均|验收|评定|检查|自检|检验)合格(?![证率数点])|同意(验收|隐蔽|出厂|进入|使用)|经检查.*(符合|合格)|合格\d+[处件点]"
    r"|[论果见][:：](合格|符合|同意)|项目(符合|满足)"
)
# A rule about passing, or boxes left to tick, is nobody's verdict.
_NO_VERDICT = re.compile(r"^(注|说明)|[应须]|方可|是否|^[^☑☒■✓√✔]*[□☐][^☑☒■✓√✔]*$")
_QUALIFIES = re.compile(
    r"[△○]|(?<![\w)）] )(?<![0-9A-Za-z)）])×|不合格|不符合|不满足|不同意|不通过|不得(验收|出厂|使用)|"
    r"不再有效|不可信|未(检|完成|验收|关闭|计入|通过|提供|见)"
    r"|尚[缺未]|无读数|缺少|放宽|让步|处理后|返[工修]|复检|撤回|冻结|作废|无效|待(定|判|复|出)|NC-?\d"
)
_RATE = re.compile(r"(?:^|合格率)(\d+(?:\.\d+)?)%")
_COUNTS = re.compile(r"(\d+)\s*[^\d\s，,]{0,3}[，,]\s*(?:合格\s*|(?=\d+个为))(\d+)")


def bare(text: str) -> str:
    """Without the spaces, brackets and punctuation that forms set as they please."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text)).casefold()


@lru_cache(4096)
def meaning(label: str) -> str:
    return _MEANINGS.get(word := bare(label), [word])[0]


@lru_cache(512)
def caption(key: str) -> re.Pattern[str]:
    """Matches a label with its colon (group 1), and whatever was left behind it up to the next label."""
    words = sorted(_MEANINGS.get(key, [key]), key=len, reverse=True)
    spelled = "|".join(r"[\s()（）/]*".join(map(re.escape, word)) for word in words)
    return re.compile(
        rf"(?<!\w)((?:{spelled})[ \u3000)）]*[:：])[^:：\n]*?(?=[ \u3000]+[^\s:：]+[:：]|$)", re.MULTILINE
    )


def mentions(text: str, key: str) -> bool:
    return any(word in bare(text) for word in _MEANINGS.get(key, [key]))


def without_verdicts(text: str) -> str:
    """A blank that already says "passed" would say so of every record. Labels on the same line stay."""

    def kept(line: str) -> str:
        packed = re.sub(r"\s", "", line)
        if not _VERDICT.search(packed) or _NO_VERDICT.search(packed):
            return line
        return "    ".join(re.findall(r"[^\s:：，。]{1,20}[:：]|年\s+月\s+日", line))

    return "\n".join(map(kept, text.split("\n")))


def qualifies(text: str) -> bool:
    """Whether the words tell of a failure, a gap, a concession or a looser limit."""
    below_all = any(Decimal(rate) < 100 for rate in _RATE.findall(text))
    return below_all or bool(_QUALIFIES.search(text)) or any(int(b) < int(a) for a, b in _COUNTS.findall(text))
