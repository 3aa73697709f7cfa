import { afterAll } from "vitest";
import { removeFolders } from "./generate.js";

afterAll(removeFolders);
