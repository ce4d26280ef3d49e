// Every act that the app knows.
import "./batch.js";
import "./bolts.js";
import "./finding.js";
import "./gate.js";
import "./grouting.js";
import "./making.js";
import "./plan.js";
import "./plates.js";
import "./sheet.js";
import "./shipping.js";
import "./site.js";
import "./specimens.js";
import "./storey.js";
