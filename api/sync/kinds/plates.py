from api.plate_lots import FitFromLot
from api.sync.kinds import Kind

KINDS = {"plates": Kind(FitFromLot, "piece")}
