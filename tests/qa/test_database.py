def schema():
    """Each table's columns, constraints and size. Order and generated names depend on the route taken."""
    from django.db import connection
    from django.db.migrations.recorder import MigrationRecorder

    look, found = connection.introspection, {"applied": sorted(MigrationRecorder(connection).applied_migrations())}
    with connection.cursor() as cursor:
        for table in look.table_names():
            columns = [
                (c.name, c.type_code, c.display_size, c.null_ok) for c in look.get_table_description(cursor, table)
            ]
            rules = [repr(sorted(rule.items())) for rule in look.get_constraints(cursor, table).values()]
            # The short cut runs no migration's own code, so none may add rows.
            rows = cursor.execute(f"SELECT COUNT(*) FROM {connection.ops.quote_name(table)}").fetchone()[0]
            found[table] = sorted(columns), sorted(rules), rows
    return found


def test_the_migrations_are_complete_and_give_what_a_new_site_gets_by_the_short_cut(migrated_template, make_site):
    replayed = make_site()
    replayed.command("migrate")
    replayed.command("makemigrations", "--check", "--dry-run")
    assert replayed.call(schema) == make_site(migrated_template).call(schema)
