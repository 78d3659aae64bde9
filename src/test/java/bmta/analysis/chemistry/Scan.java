package bmta.analysis.chemistry;

import ij.ImagePlus;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Relaxed scans of 25 points from xtb. */
enum Scan {
  /** The torsion, from 20 to 170 degrees. */
  PEROXIDE("O O H H"),
  /** The bond from C to O, from 1.3 to 2.1 angstrom. */
  METHANOL("C O H H H H"),
  /** The amide's torsion, from 10 to 70 degrees. */
  FORMAMIDE("C O N H H H"),
  /** Two waters, from 2.3 to 3.3 angstrom apart. One swings round between two points. */
  DIMER("O H H O H H"),
  /** The torsion, from 60 to 180 degrees. */
  ETHANE("C C H H H H H H");

  private final String atoms;

  Scan(String atoms) {
    this.atoms = atoms;
  }

  ImagePlus image() {
    return image(() -> Rotation.NONE);
  }

  ImagePlus image(Supplier<Rotation> turns) {
    List<Reaction.Point> points = Reaction.read("scan-" + name().toLowerCase(Locale.ROOT));
    points.replaceAll(point -> point.turned(turns.get()));
    return Reaction.stack(points, Elements.masses(atoms));
  }
}
