// Keeps a place or a level within its bounds.

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));
