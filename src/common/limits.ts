/** How deep a recursive value may nest, unless `--max-depth` says otherwise. */
export const DEFAULT_MAX_DEPTH = 1000;
