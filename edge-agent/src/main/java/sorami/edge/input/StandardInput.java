package sorami.edge.input;

/** The agent's own standard input. */
record StandardInput() implements Input.Bytes {
  @Override
  public Feed open() {
    return Feed.live(System.in);
  }

  @Override
  public boolean isFinite() {
    return true;
  }
}
