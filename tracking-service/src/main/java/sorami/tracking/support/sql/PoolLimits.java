package sorami.tracking.support.sql;

import io.quarkus.reactive.pg.client.PgPoolCreator;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.SqlConnectOptions;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Keeps a statement, a lock or a dead connection from outlasting whoever waited for it. */
@Singleton
class PoolLimits implements PgPoolCreator {
  /** The server ends a statement, or a transaction of a frozen replica, after this long. */
  private static final String SERVER_PATIENCE = "60s";

  /**
   * After a failover the old server may never answer. A healthy connection is never this silent.
   */
  private static final int SILENCE_S = 90;

  private static final int IDLE_S = 45;

  @Override
  public Pool create(Input input) {
    List<SqlConnectOptions> servers = new ArrayList<>();
    for (PgConnectOptions server : input.pgConnectOptionsList()) {
      server
          .addProperty("statement_timeout", SERVER_PATIENCE)
          .addProperty("idle_in_transaction_session_timeout", SERVER_PATIENCE);
      server
          .setConnectTimeout(10_000)
          .setReadIdleTimeout(SILENCE_S)
          .setIdleTimeoutUnit(TimeUnit.SECONDS);
      servers.add(server);
    }
    input.poolOptions().setIdleTimeout(IDLE_S).setIdleTimeoutUnit(TimeUnit.SECONDS);
    return PgBuilder.pool()
        .with(input.poolOptions())
        .connectingTo(servers)
        .using(input.vertx())
        .build();
  }
}
