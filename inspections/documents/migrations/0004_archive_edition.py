from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("documents", "0003_whose_signature")]

    operations = [
        migrations.AddField("export", "kept_until", models.DateField(blank=True, null=True, verbose_name="kept until")),
        migrations.AddField("export", "deleted_at", models.DateTimeField(blank=True, null=True)),
        migrations.AlterField(
            "export",
            "kind",
            models.CharField(
                choices=[("workbook", "Project workbook"), ("dossier", "Dossier"), ("archive", "Archive edition")],
                max_length=12,
                verbose_name="kind",
            ),
        ),
        migrations.AddField(
            "paper", "number", models.CharField(blank=True, default="", max_length=100, verbose_name="its own number")
        ),
        migrations.AddField(
            "paper", "issuer", models.CharField(blank=True, default="", max_length=200, verbose_name="who issued it")
        ),
        migrations.AddField("paper", "dated", models.DateField(blank=True, null=True, verbose_name="its date")),
    ]
