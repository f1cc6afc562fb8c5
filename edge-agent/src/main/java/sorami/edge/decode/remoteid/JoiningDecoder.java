package sorami.edge.decode.remoteid;

import sorami.edge.decode.Decoder;
import sorami.edge.decode.Settings;
import sorami.edge.decode.Sink;

/** A decoder of Remote ID in any form. Some of its locations wait in a joiner. */
public abstract class JoiningDecoder implements Decoder {
  protected final Settings settings;
  protected final Joiner joiner;

  protected JoiningDecoder(Settings settings) {
    this.settings = settings;
    this.joiner = new Joiner(settings);
  }

  @Override
  public void tick(Sink sink) {
    joiner.tick(sink);
  }

  @Override
  public void finish(Sink sink) {
    joiner.releaseAll(sink);
  }
}
