"""A click wrench's check on a tester before the shift. The 5% is JGJ 82's figure, and is unconfirmed."""

from datetime import timedelta
from decimal import Decimal

from tolerances.bolts.torque import Band

TOLERANCE_PERCENT = Decimal(5)
# No standard says how long a shift is. This is the product's own bound.
GOOD_FOR = timedelta(hours=12)


def allowed_on_tester(set_nm: Decimal) -> Band:
    return Band.around(set_nm, TOLERANCE_PERCENT)
