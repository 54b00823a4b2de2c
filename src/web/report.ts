// The script inside the report of a run, or of a design check.
import type { DesignView } from "../report/design-report.js";
import type { RunView } from "../report/record.js";
import { find, onWidth, pageData } from "./view/dom.js";
import { Figures } from "./view/figures.js";
import { drawInteraction } from "./view/interaction.js";

const view = pageData<RunView | DesignView>();
const { run, diagram }: DesignView = "scene" in view ? { run: view } : view;
if (diagram) onWidth(find("#interaction"), () => drawInteraction(find("#interaction"), diagram));
if (run) new Figures(find("#figures")).showRun(run);
