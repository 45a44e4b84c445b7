// The form of a model's page in docs/terminals. Each maker's folder builds its own from the tables that the core runs on.
// The program itself never loads them.

/** Part of a model's reference page. Cells are plain text. */
export interface ReferenceSection {
  readonly title: string;
  /** Markdown. */
  readonly introduction?: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export interface Reference {
  readonly introduction: string;
  readonly sections: readonly ReferenceSection[];
}
