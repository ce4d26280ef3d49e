"""Changes to a project or factory: its particulars, members, suppliers, packs and limits."""

from inspections.core import services as members
from inspections.register.services import projects, standards
from inspections.workflows.consequences import act

create_project = act(projects.create_project)
create_factory = act(projects.create_factory)
edit_scope = act(projects.edit_scope)
add_supplier = act(projects.add_supplier)
add_member = act(members.add_member)
remove_member = act(members.remove_member)
load_company_pack = act(standards.load_company_pack)
decide_rule = act(standards.decide_rule)
