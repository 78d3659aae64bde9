package bmta;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.model.Progress;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.testing.Stacks;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The API on ImgLib2's own views, types and executors. */
class ImgLib2Test {
  private static final Planes STACK =
      Stacks.map(Stacks.waves(21, 17, 13, 1), v -> Math.rint(15 * v));
  private static final Sampling THIRD = Sampling.of(13, Stacks.every(3, 13));

  private static <T extends RealType<T>> RandomAccessibleInterval<T> filled(
      RandomAccessibleInterval<T> image) {
    Iterator<FloatType> values = Views.flatIterable(PlaneView.of(STACK)).iterator();
    Views.flatIterable(image).forEach(pixel -> pixel.setReal(values.next().get()));
    return image;
  }

  static Stream<RandomAccessibleInterval<? extends RealType<?>>> images() {
    return Stream.of(
        filled(ArrayImgs.bytes(21, 17, 13)),
        filled(ArrayImgs.unsignedBytes(21, 17, 13)),
        filled(ArrayImgs.shorts(21, 17, 13)),
        filled(ArrayImgs.unsignedShorts(21, 17, 13)),
        filled(ArrayImgs.ints(21, 17, 13)),
        filled(ArrayImgs.unsignedInts(21, 17, 13)),
        filled(ArrayImgs.longs(21, 17, 13)),
        filled(ArrayImgs.unsignedLongs(21, 17, 13)),
        filled(ArrayImgs.doubles(21, 17, 13)),
        filled(new CellImgFactory<>(new FloatType(), 5, 4, 3).create(21, 17, 13)),
        filled(Views.translate(ArrayImgs.floats(21, 17, 13), 7, -3, 100)),
        filled(Views.permute(ArrayImgs.floats(13, 17, 21), 0, 2)),
        filled(Views.invertAxis(ArrayImgs.floats(21, 17, 13), 1)),
        filled(Views.hyperSlice(ArrayImgs.floats(21, 17, 2, 13), 2, 1)));
  }

  @ParameterizedTest
  @MethodSource("images")
  void everyViewAndTypeGivesTheSameResultAtZeroAndAtItsOrigin(
      RandomAccessibleInterval<? extends RealType<?>> image) {
    Reconstruction expected = Bmta.reconstruct(PlaneView.of(STACK), THIRD, Settings.DEFAULTS);
    Reconstruction result = Bmta.reconstruct(image, THIRD, Settings.DEFAULTS);
    assertTrue(Views.isZeroMin(result) && Views.isZeroMin(result.uncertainty()));
    assertTrue(Intervals.equals(image, result.atInputOrigin()));
    assertTrue(Intervals.equals(image, result.uncertaintyAtInputOrigin()));
    Stacks.assertClose(Stacks.slices(expected), PlaneView.planesOf(result.atInputOrigin()), 0);
    Stacks.assertClose(
        STACK.with(13, expected::deviation),
        PlaneView.planesOf(result.uncertaintyAtInputOrigin()),
        0);
  }

  @Test
  void wrongDimensionsRegionsAndIndicesAreRefused() {
    Stacks.assertRefused(
        () -> Bmta.reconstruct(ArrayImgs.floats(2, 2), Sampling.of(2, 0), Settings.DEFAULTS),
        "2 dimensions");
    Reconstruction result = Bmta.reconstruct(PlaneView.of(STACK), THIRD, Settings.DEFAULTS);
    Stacks.assertRefused(() -> result.slice(1, new FinalInterval(22, 17)), "21 x 17");
    assertThrows(IndexOutOfBoundsException.class, () -> result.deviation(13));
  }

  private static Set<String> threadsUsed(int wanted) {
    Set<String> names = ConcurrentHashMap.newKeySet();
    CountDownLatch together = new CountDownLatch(wanted);
    Bmta.reconstruct(PlaneView.of(STACK), THIRD, Settings.DEFAULTS)
        .forEachSlice(
            (plane, j) -> {
              if (names.add(Thread.currentThread().getName())) {
                together.countDown();
                assertTrue(assertDoesNotThrow(() -> together.await(1, TimeUnit.MINUTES)));
              }
            });
    return names;
  }

  @Test
  void theCallersParallelizationIsHonoured() {
    String own = Thread.currentThread().getName();
    assertEquals(
        Collections.singleton(own),
        Parallelization.runSingleThreaded(() -> Bmta.run(8, Progress.NONE, () -> threadsUsed(1))));
    // A fork-join pool need not start a thread while its others wait, so this one is fixed.
    ExecutorService three = Executors.newFixedThreadPool(3);
    assertEquals(3, Parallelization.runWithExecutor(three, () -> threadsUsed(3)).size());
    three.shutdown();
    ExecutorService pool = Executors.newFixedThreadPool(2, job -> new Thread(job, "the caller's"));
    assertEquals(
        new HashSet<>(Arrays.asList(own, "the caller's")),
        Parallelization.runWithExecutor(pool, () -> threadsUsed(2)));
    pool.shutdown();
  }
}
