package bmta.analysis.report;

import bmta.core.linalg.Indices;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Cache;
import bmta.data.meta.Description;
import bmta.data.stack.Cube;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Palettes;
import bmta.data.stack.StoredPlanes;
import ij.process.LUT;
import java.util.function.IntFunction;

/** The lanes of a fit as maps along the axis, and what the reports on them share. */
public final class FittedMaps {
  public final HyperstackFit fit;
  public final HyperstackSeries lanes;

  /** The lanes that have measurements, rising. */
  public final int[] measured;

  public final Places places;
  public final SliceNames names;

  /** A blank plane for each output slice. */
  public final Planes shape;

  /** Of the values. */
  public final String unit;

  private final Cache<UnknownPlaces> unknown;

  /** Computes nothing yet. */
  public FittedMaps(HyperstackFit fit) {
    this.fit = fit;
    lanes = fit.lanes;
    measured = fit.measuredLanes();
    places = new Places(lanes);
    names = SliceNames.of(fit);
    unit = lanes.description.valueUnit;
    Planes input = lanes.slices(0);
    shape = input.with(fit.outputs().length, j -> Pixels.blank(input.pixels()));
    unknown =
        new Cache<>(
            lanes.count(),
            lane -> UnknownPlaces.of(lanes.slices(lane), fit.lane(lane), fit.settings));
  }

  /** The places of a measured lane of which the readings say next to nothing. */
  public UnknownPlaces unknown(int lane) {
    return unknown.get(lane);
  }

  /** The values of a lane, with NaN at those places, or everywhere if it has no measurement. */
  public Planes known(int lane) {
    return Indices.has(measured, lane)
        ? shape.with(shape.count, j -> unknown(lane).hide(fit.lane(lane).slice(j)))
        : shape;
  }

  /** An empty figure, headed by the stack's name, that of a part of it, and what it shows. */
  public Figure figure(String part, String subject) {
    return new Figure((lanes.cube.stem() + " " + part).trim() + ": " + subject, shape).at(places);
  }

  /** For a map on the stack's grid, which is grey where it has no value. */
  public Description describe(String valueUnit, LUT colours, double[] range) {
    Description about = new Description();
    about.scaleLike(lanes.description);
    about.valueUnit = valueUnit;
    about.display.show(Palettes.withUnknown(colours, range));
    return about;
  }

  /** A stack with one plane for each measured lane, each labelled by its lane and a text. */
  public Cube byLane(String suffix, IntFunction<float[]> planes, String label, Description about) {
    about.arrayRank = 2;
    about.labels = k -> (lanes.name(measured[k]) + " " + label).trim();
    StoredPlanes stored = StoredPlanes.of(shape.with(lanes.count(), planes).select(measured));
    return new Cube(lanes.cube.stem() + "-" + suffix, stored, about);
  }
}
