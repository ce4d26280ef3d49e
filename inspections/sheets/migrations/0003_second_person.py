from django.db import migrations, models


def mark_supervisors_holds(apps, schema_editor):
    """A standing hold that was placed by hand, by someone who is a supervising engineer and no engineer."""
    members = apps.get_model("core", "Membership").objects.using(schema_editor.connection.alias)
    holds = apps.get_model("sheets", "Hold").objects.using(schema_editor.connection.alias)
    theirs = members.filter(scope=models.OuterRef("scope"), user=models.OuterRef("created_by"))
    holds.filter(
        models.Exists(theirs.filter(role__in=["supervising-engineer", "chief-supervising-engineer"])),
        ~models.Exists(theirs.filter(role__in=["quality-engineer", "technical-lead"])),
        lifted_at=None,
    ).exclude(source_type="sheets.finding").update(by_supervisor=True)


class Migration(migrations.Migration):
    dependencies = [
        ("sheets", "0002_indexes_for_large_projects"),
    ]

    operations = [
        migrations.AddField(
            model_name="finding",
            name="repaired_on",
            field=models.DateField(blank=True, null=True, verbose_name="date of the repair"),
        ),
        migrations.AddField(
            model_name="finding",
            name="report",
            field=models.CharField(
                blank=True,
                default="",
                help_text="Needed when the designer accepts a serious defect or a failed lot.",
                max_length=200,
                verbose_name="laboratory's report behind the designer's check",
            ),
        ),
        migrations.AddField(
            model_name="hold",
            name="by_supervisor",
            field=models.BooleanField(default=False, editable=False, verbose_name="placed by a supervising engineer"),
        ),
        migrations.AlterField(
            model_name="finding",
            name="document",
            field=models.CharField(
                blank=True,
                help_text="Who issued it, and its number.",
                max_length=200,
                verbose_name="report, design check or agreed plan",
            ),
        ),
        migrations.RunPython(mark_supervisors_holds, migrations.RunPython.noop),
    ]
