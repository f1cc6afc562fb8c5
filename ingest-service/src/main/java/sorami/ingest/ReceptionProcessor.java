package sorami.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.OptionalLong;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import sorami.core.fix.Fixes;
import sorami.core.fix.TransmitterClock;
import sorami.core.proto.Arrival;
import sorami.core.proto.Envelope;
import sorami.core.proto.Fix;
import sorami.core.proto.Reception;
import sorami.core.proto.Reject;
import sorami.core.proto.StationKeyState;
import sorami.core.proto.StationReport;
import sorami.core.proto.Uplink;
import sorami.core.streams.Output;
import sorami.core.wire.Batches;
import sorami.core.wire.Deferral;
import sorami.core.wire.Protos;
import sorami.core.wire.Topics;

/** Takes each record of one uplink topic to the fixes, history or rejects topic. */
final class ReceptionProcessor extends ContextualProcessor<byte[], byte[], String, Message> {
  private static final byte[] NOTHING = {};

  private final String topic;
  private final Authenticator authenticator;
  private final Deferral deferral;
  private final long liveWindowMs;
  private final MeterRegistry meters;
  private final Outputs outputs;
  private final Destination first;
  private final Destination copy;
  private final Destination late;
  private final Destination crowded;
  private final TransmitterLimit transmitterLimit;

  /** Null on the backlog topic, where nothing is live. */
  private @Nullable Deduplicator deduplicator;

  private @Nullable TransmitterClocks clocks;
  private @Nullable StationLedger ledger;

  private long longestWaitMs;

  private record Destination(Output<Fix> output, Counter counter) {}

  ReceptionProcessor(
      String topic,
      String secret,
      Duration liveWindow,
      TransmitterLimit transmitterLimit,
      MeterRegistry meters) {
    this.topic = topic;
    this.transmitterLimit = transmitterLimit;
    this.authenticator = new Authenticator(secret);
    this.deferral = new Deferral(secret);
    this.liveWindowMs = liveWindow.toMillis();
    this.meters = meters;
    this.outputs = Outputs.of(topic);
    this.first = destination(outputs.fixes(), "first", meters);
    this.copy = destination(outputs.history(), "copy", meters);
    this.late = destination(outputs.history(), "late", meters);
    this.crowded = destination(outputs.history(), "crowded", meters);
  }

  private static Destination destination(Output<Fix> output, String outcome, MeterRegistry meters) {
    return new Destination(output, meters.counter("sorami.ingest.receptions", "outcome", outcome));
  }

  @Override
  public void init(ProcessorContext<String, Message> context) {
    super.init(context);
    StationLedger totals = new StationLedger(context.getStateStore(IngestTopology.ledger(topic)));
    String task = topic + "/" + context.taskId().partition();
    context.schedule(
        Duration.ofSeconds(1),
        PunctuationType.WALL_CLOCK_TIME,
        nowMs ->
            totals.publish(
                (station, counts) ->
                    report(
                        station + "/" + task,
                        StationReport.newBuilder()
                            .setStation(station)
                            .setAtMs(nowMs)
                            .setCounts(counts))));
    ledger = totals;
    TransmitterClocks known =
        new TransmitterClocks(
            Duration.ofMillis(liveWindowMs),
            transmitterLimit,
            topic.equals(Topics.RECEPTIONS),
            context.currentSystemTimeMs());
    context.schedule(
        Duration.ofSeconds(15),
        PunctuationType.WALL_CLOCK_TIME,
        nowMs -> {
          known.forgetSilent(nowMs);
          transmitterLimit.freeSilent(nowMs);
        });
    clocks = known;
    if (topic.equals(Topics.RECEPTIONS)) {
      Deduplicator recent = new Deduplicator();
      context.schedule(
          Duration.ofSeconds(15),
          PunctuationType.WALL_CLOCK_TIME,
          nowMs -> recent.forgetBefore(nowMs - 2 * liveWindowMs));
      deduplicator = recent;
      // Lets the tracking service tell a silent aircraft from a stopped platform.
      context.schedule(
          Duration.ofSeconds(1),
          PunctuationType.WALL_CLOCK_TIME,
          nowMs -> {
            report("/" + task, StationReport.newBuilder().setAtMs(nowMs).setWaitMs(longestWaitMs));
            longestWaitMs = 0;
          });
    }
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    byte[] key = requireNonNullElse(record.key(), NOTHING);
    byte[] value = requireNonNullElse(record.value(), NOTHING);
    Header header = record.headers().lastHeader(Deferral.HEADER);
    OptionalLong deferredAtMs =
        deferral.appendedAtMs(header == null ? null : header.value(), value);
    long appendedAtMs = deferredAtMs.orElse(record.timestamp());
    longestWaitMs = Math.max(longestWaitMs, context().currentSystemTimeMs() - appendedAtMs);
    String station = null;
    try {
      Envelope envelope = authenticator.open(key, value);
      station = envelope.getStation();
      requireNonNull(ledger).took(station, key.length + value.length);
      RejectedException.unless(
          Authenticator.isInForce(
              envelope.getKeyVersion(),
              appendedAtMs,
              keyState(station),
              context().currentSystemTimeMs()),
          RejectReason.REVOKED_KEY);
      Uplink uplink =
          Protos.parse(Uplink.parser(), envelope.getBody().toByteArray())
              .orElseThrow(() -> new RejectedException(RejectReason.MALFORMED));
      if (uplink.hasHeartbeat() && deferredAtMs.isPresent()) {
        // Newer ones have come since.
        return;
      }
      if (uplink.hasHeartbeat()) {
        report(
            station,
            StationReport.newBuilder()
                .setStation(station)
                .setAtMs(appendedAtMs)
                .setHeartbeat(uplink.getHeartbeat())
                .setSkewMs(Validator.skewMs(uplink, appendedAtMs)));
        return;
      }
      if (uplink.hasBatch()) {
        takeBatch(station, uplink, appendedAtMs);
        return;
      }
      RejectedException.unless(uplink.hasReception(), RejectReason.UNKNOWN_VERSION);
      take(station, new String(key, UTF_8), uplink, appendedAtMs);
    } catch (RejectedException e) {
      reject(e.reason(), station, key, value, appendedAtMs);
    }
  }

