from api.bolts import NewNodeDraw
from api.lots import DrawSample
from api.sync.kinds import Kind

KINDS = {"sample-draw": Kind(DrawSample, "storey"), "node-draw": Kind(NewNodeDraw, "storey")}
