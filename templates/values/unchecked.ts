/** A value that generated code is still examining. */
// biome-ignore lint/suspicious/noExplicitAny: the checks are the proof, and a cast at every read would bury them
export type Unchecked = any;
