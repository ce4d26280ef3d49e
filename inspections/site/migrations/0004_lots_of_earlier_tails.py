import json

from django.db import migrations


def name_the_lot_of_each_count(apps, schema_editor):
    """The ledger says which lot a node named when its tails were counted."""
    database = schema_editor.connection.alias
    counts = apps.get_model("site", "NodeCount").objects.using(database)
    entries = apps.get_model("core", "LedgerEntry").objects.using(database).order_by("number")
    for count in counts.filter(of="tails").iterator():
        counted = entries.filter(record_id=count.pk).first()
        then = counted and entries.filter(record_id=count.node_id, number__lt=counted.number).last()
        if then:
            counts.filter(pk=count.pk).update(bolt_lot_id=json.loads(then.content)["bolt_lot_id"])


class Migration(migrations.Migration):
    dependencies = [("site", "0003_torque_document_and_lot_of_tails"), ("core", "0001_initial")]

    operations = [migrations.RunPython(name_the_lot_of_each_count, migrations.RunPython.noop)]
