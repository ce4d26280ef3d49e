import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("site", "0002_indexes_for_large_projects")]

    operations = [
        migrations.AddField(
            model_name="node",
            name="torque_document",
            field=models.CharField(
                blank=True,
                default="",
                help_text="An engineer names it. Without it, a stated torque does not pass.",
                max_length=200,
                verbose_name="design document that states the torque",
            ),
        ),
        migrations.AddField(
            model_name="nodecount",
            name="bolt_lot",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="tail_counts",
                to="lab.materiallot",
                verbose_name="bolt lot",
            ),
        ),
    ]
