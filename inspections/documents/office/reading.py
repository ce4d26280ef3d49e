"""Opens an uploaded blank by what it holds, whatever it is called. No Django."""

from inspections.documents.office.blank import Blank
from inspections.documents.office.docx import W, WordBlank
from inspections.documents.office.package import DAMAGED, Package
from inspections.documents.office.xlsx import ExcelBlank, S
from tolerances.errors import InputError

_READERS = {f"{S}workbook": ExcelBlank, f"{W}document": WordBlank}


def read_blank(content: bytes) -> Blank:
    try:
        package = Package(content)
        return _READERS[package.parts[package.main].tag](package)
    except InputError:
        raise
    # Well-formed XML that lacks what its format demands.
    except (LookupError, ValueError, TypeError, AttributeError, StopIteration) as error:
        raise InputError(DAMAGED, field="file") from error
