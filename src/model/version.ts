/** Raise this whenever the same document could give another report, so that archives know what to parse again. */
export const EXTRACTOR_VERSION = "4";
