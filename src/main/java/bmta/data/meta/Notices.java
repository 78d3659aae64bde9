package bmta.data.meta;

import bmta.model.Notice;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** The notices of a file or a run, in order. A plain string is added as a warning. */
public final class Notices {
  private final List<Notice> all = new ArrayList<>();

  /** Adds a warning. */
  public void add(String warning) {
    add(Notice.warning(warning));
  }

  /** Adds a notice. */
  public void add(Notice notice) {
    all.add(notice);
  }

  /** Adds warnings. */
  public void addAll(Collection<String> warnings) {
    warnings.forEach(this::add);
  }

  /** Adds other notices. */
  public void addAll(Notices others) {
    all.addAll(others.all);
  }

  /** Adds one note that joins some clauses, unless all are empty. */
  public void infer(List<String> clauses) {
    String line = clauses.stream().filter(own -> !own.isEmpty()).collect(Collectors.joining("; "));
    if (!line.isEmpty()) {
      add(Notice.note(line + "."));
    }
  }

  /** Whether an option would settle any notice. */
  public boolean askFor(String option) {
    return all.stream().anyMatch(notice -> notice.option().equals(option));
  }

  /** Drops those that an option settles, now that it is given. */
  public void settle(String option) {
    all.removeIf(notice -> notice.option().equals(option));
  }

  /** A copy of the list. */
  public List<Notice> list() {
    return new ArrayList<>(all);
  }

  /** Each as a line of text. */
  public List<String> lines() {
    return all.stream().map(Notice::toString).collect(Collectors.toList());
  }
}
