package bmta.data.stack;

import bmta.model.Settings;

/** The options that a result remembers, as typed values. Each is read only when it is asked for. */
public interface Recipe {
  /** The settings alone, which need no file that may have gone since. */
  Settings settings();

  /** Whether the basis was a file that has gone, so that the settings have none. */
  boolean hasLostItsBasis();

  /** All that the fit took; throws if a file that the options name cannot be read. */
  FitOptions options();

  /** The guides, transmitters and walls of a result, for fitting it or its input again. */
  Sites sites(HyperstackSeries result, HyperstackSeries lanes);

  /** The pixel type that was asked for. */
  ResultStack.Content content();
}