  /** Each reception is judged by itself, and counts with its unpacked size. */
  private void takeBatch(String station, Uplink batch, long appendedAtMs) throws RejectedException {
    Uplink.Builder one = batch.toBuilder();
    for (Reception reception :
        Batches.unpack(batch.getBatch())
            .orElseThrow(() -> new RejectedException(RejectReason.MALFORMED))) {
      requireNonNull(ledger).took(station, reception.getSerializedSize());
      try {
        take(
            station, reception.getTransmitter(), one.setReception(reception).build(), appendedAtMs);
      } catch (RejectedException e) {
        reject(
            e.reason(),
            station,
            reception.getTransmitterBytes().toByteArray(),
            reception.toByteArray(),
            appendedAtMs);
      }
    }
  }

  private void take(String station, String kafkaKey, Uplink uplink, long appendedAtMs)
      throws RejectedException {
    Fix fix = Validator.fix(station, kafkaKey, uplink, appendedAtMs);
    TransmitterClock.Dated dated =
        requireNonNull(clocks).date(fix, uplink, appendedAtMs, context().currentSystemTimeMs());
    for (Fix earlier : dated.redated()) {
      outputs
          .history()
          .send(
              context(),
              fix.getTransmitter(),
              earlier.toBuilder().setLate(true).build(),
              appendedAtMs);
    }
    Validator.refuseFuture(dated.fix(), uplink.getReception(), appendedAtMs);
    pass(dated.fix(), uplink.getReception().getImported(), appendedAtMs);
    requireNonNull(ledger).accepted(station);
  }

  private void report(String key, StationReport.Builder report) {
    outputs.reports().send(context(), key, report.build(), report.getAtMs());
  }

  private StationKeyState keyState(String station) {
    KeyValueStore<String, StationKeyState> states =
        context().getStateStore(IngestTopology.STATION_KEYS);
    return requireNonNullElse(states.get(station), StationKeyState.getDefaultInstance());
  }

  private void pass(Fix fix, boolean imported, long appendedAtMs) {
    // A record that waited in Kafka while this service was down has aged too.
    long nowMs = context().currentSystemTimeMs();
    long ageMs = Math.max(appendedAtMs, nowMs) - fix.getTimeMs();
    Destination destination;
    if (deduplicator == null
        || imported
        || ageMs > liveWindowMs
        || Fixes.isFuture(fix.getTimeMs(), nowMs)) {
      destination = late;
      fix = late(fix, imported, appendedAtMs);
    } else if (!transmitterLimit.admit(
        fix.getHearing().getStation(), fix.getTransmitter(), appendedAtMs)) {
      destination = crowded;
    } else {
      OptionalLong earlierMs = deduplicator.earlierCopy(fix);
      destination = earlierMs.isPresent() ? copy : first;
      if (fix.getUntimed() && earlierMs.isPresent()) {
        fix = fix.toBuilder().setTimeMs(earlierMs.getAsLong()).build();
      }
    }
    destination.counter().increment();
    destination.output().send(context(), fix.getTransmitter(), fix, appendedAtMs);
  }

  private static Fix late(Fix fix, boolean imported, long appendedAtMs) {
    Fix.Builder late = fix.toBuilder().setLate(true);
    late.getHearingBuilder()
        .setArrival(imported ? Arrival.FILE : Arrival.LATE)
        .setArrivedMs(appendedAtMs);
    return late.build();
  }

  private void reject(
      RejectReason reason, @Nullable String station, byte[] key, byte[] value, long atMs) {
    meters.counter("sorami.ingest.rejects", "reason", reason.label()).increment();
    Reject.Builder reject =
        Reject.newBuilder()
            .setReason(reason.label())
            .setTopic(topic)
            .setKey(start(key))
            .setValue(start(value));
    context()
        .recordMetadata()
        .ifPresent(at -> reject.setPartition(at.partition()).setOffset(at.offset()));
    if (station != null) {
      reject.setStation(station);
      requireNonNull(ledger).rejected(station, reason);
    }
    outputs.rejects().send(context(), reason.label(), reject.build(), atMs);
  }

  private static ByteString start(byte[] bytes) {
    return ByteString.copyFrom(bytes, 0, Math.min(bytes.length, Authenticator.MAX_RECORD_BYTES));
  }
}
