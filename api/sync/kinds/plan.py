from api.plans import NewPinnedFinding
from api.sync.kinds import Kind

KINDS = {"pinned-finding": Kind(NewPinnedFinding, "subject")}
