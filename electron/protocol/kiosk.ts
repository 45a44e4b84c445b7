// What a kiosk's page and its backend agree on.

/** With nothing done for this long, the visitor is taken to have left. */
export const VISIT_ENDS_AFTER_MS = 5 * 60_000;
