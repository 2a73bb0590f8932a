// How reports and the explorer draw a model. The kernel knows nothing of this.
import type {} from "../core/contracts/model.ts";

/** The problem's own grid, on which reports draw assignments. */
export interface Layout {
  /** The number of cells in a row. */
  readonly columns: number;
  /** Row by row: a variable, or the text of a fixed cell. */
  readonly cells: readonly (number | string)[];
}

/** A task of a Gantt chart. */
export interface GanttTask {
  /** The variable that holds its start. */
  readonly start: number;
  /** Its length. */
  readonly duration: number;
  /** The name of its row, such as its machine. */
  readonly row: string;
  /** The name of what it is part of, such as its job. The tasks of one group have one colour. */
  readonly group: string;
}

declare module "../core/contracts/model.ts" {
  interface ModelView {
    /** The grid to draw on, if the problem has one. */
    readonly layout?: Layout;
  }

  interface Model {
    /** The grid to draw on, if the problem has one. */
    layout?: Layout;
    /** The tasks of a schedule. The explorer then draws domains on a Gantt chart. Rows come in the order of first use. */
    gantt?: readonly GanttTask[];
  }
}
