package bmta.data.io;

import bmta.data.stack.Cube;
import bmta.model.BmtaException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Formats that BMTA does not read and Fiji does. Opening one says how. */
public final class FijiOnlyFormat implements StackFormat {
  /** Extensions, name and menu. */
  private static final String[][] KINDS = {
    {"nc4?|cdf|hdf", "NetCDF-3 or HDF4", "File > Import > NetCDF... (from the NetCDF plugin)"},
    {"zarr|n5", "Zarr or N5", "File > Import > HDF5/N5/Zarr/OME-NGFF..."},
    {"avi", "AVI", "File > Import > AVI..."},
    {
      "nd2|czi|lif|lsm|oib|oir|ims|vsi|dv",
      "a microscope's own format",
      "Plugins > Bio-Formats > Bio-Formats Importer"
    }
  };

  private static Optional<String[]> kind(Path path) {
    boolean folder = Files.isDirectory(path);
    boolean zarr =
        folder
            && Stream.of(".zarray", ".zgroup", ".zattrs", "zarr.json")
                .anyMatch(name -> Files.exists(path.resolve(name)));
    String extension = zarr ? "zarr" : StackFiles.extension(path);
    return Stream.of(KINDS)
        .filter(kind -> extension.matches(kind[0]) && (!folder || kind == KINDS[1]))
        .findFirst();
  }

  @Override
  public boolean reads(Path path) {
    return kind(path).isPresent();
  }

  @Override
  public Cube open(Path path, StackFiles formats) {
    String[] kind = kind(path).get();
    throw new BmtaException(
        String.format(
            "%s is %s, which BMTA does not read. Open it in Fiji with %s, and run BMTA there or save it as TIFF.%s",
            path,
            kind[1],
            kind[2],
            kind == KINDS[0] ? " Or make it NetCDF-4 with nccopy -4." : ""));
  }
}
