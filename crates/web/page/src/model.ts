// The JSON that the Rust side sends. Each type has its twin in ../../src/desk/overview.rs or report.rs.

export interface Message {
  text: string;
  is_fault: boolean;
}

export interface Overview {
  disks: { name: string; is_changed: boolean }[];
  /** An index into `disks` for each drive. */
  drives: (number | null)[];
  /** The drive whose disk is on show. */
  shown: number;
  model: number;
  has_printout: boolean;
  /** Those since the last overview. */
  messages: Message[];
}

export interface FileRow {
  name: string;
  size: number;
  kind: string;
  notes: string;
  is_hidden: boolean;
  is_deleted: boolean;
  is_runnable: boolean;
  styles: string[];
}

export interface Report {
  name: string;
  facts: string;
  /** Why there are no files, if there is a reason. */
  failure: string | null;
  files: FileRow[];
  findings: string[];
  /** The disk's own comes first. */
  containers: string[];
  owners: { name: string; usage: "file" | "free" | "system" | "fault" }[];
  /** An index into `owners` for each granule. */
  granules: number[];
  /** For each side, each cylinder's sectors: null for a sound one, or what is wrong. */
  sides: (string | null)[][][];
  bad_sectors: string[];
}
