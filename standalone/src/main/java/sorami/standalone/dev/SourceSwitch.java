package sorami.standalone.dev;

import java.io.IOException;
import java.util.function.UnaryOperator;
import sorami.standalone.data.DataDir;
import sorami.standalone.platform.Platform;

/**
 * In the demo's launcher: runs the services from source for as long as the {@link DevLock} is held.
 */
public final class SourceSwitch {
  private static final long LOOK_MS = 500;

  private final Platform platform;
  private final Checkout checkout;
  private boolean fromSource;

  /** Made before the platform starts, so that a demo which {@code dev} starts does so only once. */
  public SourceSwitch(Platform platform, Checkout checkout) throws IOException {
    this.platform = platform;
    this.checkout = checkout;
    follow();
  }

  public void start() {
    Thread thread = new Thread(this::keepFollowing, "source switch");
    thread.setDaemon(true);
    thread.start();
  }

  private void keepFollowing() {
    try {
      while (true) {
        Thread.sleep(LOOK_MS);
        try {
          follow();
        } catch (IOException e) {
          System.err.println("sorami: the services cannot be switched: " + e.getMessage());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void follow() throws IOException {
    DataDir data = platform.data();
    if (DevLock.isHeld(data.path("")) != fromSource) {
      fromSource = !fromSource;
      platform.runServicesAs(
          fromSource ? packaged -> checkout.fromSource(packaged, data) : UnaryOperator.identity());
    }
  }
}
