from inspections.register.confirmed import table_states
from inspections.workflows.settings import confirm_table


def confirm_everything(project, by, book="2023 printing"):
    for state in table_states(project):
        confirm_table(project, state.table.key, by=by, book=book)
