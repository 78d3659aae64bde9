package bmta.model;

/** A job that cannot be done as asked. The message is for the user: cause, then remedy. */
public class BmtaException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes the whole message. */
  public BmtaException(String message) {
    super(message);
  }

  /** Keeps the underlying failure for callers who log it. */
  public BmtaException(String message, Throwable cause) {
    super(message, cause);
  }
}
