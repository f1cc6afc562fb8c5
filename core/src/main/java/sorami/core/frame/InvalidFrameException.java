package sorami.core.frame;

/** A frame that cannot be believed. */
public final class InvalidFrameException extends Exception {
  private static final long serialVersionUID = 1;

  InvalidFrameException(String message) {
    super(message);
  }
}
