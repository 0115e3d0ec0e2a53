import { DATE_PATTERNS } from "./dates.ts";
import { PAYMENT_PATTERNS } from "./payments.ts";
import { RATIO_PATTERNS } from "./ratios.ts";
import { SHARE_PATTERNS } from "./shares.ts";

export const PATTERNS = [...SHARE_PATTERNS, ...PAYMENT_PATTERNS, ...RATIO_PATTERNS, ...DATE_PATTERNS];
