package sorami.edge.station;

/** Starts threads that do not keep the agent from ending, and without which it does not go on. */
public final class Threads {
  private Threads() {}

  public static Thread start(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler(
        (dead, failure) -> {
          System.err.println("sorami: " + name + " failed: " + failure);
          System.exit(1);
        });
    thread.start();
    return thread;
  }
}
