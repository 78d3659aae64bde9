package bmta.data.io;

/** What the files in an output folder are. */
public enum FolderContent {
  /** Text matrices. */
  TEXT,
  /** TIFF files. */
  TIF
}
