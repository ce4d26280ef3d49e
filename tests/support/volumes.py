"""What the tests of the archive edition share."""

from io import BytesIO

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfgen.canvas import Canvas

SITE, FACTORY = "01 施工现场质量验收资料.pdf", "02 预制构件生产质量资料.pdf"


def outside_pdf(pages=1):
    """A laboratory's report that is no PDF/A: it embeds neither of its fonts, and prints in CMYK."""
    pdfmetrics.registerFont(UnicodeCIDFont("STSong-Light"))
    output = BytesIO()
    canvas = Canvas(output)
    for _ in range(pages):
        canvas.setFont("STSong-Light", 40)
        canvas.drawString(80, 740, "高强度螺栓检验报告")
        canvas.setFont("Helvetica", 20)
        canvas.setFillColorCMYK(0, 1, 1, 0)
        canvas.drawString(80, 300, "BG-7")
        canvas.showPage()
    canvas.save()
    return output.getvalue()
