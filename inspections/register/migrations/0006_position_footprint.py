import inspections.register.design_values
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("register", "0005_confirmed_tables"),
    ]

    operations = [
        migrations.AddField(
            model_name="position",
            name="footprint",
            field=models.JSONField(
                blank=True,
                null=True,
                validators=[inspections.register.design_values.validate_footprint],
                verbose_name="place in plan",
            ),
        ),
    ]
