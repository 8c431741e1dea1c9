/** A layout's grid has this many columns, and this many rows fill the window. */
export const GRID = { columns: 24, rows: 24 } as const;
