import type { Prepare } from "../task.js";
import { prepare as prepareTypegen } from "./typegen.js";

export const prepare: Prepare = ({ modules, ...task }) =>
  prepareTypegen({ ...task, modules: { ...modules, typegen: modules.release } });
