"""Sleeve grouting as it is worked, and the supervisor's part in it. The grouting record itself is among the site's."""

from api.grouting import NewConcealedAcceptance, NewFullnessTest, NewGroutingStart, NewGroutMix, NewStandBy
from api.sync.kinds import Kind

KINDS = {
    "grout-mix": Kind(NewGroutMix, "shift", is_work=True),
    "grouting-start": Kind(NewGroutingStart, "piece", is_work=True),
    "fullness-test": Kind(NewFullnessTest, "piece"),
    "stand-by": Kind(NewStandBy, "shift"),
    "concealed-acceptance": Kind(NewConcealedAcceptance, "storey"),
}
