package bmta.data.io;

import bmta.data.text.NameSpellings;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The variables of an HDF5 file that hold numbers, by name. A variable is one dataset, or a row of
 * planes: MATLAB's cells, or datasets whose names differ only in their numbers.
 */
final class Hdf5Variables {
  /** In the order of their names. */
  final Map<String, List<Dataset>> all = new LinkedHashMap<>();

  private final boolean matlab;
  private final Set<Long> seen = new HashSet<>();

  Hdf5Variables(Group root, boolean matlab) {
    this.matlab = matlab;
    collect(root, "");
  }

  private void collect(Group group, String path) {
    List<Node> nodes = new ArrayList<>(group.getChildren().values());
    nodes.removeIf(
        node -> node.isLink() || node.getName().matches("#\\w++#") || !seen.add(node.getAddress()));
    nodes.sort(Comparator.comparing(node -> NameSpellings.naturalKey(node.getName())));
    Map<String, List<Dataset>> rows = new LinkedHashMap<>();
    for (Node node : nodes) {
      String name = path + node.getName();
      if (node instanceof Group && node.getAttribute("MATLAB_sparse") == null) {
        collect((Group) node, name + (matlab ? "." : "/"));
      } else if (node instanceof Dataset && holdsNumbers((Dataset) node)) {
        all.put(name, Collections.singletonList((Dataset) node));
        String pattern = path + node.getName().replaceAll("\\d++", "*");
        rows.computeIfAbsent(pattern, unused -> new ArrayList<>()).add((Dataset) node);
      } else if (matlab
          && node instanceof Dataset
          && ((Dataset) node).getDataType() instanceof Reference) {
        addRow(name, referred((Dataset) node));
      }
    }
    // Two, such as u10 and u100, are more often different quantities.
    rows.values().removeIf(row -> matlab || row.size() < 3);
    rows.forEach(this::addRow);
  }

  private void addRow(String name, List<Dataset> row) {
    List<Dataset> full = row.stream().filter(data -> !isEmpty(data)).collect(Collectors.toList());
    if (!full.isEmpty()
        && full.stream()
            .allMatch(
                data ->
                    holdsNumbers(data)
                        && data.getDimensions().length == 2
                        && data.getAttribute("DIMENSION_LIST") == null
                        && Arrays.equals(data.getDimensions(), full.get(0).getDimensions()))) {
      all.put(name, row);
    }
  }

  /** MATLAB stores an empty matrix as its dimensions. */
  static boolean isEmpty(Dataset data) {
    return data.getAttribute("MATLAB_empty") != null;
  }

  /** Complex numbers count, so that they are refused by name. NetCDF's bare dimensions do not. */
  static boolean holdsNumbers(Dataset data) {
    return (Hdf5Array.isNumeric(data) || (data.isCompound() && data.getDimensions().length > 1))
        && !data.isScalar()
        && data.getSize() > 0
        && !isEmpty(data)
        && text(data, "MATLAB_class").matches("|double|single|logical|u?int\\d++")
        && !text(data, "NAME").startsWith("This is a netCDF dimension but not");
  }

  /** The datasets in some cells; none unless all are datasets. */
  private static List<Dataset> referred(Dataset cells) {
    List<Node> nodes =
        flat(cells.getDataFlat())
            .map(address -> cells.getHdfFile().getNodeByAddress((Long) address))
            .collect(Collectors.toList());
    return nodes.stream().allMatch(Dataset.class::isInstance)
        ? nodes.stream().map(Dataset.class::cast).collect(Collectors.toList())
        : Collections.emptyList();
  }

  /** The single values of nested arrays. */
  static Stream<Object> flat(Object value) {
    return value == null
        ? Stream.empty()
        : value.getClass().isArray()
            ? IntStream.range(0, Array.getLength(value))
                .boxed()
                .flatMap(k -> flat(Array.get(value, k)))
            : Stream.of(value);
  }

  private static Stream<Object> attribute(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    return flat(attribute == null ? null : attribute.getData());
  }

  /** Empty if the attribute is absent. */
  static String text(Node node, String name) {
    return attribute(node, name).map(Object::toString).collect(Collectors.joining(" ")).trim();
  }

  /** None if the attribute is absent. */
  static double[] numbers(Node node, String name) {
    return attribute(node, name)
        .filter(Number.class::isInstance)
        .mapToDouble(number -> ((Number) number).doubleValue())
        .toArray();
  }

  static double number(Node node, String name, double absent) {
    return Arrays.stream(numbers(node, name)).findFirst().orElse(absent);
  }
}
