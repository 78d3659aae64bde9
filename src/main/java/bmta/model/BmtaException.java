package bmta.model;

/** A job that cannot be done as asked. The message is for the user: cause, then remedy. */
public class BmtaException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /**
   * Takes the whole message.
   *
   * @param message the cause, then the remedy
   */
  public BmtaException(String message) {
    super(message);
  }

  /**
   * Keeps the underlying failure for callers who log it.
   *
   * @param message the cause, then the remedy
   * @param cause what failed underneath
   */
  public BmtaException(String message, Throwable cause) {
    super(message, cause);
  }
}
