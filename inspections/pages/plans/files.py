from pathlib import PurePath

from django.http import FileResponse, Http404

from inspections.plans.models import Drawing


def drawing_response(drawing: Drawing, part: str) -> FileResponse:
    """The original always downloads, under the suffix of what it really is; only our own picture shows inline."""
    stored = getattr(drawing, part)
    try:
        if not stored:
            raise FileNotFoundError
        content = stored.open("rb")
    except FileNotFoundError as error:
        raise Http404 from error
    name = (PurePath(drawing.name).stem if part == "file" else part) + PurePath(stored.name).suffix
    response = FileResponse(content, as_attachment=part == "file", filename=name)
    response["Cache-Control"] = "private, no-cache"
    return response
