from api.findings import NewFinding
from api.sync.kinds import Kind

KINDS = {"finding": Kind(NewFinding, "subject")}
