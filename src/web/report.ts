// The script inside a run's report.
import type { RunView } from "../report/record.js";
import { find, pageData } from "./view/dom.js";
import { Figures } from "./view/figures.js";

new Figures(find("#figures")).showRun(pageData<RunView>());
