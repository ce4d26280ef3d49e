from django.utils.translation import gettext_lazy as _

from inspections.core.isolated import isolated
from inspections.core.jobs import Run, handler
from inspections.imports.drawings.rendering import render, request
from inspections.plans.models import Drawing
from inspections.workflows import plans
from tolerances.errors import InputError


@handler(plans.RENDER_JOB, _("Read a drawing"))
def render_drawing(run: Run) -> dict[str, str]:
    drawing, by = Drawing.objects.select_related("scope", "storey").get(pk=run.arguments["id"]), run.job.requested_by
    assert by is not None
    with drawing.file.open("rb"):
        content = drawing.file.read()
    try:
        picture, size, words = isolated(render, request(content, drawing.page, plans.MAX_PAGES))
    except InputError as refusal:
        plans.refuse_drawing(drawing, refusal.text, by=by)
    else:
        plans.take_rendering(drawing, picture, size, words, by=by)
    return {"url": drawing.get_absolute_url()}
