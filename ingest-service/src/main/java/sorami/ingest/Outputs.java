package sorami.ingest;

import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import java.util.List;
import sorami.core.proto.Fix;
import sorami.core.proto.Reject;
import sorami.core.proto.StationReport;
import sorami.core.streams.Output;
import sorami.core.wire.Topics;

/** Where the processor of one uplink topic writes. */
record Outputs(
    Output<Fix> fixes, Output<Fix> history, Output<Reject> rejects, Output<StationReport> reports) {
  static Outputs of(String input) {
    return new Outputs(
        output(input, Topics.FIXES, Fix.parser()),
        output(input, Topics.HISTORY, Fix.parser()),
        output(input, Topics.REJECTS, Reject.parser()),
        output(input, Topics.STATION_STATUS, StationReport.parser()));
  }

  List<Output<?>> all() {
    return List.of(fixes, history, rejects, reports);
  }

  private static <T extends Message> Output<T> output(
      String input, String topic, Parser<T> parser) {
    return new Output<>(input + "-to-" + topic, topic, parser);
  }
}
